// Short names for the model's data, and the look-up of attributes in it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "annotations/reader/model.hpp"

namespace modelcc::analysis {

using annotations::Argument;
using annotations::Attribute;
using annotations::Attributes;
using annotations::ClassIndex;
using annotations::Diagnostic;
using annotations::EnumIndex;
using annotations::Location;
using annotations::Model;
using annotations::Type;
using annotations::TypeIndex;

using Names = std::initializer_list<std::string_view>;

template <class Range, class Value>
bool contains(const Range& range, const Value& value) {
  return std::find(range.begin(), range.end(), value) != range.end();
}

// The first attribute with one of these names, or null.
inline const Attribute* find_any(const Attributes& attributes, Names names) {
  const auto found = std::ranges::find_if(attributes, [&](const Attribute& one) { return contains(names, one.name); });
  return found == attributes.end() ? nullptr : &*found;
}

inline const Attribute* find(const Attributes& attributes, std::string_view name) {
  return find_any(attributes, {name});
}

inline bool has(const Attributes& attributes, std::string_view name) { return find(attributes, name) != nullptr; }

inline std::vector<const Attribute*> find_all(const Attributes& attributes, Names names) {
  std::vector<const Attribute*> found;
  for (const Attribute& attribute : attributes) {
    if (contains(names, attribute.name)) found.push_back(&attribute);
  }
  return found;
}

// The attribute that gives a class or member a token of its own, or null.
inline const Attribute* find_token(const Attributes& attributes) {
  return find_any(attributes, {"pattern", "literal", "matcher"});
}

// Empty if there is no such attribute or argument.
inline std::string argument_text(const Attribute* attribute, std::size_t index = 0) {
  return attribute != nullptr && index < attribute->arguments.size() ? attribute->arguments[index].text : "";
}

inline std::string spelling_of(const annotations::Enumerator& enumerator) {
  const Attribute* literal = find(enumerator.attributes, "literal");
  return literal != nullptr ? argument_text(literal) : enumerator.name;
}

}  // namespace modelcc::analysis

// The objects of a language without their C++ types. `modelcc parse` builds only this. Whatever has to look at any
// model's objects (JSON, references, printing, the editor) is written once, for a tree; the user's objects can be
// copied into one.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail {

enum class ValueId : std::uint32_t {};

struct Value {
  enum class Kind : std::uint8_t {
    null,  // an empty pointer or std::optional
    leaf,
    object,  // a child for each member of its class; none for a span, and for an optional member that the text leaves
             // out
    list,    // its elements, in the order of the text or of the container
    entry,   // a key and a value
    reference,  // if it was read from text, children as for an object of the target class, but only for the ids
  };
  Kind kind = Kind::null;
  std::uint8_t alternative = 0;       // where a variant holds it, among the flattened alternatives
  ShapeId shape = none<ShapeId>;      // inside any optional or variant that holds it
  ClassId type = none<ClassId>;       // an object's class, or a reference's target class
  TokenType token = none<TokenType>;  // that a leaf was read from
  // Its text, without a member's delimiters and without group brackets. Both are 0 in a copy of the user's objects.
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  // A leaf's value: a string or character in UTF-8, a number as append_number writes it, `true`, `false` or an
  // enumerator's name. For a converted leaf, what `write` gives or else the token; its child, if any, is the value
  // itself.
  Text text;
  Range children;
  std::uint32_t sorted = no_index;  // where the links of a set or map stand again, in order of value
  ValueId target = none<ValueId>;   // of a resolved reference
};

// One token of a reading. It may be empty.
struct ReadToken {
  TokenType type{};
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

struct Tree {
  std::vector<Value> values;
  std::vector<ValueId> links;
  std::string characters;
  ValueId root = none<ValueId>;
  // Where a session was asked for the tree: all tokens in the order of the text. What lies between them was skipped.
  std::vector<ReadToken> tokens;

  const Value& operator[](ValueId id) const { return values[raw(id)]; }
  Value& operator[](ValueId id) { return values[raw(id)]; }
  View<ValueId> children(ValueId id) const { return (*this)[id].children.of(links); }
  View<ValueId> sorted_children(ValueId id) const {
    const Value& value = (*this)[id];
    return Range{value.sorted != no_index ? value.sorted : value.children.first, value.children.count}.of(links);
  }
  std::string_view text(ValueId id) const {
    return std::string_view(characters).substr((*this)[id].text.first, (*this)[id].text.count);
  }

  ValueId add(const Value& value) {
    values.push_back(value);
    return static_cast<ValueId>(values.size() - 1);
  }
  // So many links, each none.
  Range add_links(std::uint32_t count) {
    links.insert(links.end(), count, none<ValueId>);
    return {static_cast<std::uint32_t>(links.size()) - count, count};
  }
  // What has been appended to `characters` since it had this size.
  Text text_since(std::size_t size) const {
    return {static_cast<std::uint32_t>(size), static_cast<std::uint32_t>(characters.size() - size)};
  }
};

}  // namespace modelcc::detail

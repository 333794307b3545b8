// Questions about shapes that deriving, building and printing all ask.
#pragma once

#include <algorithm>
#include <vector>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail {

// What a std::optional or a box holds; any other shape is itself.
inline ShapeId without_optional(const Language& language, ShapeId shape) {
  while (language[shape].kind == ShapeKind::optional) shape = language.children(shape).front();
  return shape;
}

inline ShapeId element_of(const Language& language, ShapeId list) { return language.children(list).front(); }

// Text always fills a box. Only one that is made by hand, or left out with its member, is empty.
inline bool is_box(const Shape& shape) { return shape.kind == ShapeKind::optional && shape.minimum != 0; }

// Those of nested variants stand in their place.
inline std::vector<ShapeId> alternatives_of(const Language& language, ShapeId variant) {
  std::vector<ShapeId> result{variant};
  for (auto next = result.begin(); next != result.end();) {
    if (language[*next].kind == ShapeKind::variant) {
      const View<ShapeId> children = language.children(*next);
      next = result.insert(result.erase(next), children.begin(), children.end());
    } else {
      ++next;
    }
  }
  return result;
}

// Whether a repeated element or key is an error.
inline bool is_unique(const Shape& shape) {
  return shape.kind == ShapeKind::list && shape.container != Container::sequence && shape.container != Container::array;
}

// The elements of a set, or the keys of a map.
inline ShapeId key_shape(const Language& language, ShapeId list) {
  const ShapeId element = element_of(language, list);
  return language[element].kind == ShapeKind::entry ? language.children(element).front() : element;
}

// Until references are bound, such a list has the numbers from 1 for keys, in the order of the text.
inline bool is_keyed_by_reference(const Language& language, ShapeId list) {
  return is_unique(language[list]) && language[key_shape(language, list)].kind == ShapeKind::reference;
}

inline bool is_a(const Language& language, ClassId id, ClassId base) {
  return id == base || std::ranges::count(language[id].ancestors.of(language.class_lists), base) != 0;
}

// Where a class has a member of one of its bases.
inline std::uint32_t inherited_index(const Language& language, ClassId id, const Member& of_base) {
  const View<Member> members = language.members_of(id);
  const auto found = std::ranges::find_if(members, [&](const Member& member) {
    return member.declared_by == of_base.declared_by && language.text(member.name) == language.text(of_base.name);
  });
  return static_cast<std::uint32_t>(found - members.begin());
}

}  // namespace modelcc::detail

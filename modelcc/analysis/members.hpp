// Where in a member's type its attributes take effect.
//
// The *spine* of a type leads through optionals, boxes, the elements of lists and the values of maps. Attributes that
// describe a token pass along it.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "modelcc/analysis/hierarchy.hpp"

namespace modelcc::analysis {

bool is_map(const Type& type);
bool is_list(const Type& type);  // maps too
bool is_number(const Type& type);
bool is_leaf(const Type& type);  // one token with no help from the user
bool is_pointer(const Type& type);
bool is_box(const Model& model, const Type& type);  // an owning pointer to what is no class

// Whether `identifier`, `quoted` or `unsigned_number` says anything about this type.
bool suits(const Attribute& form, const Type& type);

// The class that a type is or points to, if any.
std::optional<ClassIndex> class_of(const Model& model, const Type& type);

// From the member's own type to the one that its token stands for: what its converter makes, else the innermost.
std::vector<TypeIndex> spine(const Model& model, const annotations::Member& member);

// The list that the member's list attributes apply to: the outermost, through optionals. Null if there is none.
const Type* outer_list(const Model& model, const annotations::Member& member);

// The separator that the class of its elements gives a list, or null.
const Attribute* default_separator(const Hierarchy& hierarchy, const Type& list);

bool is_flag(const annotations::Member& member);
bool is_optional(const Model& model, const annotations::Member& member);
bool is_span(const Model& model, const annotations::Member& member);

// A type within a member's type, that one included. Classes are not entered, nor is what a converter makes.
struct Part {
  const Type* type = nullptr;
  const Type* holder = nullptr;  // the optional, box, variant or list that it is directly in
  bool is_key = false;           // within an element of a set or a key of a map
  bool is_converted = false;
};
std::vector<Part> parts(const Model& model, const annotations::Member& member);

// The classes of the objects that a part can own directly.
Classes owned_classes(const Hierarchy& hierarchy, const Part& part);

// The field that `position` on `fields[from]` means by `name`: as in C++, a class's member hides its bases'.
std::optional<std::size_t> find_field(const Hierarchy& hierarchy, const std::vector<Field>& fields, std::size_t from,
                                      std::string_view name);

}  // namespace modelcc::analysis

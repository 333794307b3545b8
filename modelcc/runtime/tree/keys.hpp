// Values as strings of bytes that compare as the values do: for sets, maps and ids.
#pragma once

#include <string>

#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// How a pointer compares. In a set it is equal only to itself; in an id, what it points to counts.
enum class Pointers { by_identity, by_value };

// The key of an entry is that of its own key. That of a reference is the id that it names, but references within a
// value count for nothing.
void append_key(const Language& language, const Tree& tree, ValueId value, Pointers pointers, std::string& key);

// For a member's value, which may be none.
void append_member_key(const Language& language, const Tree& tree, const Member& member, ValueId value,
                       std::string& key);

// Sets Value::sorted.
void sort_elements(const Language& language, Tree& tree, ValueId list);

}  // namespace modelcc::detail

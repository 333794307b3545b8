// Whether trees of one language hold equal objects.
#pragma once

#include <optional>

#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail::printing {

// Whether an optional member is known to have this value when the text leaves it out.
bool is_default(const Language& language, const Tree& tree, const Member& member, ValueId value);

struct Difference {
  ValueId wanted;
  ValueId got;  // none if the member was left out
};

// The first difference from the root down. References are equal if their targets stand in the same place.
std::optional<Difference> first_difference(const Language& language, const Tree& wanted, const Tree& got);

}  // namespace modelcc::detail::printing

// Shows where two readings of a text part, and what would decide between them.
#pragma once

#include <string>

#include "modelcc/detail/source.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

Error ambiguity_error(const Language& language, const Source& source, const Tree& first, const Tree& second);

}  // namespace modelcc::detail

#pragma once

#include <string>

#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// Compact, on one line. Throws std::invalid_argument for a reference without a target.
std::string write_json(const Language& language, const Tree& tree);
// The same for one of its values.
std::string write_json(const Language& language, const Tree& tree, ValueId value);

}  // namespace modelcc::detail

// From a tree back to text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "modelcc/detail/parser.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// Text that parses back to an equal tree. Throws PrintError if there is none.
std::string print_tree(const Parser& parser, const Tree& tree);

// One token that the leaf reads as this value, which is given as Value::text has it. What stands around the token is
// not considered.
std::optional<std::string> spell_leaf(const Parser& parser, ShapeId leaf, std::string_view value);

}  // namespace modelcc::detail

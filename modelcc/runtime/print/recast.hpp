// Gives a parsed tree the classes and shapes that another syntax of its model has.
#pragma once

#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail::printing {

// Values keep their numbers. Throws PrintError for one that the other syntax has no place for.
Tree recast(const Language& from, const Tree& tree, const Language& to);

}  // namespace modelcc::detail::printing

// From what a lexer looks for to the tables that find it.
#pragma once

#include "modelcc/lamb/detail/tables.hpp"
#include "modelcc/lamb/pattern.hpp"
#include "modelcc/lamb/specification.hpp"

namespace modelcc::lamb::detail {

// Throws PatternError.
TablesOf<Store> compile(const Specification& specification);

}  // namespace modelcc::lamb::detail

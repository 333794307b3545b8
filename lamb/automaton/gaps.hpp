// What the first byte says about skipped text.
#pragma once

#include "lamb/automaton/dfa.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

// Fills in `gaps` and `blanks`.
void add_gaps(const Dfa& skips, TablesOf<Store>& tables);

}  // namespace modelcc::lamb::detail

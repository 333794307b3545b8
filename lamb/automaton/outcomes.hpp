// What a glance can tell from the state in which it ends.
#pragma once

#include "lamb/automaton/dfa.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

// Fills in `outcomes`, `openings` and each state's outcome. The rules and the packed `tokens` are there already.
void add_outcomes(const Dfa& tokens, TablesOf<Store>& tables);

}  // namespace modelcc::lamb::detail

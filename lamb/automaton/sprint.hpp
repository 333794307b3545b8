#pragma once

#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

// Fills in the tables of sprint.hpp from the others.
void add_sprint(TablesOf<Store>& tables);

}  // namespace modelcc::lamb::detail

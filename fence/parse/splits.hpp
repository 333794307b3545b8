// Compares how two derivations of one node split its text among members and elements.
#pragma once

#include <compare>

#include "modelcc/fence/detail/explicit_graph.hpp"

namespace modelcc::fence::detail {

// Greater: `a` gives earlier ones more text. Equivalent: the same split. Unordered: another split, of the same lengths.
std::partial_ordering compare_splits(ExplicitGraph& graph, Budget& budget, const Derivation& a, const Derivation& b);

}  // namespace modelcc::fence::detail

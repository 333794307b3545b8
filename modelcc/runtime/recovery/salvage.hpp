// A tree for a text that has errors, so that an editor can still find its way in it.
#pragma once

#include <optional>

#include "modelcc/runtime/recovery/recovery.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// Passes the impasses that are left. None if not even a part of the text can be made whole.
fence::detail::NodeId repaired_root(Recovery& recovery);

// See Session::salvage. Preferences take their losers out of the forest.
std::optional<Tree> salvage_tree(const Parser& parser, fence::detail::Job& job, fence::detail::Forest& forest,
                                 fence::detail::NodeId root);

}  // namespace modelcc::detail

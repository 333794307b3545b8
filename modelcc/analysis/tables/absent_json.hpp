// What a member holds when the text leaves it out, for those who have no compiled class to ask.
#pragma once

#include <optional>
#include <string>

#include "modelcc/analysis/hierarchy.hpp"

namespace modelcc::analysis {

// As to_json would write it; nothing if only running the user's code would tell.
std::optional<std::string> absent_json(const Hierarchy& hierarchy, const annotations::Member& member);

}  // namespace modelcc::analysis

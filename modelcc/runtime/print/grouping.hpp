// Decides which objects stand in `group` brackets.
#pragma once

#include <vector>

#include "modelcc/runtime/print/choices.hpp"

namespace modelcc::detail::printing {

// By node: 0 for none, else one more than the index among its class's groups. Brackets that a hard rule does not ask
// for are liberties, which `choices` may waive.
std::vector<std::uint32_t> choose_groups(const Script& script, const Choices& choices, std::vector<Liberty>& liberties);

}  // namespace modelcc::detail::printing

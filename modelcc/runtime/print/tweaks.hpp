// The changes that might mend a text that does not read back.
#pragma once

#include <vector>

#include "modelcc/runtime/print/choices.hpp"

namespace modelcc::detail::printing {

struct Tweak {
  Liberty liberty;
  std::uint32_t option = 1;
};

// Those inside a node, from the top down, and then those around it. None has been made yet.
std::vector<Tweak> tweaks_near(const Script& script, const Choices& choices, std::uint32_t node);

// The same change to all other nodes of the kind.
std::vector<Tweak> tweaks_like(const Script& script, const Choices& choices, const Tweak& model);

}  // namespace modelcc::detail::printing

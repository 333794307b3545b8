// The changes that might mend a text that does not read back.
#pragma once

#include <vector>

#include "modelcc/runtime/print/choices.hpp"
#include "modelcc/runtime/print/probe.hpp"

namespace modelcc::detail::printing {

struct Tweak {
  Liberty liberty;
  std::uint32_t option = 1;
};

// Those inside some siblings, from the top down, and then those around them. None has been made yet.
std::vector<Tweak> tweaks_near(const Probe& probe, const Script& script, const Choices& choices, Range nodes);

// The same change to all other nodes of the kind.
std::vector<Tweak> tweaks_like(const Probe& probe, const Script& script, const Choices& choices, const Tweak& model);

}  // namespace modelcc::detail::printing

// From a tree to a settled script, under some choices.
#pragma once

#include "modelcc/runtime/print/search.hpp"
#include "modelcc/runtime/print/speller.hpp"

namespace modelcc::detail::printing {

// The attempt has no page yet.
Attempt draft(const Probe& probe, Speller& speller, const Tree& tree, const Choices& choices);

}  // namespace modelcc::detail::printing

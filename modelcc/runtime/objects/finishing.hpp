// What is done to the objects of a reading once they are all in their places.
#pragma once

#include "modelcc/runtime/objects/reflector.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// Points each reference at its object. `tree` is the same reading, with its references resolved.
void bind_references(const Parser& parser, const Located& root, const Tree& tree);

// Children first.
void run_setups(const Parser& parser, const Located& root);

}  // namespace modelcc::detail

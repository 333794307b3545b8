// From a tree to its tokens, before any group brackets.
#pragma once

#include <vector>

#include "modelcc/runtime/print/choices.hpp"
#include "modelcc/runtime/print/speller.hpp"

namespace modelcc::detail::printing {

// Throws PrintError for a value that has no text whatever the choices.
Script write_script(const Probe& probe, Speller& speller, const Tree& tree, const Choices& choices,
                    std::vector<Liberty>& liberties);

// Up to `count` spellings of a leaf.
std::vector<Spelt> spellings_of(const Language& language, const Speller& speller, const Tree& tree, const Node& leaf,
                                std::size_t count);

}  // namespace modelcc::detail::printing

// From a settled script to text in which the lexer finds its words.
#pragma once

#include "modelcc/runtime/print/choices.hpp"
#include "modelcc/runtime/print/typesetter.hpp"

namespace modelcc::detail::printing {

// Where no white space can part two words, they are left as they are, for reading back to find out.
Page compose(const Probe& probe, const Script& script, const Remarks& remarks, Manner manner, const Choices& choices,
             std::vector<Liberty>& liberties);

}  // namespace modelcc::detail::printing

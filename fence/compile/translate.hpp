// From the public Grammar to rules.
#pragma once

#include "modelcc/fence/detail/rules.hpp"
#include "modelcc/fence/grammar.hpp"

namespace modelcc::fence::detail {

// A rule's action is the position of its production; that of the start's rule is none. Throws GrammarError.
Rules translate(const Grammar& grammar, const lamb::Specification& lexicon);

}  // namespace modelcc::fence::detail

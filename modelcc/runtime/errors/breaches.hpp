// The hard rules that are compiled into a grammar, found again where they have stopped a text.
#pragma once

#include <string>

#include "modelcc/detail/source.hpp"
#include "modelcc/runtime/errors/openings.hpp"
#include "modelcc/runtime/recovery/recovery.hpp"

namespace modelcc::detail {

// Names the associativity, priority or multiplicity that forbids the word at the site. Empty if none does.
std::string broken_rule(Workbench& bench, const Openings& openings, const Site& site, const Word& found);

// For an impasse where a tally has stopped a reading: something occurs too often, or not often enough.
Error tally_error(const Source& source, Workbench& bench, const Openings& openings, const Impasse& impasse);

// Its own, or one that an operator lends it.
bool has_priority(const Language& language, ClassId type);

}  // namespace modelcc::detail

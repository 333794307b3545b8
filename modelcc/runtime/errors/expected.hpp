// What could have stood at a place, in the language's own words.
#pragma once

#include <string>
#include <vector>

#include "modelcc/runtime/errors/openings.hpp"
#include "modelcc/runtime/recovery/recovery.hpp"

namespace modelcc::detail {

// Sorted, each once.
std::vector<std::string> token_names(const Language& language, const TokenSet& tokens);

// For Error::expected: every token, and last the end of the input.
std::vector<std::string> expected_tokens(const Workbench& bench, const Site& site);

// For a message. A token that is a whole object has its class's name. Where the list would be long, so has a choice
// in place of all that it begins with, and operators are one entry.
std::vector<std::string> expected_in_brief(const Workbench& bench, const Openings& openings, const Site& site,
                                           TokenType found);

}  // namespace modelcc::detail

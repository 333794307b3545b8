// Counts the brackets of a whole text, at a cost that has a bound whatever the text is.
#pragma once

#include <string_view>

#include "modelcc/detail/parser.hpp"
#include "modelcc/runtime/recovery/brackets.hpp"

namespace modelcc::detail {

// It only ranks guesses, so a text that is too long to count is taken to be even.
Brackets::Balance count_brackets(const Parser& parser, const Brackets& brackets, std::string_view text);

}  // namespace modelcc::detail

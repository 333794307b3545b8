// Guesses at the mistake behind an impasse. A guess about earlier text is made only if it lets parsing go on.
#pragma once

#include <optional>
#include <string>

#include "modelcc/runtime/recovery/recovery.hpp"

namespace modelcc::detail {

// A second place for an error to point at.
struct Pointer {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::string message;
};

// A misspelt keyword, or a keyword that stands for a name. Empty if there is neither.
std::string wrong_word(Workbench& bench, const Impasse& impasse);

// What is wrong with a string or comment. The word has a flaw.
std::string flaw_of(std::string_view text, const Word& word);

// A comment or bracket that is never closed, or the end of the line before, if that lacks its last token.
std::optional<Pointer> earlier_cause(Workbench& bench, const Impasse& impasse);

}  // namespace modelcc::detail

// Looks for the plainest choices whose text reads back.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "modelcc/runtime/print/trial.hpp"

namespace modelcc::detail::printing {

struct Attempt {
  Script script;
  Page page = {};
  std::vector<Liberty> liberties = {};
};

using Attempter = std::function<Attempt(const Choices&)>;

// Only the spacing is open unless `may_reword`. Throws PrintError if no text is found.
std::string search_text(const Parser& parser, const Attempter& attempt, bool may_reword);

}  // namespace modelcc::detail::printing

// Texts to one automaton, with errors that say which text is at fault.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lamb/automaton/dfa.hpp"
#include "modelcc/lamb/pattern.hpp"

namespace modelcc::lamb::detail {

struct Source {
  std::string_view text;
  PatternError::Source origin = PatternError::Source::token;
  std::size_t index = 0;
  std::uint32_t label = 0;
  bool literal = false;
  bool guarded = false;
  bool ignore_case = false;
};

// The sources are in order of their labels. Throws PatternError.
Dfa automaton_of(const std::vector<Source>& sources);

}  // namespace modelcc::lamb::detail

// From one syntax of a model to another.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

struct Translation {
  std::string text;
  std::vector<Range> lost_comments;  // of the source: those that the other syntax would not skip
};

// The text and its tree are as for format_text. Neither parser has code. Throws PrintError.
Translation translate_text(const Parser& from, std::string_view text, const Tree& tree, const Parser& to);

}  // namespace modelcc::detail

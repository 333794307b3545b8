// The comments and blank lines between the words of a text.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "modelcc/runtime/print/probe.hpp"
#include "modelcc/runtime/print/script.hpp"

namespace modelcc::detail::printing {

// Any skipped text but white space.
struct Comment {
  std::string_view text;
  std::uint32_t line_ends = 0;  // before it: 0, 1, or 2 for a blank line
};

// What stood before a word, or after the last. Comments that no line end follows go with the word; the others stay
// where they are, and the word begins a line.
struct Remark {
  std::vector<Comment> standing;
  std::vector<Comment> leading;
  bool has_blank_line = false;  // after the standing comments
  std::string_view source;
};

struct Remarks {
  std::vector<Remark> all{1};
  std::vector<std::uint32_t> by_joint;  // of `all`; empty if there are none

  const Remark& operator[](std::uint32_t joint) const { return all[by_joint.empty() ? 0 : by_joint[joint]]; }
};

// The script is a settled transcript of the text, which the result borrows.
Remarks find_remarks(const Probe& probe, const Script& script, std::string_view text);

}  // namespace modelcc::detail::printing

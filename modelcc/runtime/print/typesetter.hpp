// Sets a script's words in lines.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "modelcc/runtime/print/layout.hpp"
#include "modelcc/runtime/print/remarks.hpp"

namespace modelcc::detail::printing {

struct Page {
  std::string text;
  std::vector<std::uint32_t> offsets;  // by word
};

struct Manner {
  bool is_file = false;       // it ends in a line end, if it may
  bool parts_blocks = false;  // a blank line sets off each statement at the top that has several lines
  std::string_view line_end = "\n";
};

// What a joint has instead of what the layout would give it.
enum class Remedy : std::uint8_t { none, space, nothing, line_end, source };

Page typeset(const Probe& probe, const Script& script, const Layout& layout, const Remarks& remarks, Manner manner,
             const std::vector<Remedy>& remedies);

}  // namespace modelcc::detail::printing

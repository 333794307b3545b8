// Finds the statements and the items of lists, by the shape of the classes that hold them.
#pragma once

#include <cstdint>
#include <vector>

#include "modelcc/runtime/print/script.hpp"

namespace modelcc::detail::printing {

// What begins at a word.
struct Mark {
  bool is_line = false;
  bool is_item = false;            // of a list in brackets
  bool is_phrase = false;          // the item has several words
  std::uint32_t item = no_index;   // the node of an element
  std::uint32_t block = no_index;  // the node that has statements from here
  std::uint32_t block_end = 0;
};

// By word, and one more.
std::vector<Mark> find_marks(const Script& script, const std::vector<std::uint32_t>& partners);

}  // namespace modelcc::detail::printing

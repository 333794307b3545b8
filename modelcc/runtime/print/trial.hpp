// Reads a text back, to see whether it means the tree that it was made from.
#pragma once

#include <optional>
#include <string>

#include "modelcc/runtime/print/page.hpp"

namespace modelcc::detail::printing {

struct Fault {
  ValueId value = none<ValueId>;  // that the text does not give back
  std::uint32_t node = 0;         // the innermost one that holds it
  bool is_error = false;          // the text does not have exactly one reading
  bool is_final = false;          // no other text would do better
  std::string reason;
};

// A hasty reading gives up on a text that is very ambiguous. No `setup` is run.
std::optional<Fault> read_back(const Parser& parser, const Script& script, const Page& page, bool is_hasty);

}  // namespace modelcc::detail::printing

// Reads a text back, to see whether it means the tree that it was made from.
#pragma once

#include <optional>
#include <string>

#include "modelcc/runtime/print/page.hpp"

namespace modelcc::detail::printing {

struct Fault {
  enum class Kind { other_reading, ambiguous, rejected, hopeless };
  Kind kind = Kind::other_reading;
  ValueId value = none<ValueId>;  // that the text does not give back
  Range nodes;                    // the siblings that it lies in, with their descendants
  std::string reason;
};

// A hasty reading gives up on a text that is very ambiguous. No `setup` is run.
std::optional<Fault> read_back(const Parser& parser, const Script& script, const Page& page, bool is_hasty);

}  // namespace modelcc::detail::printing

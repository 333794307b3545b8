// Chooses how to get past an impasse.
#pragma once

#include <optional>

#include "modelcc/runtime/recovery/recovery.hpp"

namespace modelcc::detail {

struct Repair {
  Start start;
  Brackets::Balance change;
  bool is_guess = false;  // the change of brackets may well be wrong, which would show much later
};

// One token inserted, deleted or replaced, if that lets parsing go on.
std::optional<Repair> edit_one_token(Workbench& bench, const Impasse& impasse, std::uint32_t goal);

// Text skipped, up to where some enclosing list or object can go on; nothing if that is nowhere.
std::optional<Repair> skip_text(Workbench& bench, const Impasse& impasse, std::uint32_t goal);

}  // namespace modelcc::detail

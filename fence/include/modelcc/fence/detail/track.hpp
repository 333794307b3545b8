#pragma once

#include <cstdint>

#include "modelcc/fence/detail/job.hpp"

namespace modelcc::fence::detail {

// What a sprint runs on. A sprint makes moves for as long as the table is certain of them and the stack has room.
// It returns false if the reading is refused; else `at` and `glance` say where it has stopped.
template <class Slot>
struct Track {
  Job& job;
  Slot*& top;  // must be right whenever something may throw
  const Slot* last;
  std::uint32_t at;
  lamb::detail::Glance glance;
};

}  // namespace modelcc::fence::detail

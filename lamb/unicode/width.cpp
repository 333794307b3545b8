#include "lamb/unicode/tables.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {

int display_width(char32_t code_point) {
  if (contains(zero_width_ranges(), code_point)) return 0;
  return contains(wide_ranges(), code_point) ? 2 : 1;
}

}  // namespace modelcc::lamb::detail

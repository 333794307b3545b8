#include "lamb/unicode/tables.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {

bool is_xid_start(char32_t code_point) { return contains(xid_start_ranges(), code_point); }

bool is_xid_continue(char32_t code_point) { return contains(xid_continue_ranges(), code_point); }

}  // namespace modelcc::lamb::detail

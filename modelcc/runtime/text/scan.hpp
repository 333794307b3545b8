// One pass over the input that tells whether it can be parsed as it stands.
#pragma once

#include <cstddef>
#include <string_view>

namespace modelcc::detail {

struct ByteScan {
  bool is_utf8 = true;
  bool has_carriage_return = false;

  friend bool operator==(const ByteScan&, const ByteScan&) = default;
};

/// Uses the widest instructions that the processor has.
ByteScan scan_bytes(std::string_view bytes);

/// The same answer, with no vector instruction.
ByteScan scan_portably(std::string_view bytes);

/// The size of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view bytes);

}  // namespace modelcc::detail

// How large an input may be, whether it comes from memory or from a file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

#include <modelcc/detail/source.hpp>

namespace modelcc::detail {

/// Where an error about the input as a whole stands.
inline constexpr Span start_of_input{.begin = {.line = 1, .column = 1}, .end = {.line = 1, .column = 1}};

inline std::size_t size_limit(std::size_t max_bytes) { return std::min(max_bytes, max_text_size); }

inline std::string too_large_message(std::size_t max_bytes) {
  return "the input is larger than max_bytes (" + std::to_string(size_limit(max_bytes)) + " bytes" +
         (max_bytes < max_text_size ? ")" : ", the most that it can be)");
}

}  // namespace modelcc::detail

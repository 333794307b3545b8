// UTF-8, and the character properties that are needed while parsing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace modelcc::lamb::detail {

inline constexpr char32_t last_code_point = 0x10FFFF;
inline constexpr char32_t first_surrogate = 0xD800;
inline constexpr char32_t last_surrogate = 0xDFFF;
inline constexpr char32_t replacement_character = 0xFFFD;

struct Decoded {
  char32_t code_point = replacement_character;
  std::uint32_t length = 1;
  bool valid = false;
};

constexpr bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// The character at `at`, which is inside the text. A byte that starts none is invalid, and has length 1.
constexpr Decoded decode_utf8(std::string_view text, std::size_t at = 0) {
  const auto lead = static_cast<unsigned char>(text[at]);
  if (lead < 0x80) return {lead, 1, true};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const std::uint32_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() - at < length) return {};
  char32_t value = lead & (0x7FU >> length);
  for (std::uint32_t i = 1; i < length; ++i) {
    if (!is_continuation(text[at + i])) return {};
    value = value << 6U | (static_cast<unsigned char>(text[at + i]) & 0x3FU);
  }
  const bool overlong = (length == 3 && value < 0x800) || (length == 4 && value < 0x10000);
  if (overlong || value > last_code_point || (value >= first_surrogate && value <= last_surrogate)) return {};
  return {value, length, true};
}

inline void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  unsigned following = 1U + (code_point >= 0x800 ? 1U : 0U) + (code_point >= 0x10000 ? 1U : 0U);
  text += static_cast<char>(0xFF80U >> following | code_point >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (code_point >> (6 * following) & 0x3FU));
}

bool is_xid_start(char32_t code_point);
bool is_xid_continue(char32_t code_point);

// The columns that a terminal gives the character: 0 for marks and format characters, 2 for wide ones, else 1.
int display_width(char32_t code_point);

}  // namespace modelcc::lamb::detail

// Small facts about characters that the files of this folder share. None depends on the locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include <modelcc/lamb/detail/unicode.hpp>

namespace modelcc::detail {

using lamb::detail::append_utf8;
using lamb::detail::decode_utf8;
using lamb::detail::Decoded;
using lamb::detail::is_continuation;
using lamb::detail::replacement_character;

constexpr char to_lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// 16 for what is no hexadecimal digit.
constexpr unsigned digit_value(char letter) {
  if (letter >= '0' && letter <= '9') {
    return static_cast<unsigned>(letter - '0');
  }
  const char lower = to_lower(letter);
  return lower >= 'a' && lower <= 'f' ? static_cast<unsigned>(lower - 'a' + 10) : 16;
}

/// For the low four bits.
constexpr char hexadecimal_digit(std::uint32_t value) { return std::string_view("0123456789ABCDEF")[value & 0xFU]; }

inline std::string hexadecimal(std::uint32_t value, std::size_t least_digits) {
  std::string digits;
  for (; value != 0 || digits.size() < least_digits; value >>= 4U) {
    digits.insert(digits.begin(), hexadecimal_digit(value));
  }
  return digits;
}

constexpr bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit <= 0xDFFF; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

/// Whether a terminal would obey the character: C0, DEL, C1, Unicode's line ends, and the marks that turn text around.
constexpr bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x061C || code == 0x200E || code == 0x200F ||
         (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

// Eight bytes at a time.
inline constexpr std::size_t word_size = sizeof(std::uint64_t);
inline constexpr std::uint64_t each_byte = 0x0101'0101'0101'0101;

inline std::uint64_t load_word(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, word_size);
  return word;
}

constexpr bool is_ascii(std::uint64_t word) { return (word & (0x80 * each_byte)) == 0; }

constexpr bool has_byte(std::uint64_t word, unsigned char byte) {
  const std::uint64_t differences = word ^ (byte * each_byte);
  return !is_ascii((differences - each_byte) & ~differences);
}

}  // namespace modelcc::detail

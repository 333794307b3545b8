// The text of a token to its value, and numbers back to text, in any locale.
//
// With `knows_radix` a number may begin with 0x, 0o or 0b and hold underscores, and a floating one may be `inf` or
// `nan`. A leading zero never means octal. A reader that returns false leaves its result as it was.
#pragma once

#include <cfloat>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <type_traits>

namespace modelcc::detail {

/// So many decimal digits always fit 64 bits.
inline constexpr std::size_t safe_digits = 19;

/// Removes a leading sign, and tells whether it was a minus.
inline bool take_sign(std::string_view& text) {
  if (text.empty()) {
    return false;
  }
  const bool negative = text.front() == '-';
  text.remove_prefix(negative || text.front() == '+' ? 1 : 0);
  return negative;
}

/// Adds the decimal digits from `index` on to `value`, and returns where they end.
inline std::size_t take_digits(std::string_view text, std::size_t index, std::uint64_t& value) {
  for (; index < text.size(); ++index) {
    const unsigned digit = static_cast<unsigned char>(text[index]) - unsigned{'0'};
    if (digit > 9) {
      break;
    }
    value = (value * 10) + digit;
  }
  return index;
}

// The general cases, for text whose sign has been taken.
bool read_magnitude(std::string_view text, bool knows_radix, std::uint64_t& value);
bool read_magnitude(std::string_view text, bool knows_radix, float& value);
bool read_magnitude(std::string_view text, bool knows_radix, double& value);
bool read_magnitude(std::string_view text, bool knows_radix, long double& value);

/// False if the text is no integer, or does not fit.
template <class T>
inline bool read_integer(std::string_view text, bool knows_radix, T& value) {
  static_assert(std::is_integral_v<T> && sizeof(T) <= sizeof(std::uint64_t));
  const bool negative = take_sign(text);
  std::uint64_t magnitude = 0;
  if (text.empty() || text.size() > safe_digits || take_digits(text, 0, magnitude) != text.size()) [[unlikely]] {
    std::uint64_t general = 0;  // Apart, so that `magnitude` can stay in a register.
    if (!read_magnitude(text, knows_radix, general)) {
      return false;
    }
    magnitude = general;
  }
  constexpr auto highest = static_cast<std::uint64_t>(std::numeric_limits<T>::max());
  constexpr std::uint64_t lowest = std::is_signed_v<T> ? highest + 1 : 0;
  if (magnitude > (negative ? lowest : highest)) {
    return false;
  }
  value = static_cast<T>(negative ? 0 - magnitude : magnitude);
  return true;
}

// NOLINTNEXTLINE(*-avoid-c-arrays): this header stays light.
inline constexpr double powers_of_ten[safe_digits] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                                      1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};

/// Clinger's quick case: where the digits and the power of ten are both exact in T, one division rounds correctly.
template <class T>
inline bool read_short_decimal(std::string_view text, T& value) {
  constexpr bool is_float = std::is_same_v<T, float>;
  constexpr std::uint64_t exact_digits = std::uint64_t{1} << (is_float ? 24U : 53U);
  constexpr std::size_t exact_places = is_float ? 10 : safe_digits - 1;
  if (FLT_EVAL_METHOD != 0 || text.empty() || text.size() > safe_digits) {
    return false;
  }
  std::uint64_t digits = 0;
  std::size_t end = take_digits(text, 0, digits);
  std::size_t places = 0;
  if (end < text.size() && text[end] == '.' && text.size() > 1) {
    places = text.size() - end - 1;
    end = take_digits(text, end + 1, digits);
  }
  if (end != text.size() || digits > exact_digits || places > exact_places) {
    return false;
  }
  value = static_cast<T>(static_cast<std::int64_t>(digits)) / static_cast<T>(powers_of_ten[places]);
  return true;
}

/// Correctly rounded. False if the text is no number, or overflows; underflow gives zero or a subnormal.
template <class T>
inline bool read_floating(std::string_view text, bool knows_radix, T& value) {
  static_assert(std::is_floating_point_v<T>);
  const bool negative = take_sign(text);
  T magnitude = 0;
  if (!read_short_decimal(text, magnitude) && !read_magnitude(text, knows_radix, magnitude)) {
    return false;
  }
  value = negative ? -magnitude : magnitude;
  return true;
}

/// Replaces `value` with what stands between the quotes, JSON's escapes decoded. A lone surrogate becomes U+FFFD.
void read_quoted(std::string_view token, std::string& value);

/// False unless the text is one ASCII character.
inline bool read_character(std::string_view text, char& value) {
  if (text.size() != 1 || static_cast<unsigned char>(text.front()) >= 0x80) {
    return false;
  }
  value = text.front();
  return true;
}

/// False unless the text is one code point.
bool read_character(std::string_view text, char32_t& value);

/// Whether `text` fits an integer of `bits` bits. If so, appends what `append_number` would to `out`, unless it is
/// null.
bool canonical_integer(std::string_view text, unsigned bits, bool is_signed, bool knows_radix, std::string* out);

/// The same for `float` (32 bits), `double` (64) and `long double` (more).
bool canonical_floating(std::string_view text, unsigned bits, bool knows_radix, std::string* out);

/// Appends the shortest text that reads back exactly, or `inf`, `-inf` or `nan`.
void append_number(std::string& out, long long value);
void append_number(std::string& out, unsigned long long value);
void append_number(std::string& out, float value);
void append_number(std::string& out, double value);
void append_number(std::string& out, long double value);

}  // namespace modelcc::detail

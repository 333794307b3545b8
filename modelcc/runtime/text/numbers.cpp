// The general cases of reading numbers, and writing them.
//
// A plain decimal goes to std::from_chars. What that refuses (underscores, another radix, underflow) is rewritten as
// bare digits and an exponent for strtod. With no point left in the text, the locale has no say in it.
#include <modelcc/detail/scalars.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail {
namespace {

/// Removes a radix prefix, and returns the radix.
unsigned take_radix(std::string_view& text) {
  if (text.size() < 2 || text[0] != '0') {
    return 10;
  }
  constexpr std::array<unsigned, 3> radixes = {16, 8, 2};
  const std::size_t index = std::string_view("xob").find(to_lower(text[1]));
  if (index == std::string_view::npos) {
    return 10;
  }
  text.remove_prefix(2);
  return radixes[index];
}

/// Moves the leading digits of `text` to `digits`, and returns how many there were.
std::int64_t move_digits(std::string_view& text, unsigned radix, std::string& digits) {
  const std::size_t before = digits.size();
  for (; !text.empty() && digit_value(text.front()) < radix; text.remove_prefix(1)) {
    digits += text.front();
  }
  return static_cast<std::int64_t>(digits.size() - before);
}

/// Digits of so many bits each, as hexadecimal ones of the same value.
std::string to_hexadecimal(std::string_view digits, unsigned bits_each) {
  std::string result;
  auto pending = static_cast<unsigned>((4 - (digits.size() * bits_each % 4)) % 4);
  unsigned bits = 0;
  for (const char digit : digits) {
    bits = (bits << bits_each) | digit_value(digit);
    pending += bits_each;
    while (pending >= 4) {
      pending -= 4;
      result += hexadecimal_digit(bits >> pending);
    }
  }
  return result;
}

/// Reads all of `text` as an exponent, which may be absent. A huge one is clamped, far beyond the range of any type.
std::optional<std::int64_t> read_exponent(std::string_view text, char letter) {
  constexpr std::int64_t huge = std::int64_t{1} << 48U;
  if (text.empty()) {
    return 0;
  }
  const bool has_letter = to_lower(text.front()) == letter;
  text.remove_prefix(1);
  const bool negative = take_sign(text);
  if (!has_letter || text.empty()) {
    return std::nullopt;
  }
  std::int64_t exponent = 0;
  for (const char digit : text) {
    if (digit_value(digit) > 9) {
      return std::nullopt;
    }
    exponent = std::min(huge, (exponent * 10) + digit_value(digit));
  }
  return negative ? -exponent : exponent;
}

/// The same number, in a form that strtod reads in every locale.
std::optional<std::string> without_point(std::string_view text, bool knows_radix) {
  const unsigned radix = knows_radix ? take_radix(text) : 10;
  std::string plain(text);
  if (knows_radix) {
    std::erase(plain, '_');
  }
  text = plain;
  std::string digits;
  move_digits(text, radix, digits);
  std::int64_t places = 0;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    places = move_digits(text, radix, digits);
  }
  const auto exponent = read_exponent(text, radix == 10 ? 'e' : 'p');
  if (digits.empty() || !exponent) {
    return std::nullopt;
  }
  if (radix == 10) {
    return digits + 'e' + std::to_string(*exponent - places);
  }
  const auto bits_each = static_cast<unsigned>(std::countr_zero(radix));
  return "0x" + to_hexadecimal(digits, bits_each) + 'p' + std::to_string(*exponent - (places * bits_each));
}

template <class T>
T convert(const std::string& text) {
  if constexpr (std::is_same_v<T, float>) {
    return std::strtof(text.c_str(), nullptr);
  } else if constexpr (std::is_same_v<T, double>) {
    return std::strtod(text.c_str(), nullptr);
  } else {
    return std::strtold(text.c_str(), nullptr);
  }
}

template <class T>
bool read_real(std::string_view text, bool knows_radix, T& value) {
  const bool may_be_word = knows_radix && !text.starts_with('-') && !text.ends_with(')');
  if (!text.empty() && (digit_value(text.front()) < 10 || text.front() == '.' || may_be_word)) {
    T plain = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), plain);
    if (problem == std::errc() && end == text.data() + text.size()) {
      value = plain;
      return true;
    }
  }
  const auto rewritten = without_point(text, knows_radix);
  if (!rewritten) {
    return false;
  }
  const T converted = convert<T>(*rewritten);
  if (std::isinf(converted)) {
    return false;
  }
  value = converted;
  return true;
}

template <class T>
void append_shortest(std::string& out, T value) {
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isnan(value)) {
      out += "nan";
      return;
    }
  }
  std::array<char, 64> buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr;
  out.append(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
}

template <class T>
bool canonical_real(std::string_view text, bool knows_radix, std::string* out) {
  T value = 0;
  if (!read_floating(text, knows_radix, value)) {
    return false;
  }
  if (out != nullptr) {
    append_shortest(*out, value);
  }
  return true;
}

/// Digits with at most one point, and too few to overflow a `float`.
bool surely_fits(std::string_view text) {
  take_sign(text);
  if (text.size() > FLT_MAX_10_EXP || text.empty() || text == ".") {
    return false;
  }
  std::uint64_t ignored = 0;
  std::size_t end = take_digits(text, 0, ignored);
  if (end < text.size() && text[end] == '.') {
    end = take_digits(text, end + 1, ignored);
  }
  return end == text.size();
}

}  // namespace

bool read_magnitude(std::string_view text, bool knows_radix, std::uint64_t& value) {
  const unsigned radix = knows_radix ? take_radix(text) : 10;
  std::uint64_t total = 0;
  bool has_digit = false;
  for (const char letter : text) {
    if (letter == '_' && knows_radix) {
      continue;
    }
    const unsigned digit = digit_value(letter);
    if (digit >= radix || __builtin_mul_overflow(total, radix, &total) ||
        __builtin_add_overflow(total, digit, &total)) {
      return false;
    }
    has_digit = true;
  }
  if (has_digit) {
    value = total;
  }
  return has_digit;
}

bool read_magnitude(std::string_view text, bool knows_radix, float& value) {
  return read_real(text, knows_radix, value);
}

bool read_magnitude(std::string_view text, bool knows_radix, double& value) {
  return read_real(text, knows_radix, value);
}

bool read_magnitude(std::string_view text, bool knows_radix, long double& value) {
  return read_real(text, knows_radix, value);
}

bool canonical_integer(std::string_view text, unsigned bits, bool is_signed, bool knows_radix, std::string* out) {
  const unsigned unused_bits = 64 - std::clamp(bits, 1U, 64U);
  const unsigned long long all_ones = ~0ULL >> unused_bits;
  if (is_signed) {
    const auto highest = static_cast<long long>(all_ones >> 1U);
    long long value = 0;
    const bool fits = read_integer(text, knows_radix, value) && value <= highest && value >= -highest - 1;
    if (fits && out != nullptr) {
      append_shortest(*out, value);
    }
    return fits;
  }
  unsigned long long value = 0;
  const bool fits = read_integer(text, knows_radix, value) && value <= all_ones;
  if (fits && out != nullptr) {
    append_shortest(*out, value);
  }
  return fits;
}

bool canonical_floating(std::string_view text, unsigned bits, bool knows_radix, std::string* out) {
  if (out == nullptr && surely_fits(text)) {
    return true;
  }
  if (bits <= 32) {
    return canonical_real<float>(text, knows_radix, out);
  }
  return bits <= 64 ? canonical_real<double>(text, knows_radix, out)
                    : canonical_real<long double>(text, knows_radix, out);
}

void append_number(std::string& out, long long value) { append_shortest(out, value); }
void append_number(std::string& out, unsigned long long value) { append_shortest(out, value); }
void append_number(std::string& out, float value) { append_shortest(out, value); }
void append_number(std::string& out, double value) { append_shortest(out, value); }
void append_number(std::string& out, long double value) { append_shortest(out, value); }

}  // namespace modelcc::detail

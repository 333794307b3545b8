// Short decimals, read eight bytes at a time with no branch on their length or sign, which no processor could predict.
// These look past the end of the token, so `number_padding` bytes from its beginning have to be readable.
// They return false for anything but the plainest number: scalars.hpp then decides.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cfloat>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>
#include <type_traits>

namespace modelcc::detail {

inline constexpr std::size_t number_padding = 18;
inline constexpr bool reads_padded_numbers = std::endian::native == std::endian::little && FLT_EVAL_METHOD == 0;

struct Digits {
  std::size_t count;
  std::uint64_t value;
};

// Those at the beginning, up to `most` and up to eight.
inline Digits leading_digits(const char* text, std::size_t most) {
  constexpr std::uint64_t bytes = 0x0101'0101'0101'0101;
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  word ^= '0' * bytes;
  const std::uint64_t others = ((word + (0x76 * bytes)) | word) & (0x80 * bytes);
  const std::size_t count = std::min(static_cast<std::size_t>(std::countr_zero(others)) / 8, most);
  const std::size_t half_shift = 32 - (4 * count);
  word = word << half_shift << half_shift;
  word = ((word * 10) + (word >> 8U)) & 0x00FF'00FF'00FF'00FF;
  word = ((word * 100) + (word >> 16U)) & 0x0000'FFFF'0000'FFFF;
  return {count, ((word * 10'000) + (word >> 32U)) & 0xFFFF'FFFF};
}

template <class T>
  requires std::is_integral_v<T>
bool read_padded(std::string_view text, T& value) {
  if (text.empty()) return false;
  const std::size_t sign = std::is_signed_v<T> && text.front() == '-' ? 1 : 0;
  const Digits digits = leading_digits(text.data() + sign, text.size() - sign);
  if (digits.count == 0 || sign + digits.count != text.size()) return false;
  if (digits.value > static_cast<std::uint64_t>(std::numeric_limits<T>::max())) return false;
  value = static_cast<T>((digits.value ^ (0 - std::uint64_t{sign})) + sign);
  return true;
}

// The digits and the power of ten are both exact, so one division rounds correctly.
inline bool read_padded(std::string_view text, double& value) {
  static constexpr std::array<std::uint32_t, 9> powers{1,       10,        100,        1'000,      10'000,
                                                       100'000, 1'000'000, 10'000'000, 100'000'000};
  if (text.empty()) return false;
  const char* const first = text.data();
  const auto sign = static_cast<std::size_t>(*first == '-');
  const Digits whole = leading_digits(first + sign, text.size() - sign);
  std::size_t at = sign + whole.count;
  const auto point = static_cast<std::size_t>(first[at] == '.') & static_cast<std::size_t>(at + 1 < text.size());
  at += point;
  const Digits rest = leading_digits(first + at, text.size() - at);
  const std::uint64_t digits = (whole.value * powers[rest.count]) + rest.value;
  if (whole.count == 0 || at + rest.count != text.size() || digits > std::uint64_t{1} << 53U) return false;
  const double magnitude = static_cast<double>(static_cast<std::int64_t>(digits)) / powers[rest.count * point];
  value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(magnitude) | std::uint64_t{sign} << 63U);
  return true;
}

}  // namespace modelcc::detail

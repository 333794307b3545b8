#include "modelcc/runtime/print/numerals.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "modelcc/detail/scalars.hpp"

namespace modelcc::detail::printing {
namespace {

constexpr std::size_t most_digits = 64;
constexpr std::size_t most_zeros = 20;
constexpr std::size_t most_leading_zeros = 8;

struct Radix {
  std::string_view prefix;
  int base;
  bool is_upper;
};
constexpr std::array<Radix, 9> radixes{{{"", 10, false},
                                        {"0x", 16, false},
                                        {"0x", 16, true},
                                        {"0o", 8, false},
                                        {"0b", 2, false},
                                        {"0X", 16, true},
                                        {"0X", 16, false},
                                        {"0O", 8, false},
                                        {"0B", 2, false}}};

std::string in_groups(std::string digits, std::size_t group) {
  for (std::size_t at = digits.size(); group != 0 && at > group;) digits.insert(at -= group, 1, '_');
  return digits;
}

bool offer_magnitude(std::uint64_t magnitude, const Taker& take) {
  for (const std::size_t group : {0U, 3U, 4U, 8U, 2U}) {
    for (std::size_t zeros = 0; zeros < most_digits; ++zeros) {
      for (const Radix& radix : radixes) {
        std::array<char, most_digits> buffer{};
        std::string digits(buffer.data(), std::to_chars(buffer.begin(), buffer.end(), magnitude, radix.base).ptr);
        for (char& digit : digits)
          digit = radix.is_upper && digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
        if (take(std::string(radix.prefix) + in_groups(std::string(zeros, '0') + digits, group))) return true;
      }
    }
  }
  return false;
}

// Puts each sign that the value may have before what it is given.
Taker signing(bool is_negative, bool is_zero, const Taker& take) {
  return [is_negative, is_zero, &take](const std::string& rest) {
    if (is_negative) return take('-' + rest);
    return take(rest) || take('+' + rest) || (is_zero && take('-' + rest));
  };
}

// 0.digits times ten to the power of `point`.
struct Decimal {
  std::string digits;
  long point = 0;
};

Decimal decimal_of(std::string_view text) {
  Decimal decimal;
  if (const std::size_t mark = text.find('e'); mark != text.npos) {
    read_integer(text.substr(mark + 1), false, decimal.point);
    text = text.substr(0, mark);
  }
  decimal.point += static_cast<long>(std::min(text.find('.'), text.size()));
  for (const char digit : text) {
    if (digit == '0' && decimal.digits.empty()) {
      --decimal.point;
    } else if (digit != '.') {
      decimal.digits += digit;
    }
  }
  decimal.digits.erase(decimal.digits.find_last_not_of('0') + 1);
  return decimal.digits.empty() ? Decimal{"0", 1} : decimal;
}

bool offer_fixed(const Decimal& decimal, std::size_t zeros, std::size_t leading_zeros, const Taker& take) {
  const auto size = static_cast<std::size_t>(std::max(decimal.point, 0L));
  std::string digits = std::string(static_cast<std::size_t>(std::max(-decimal.point, 0L)), '0') + decimal.digits;
  digits.resize(std::max(digits.size(), size), '0');
  const std::string whole = std::string(leading_zeros + (size == 0 ? 1 : 0), '0') + digits.substr(0, size);
  const std::string fraction = digits.substr(size) + std::string(zeros, '0');
  return take(fraction.empty() ? whole : whole + '.' + fraction);
}

bool offer_scientific(const Decimal& decimal, std::size_t zeros, const Taker& take) {
  const std::string power = std::to_string(std::abs(decimal.point - 1));
  return offer_fixed({decimal.digits, 1}, zeros, 0, [&](const std::string& mantissa) {
    for (std::size_t width = power.size(); width <= std::max<std::size_t>(power.size(), 3); ++width) {
      for (const char mark : {'e', 'E'}) {
        const Taker add = [&](const std::string& exponent) { return take(mantissa + mark + exponent); };
        if (signing(decimal.point < 1, false, add)(std::string(width - power.size(), '0') + power)) return true;
      }
    }
    return false;
  });
}

bool offer_unusual(std::string_view value, const Decimal& decimal, const Taker& take) {
  const Taker bare_point = [&](const std::string& text) {
    return text.starts_with("0.") ? take(text.substr(1)) : take(text + '.');
  };
  if (offer_fixed(decimal, 0, 0, bare_point)) return true;
  const Taker hexadecimal = [&](const std::string& text) {
    std::uint64_t whole = 0;
    return read_integer(text, false, whole) && offer_magnitude(whole, take);
  };
  if (offer_fixed(decimal, 0, 0, hexadecimal)) return true;
  const auto offer_binary = [&](auto number) {
    std::array<char, most_digits> buffer{};
    if (!read_floating(value, true, number)) return false;
    char* end = std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::hex).ptr;
    return take("0x" + std::string(buffer.data(), end));
  };
  return offer_binary(0.0) || offer_binary(0.0L);
}

}  // namespace

bool offer_integer(std::string_view value, const Taker& take) {
  if (take(std::string(value))) return true;
  const bool is_negative = take_sign(value);
  std::uint64_t magnitude = 0;
  return read_integer(value, false, magnitude) &&
         offer_magnitude(magnitude, signing(is_negative, magnitude == 0, take));
}

bool offer_floating(std::string_view value, const Taker& take) {
  const bool is_negative = take_sign(value);
  const Taker with_sign = signing(is_negative, false, take);
  if (value == "inf") return std::ranges::any_of(std::array{"inf", "Inf", "INF", "infinity", "Infinity"}, with_sign);
  if (value == "nan") return std::ranges::any_of(std::array{"nan", "NaN", "NAN"}, with_sign);
  const Decimal decimal = decimal_of(value);
  const bool is_moderate = decimal.point > -5 && decimal.point <= 16;
  // The first few differ as much as they can, since they are what is tried where the usual one is misread.
  const Taker plainly = [&](const std::string& rest) { return take(is_negative ? '-' + rest : rest); };
  const Taker with_power = [&](const std::string& mantissa) {
    return plainly(mantissa + 'e' + std::to_string(decimal.point - 1));
  };
  for (const bool is_fixed : {is_moderate, !is_moderate}) {
    for (std::size_t zeros = 0; zeros < 2; ++zeros) {
      if (is_fixed ? offer_fixed(decimal, zeros, 0, plainly) : offer_fixed({decimal.digits, 1}, zeros, 0, with_power))
        return true;
    }
  }
  for (std::size_t leading_zeros = 0; leading_zeros <= most_leading_zeros; ++leading_zeros) {
    for (std::size_t zeros = 0; zeros <= most_zeros; ++zeros) {
      if (offer_fixed(decimal, zeros, leading_zeros, with_sign)) return true;
      if (leading_zeros == 0 && offer_scientific(decimal, zeros, with_sign)) return true;
    }
  }
  return offer_unusual(value, decimal, with_sign);
}

}  // namespace modelcc::detail::printing

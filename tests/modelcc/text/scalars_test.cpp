// Tokens to values, with the standard library as the oracle.
#include <gtest/gtest.h>

#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <random>

#include <modelcc/detail/scalars.hpp>

namespace modelcc::detail {
namespace {

using namespace std::string_literals;

template <class T>
std::optional<T> read(std::string_view text, bool knows_radix = false) {
  T value{};
  bool fits = false;
  if constexpr (std::is_integral_v<T>) {
    fits = read_integer(text, knows_radix, value);
    EXPECT_EQ(fits, canonical_integer(text, 8 * sizeof(T), std::is_signed_v<T>, knows_radix, nullptr)) << text;
  } else {
    fits = read_floating(text, knows_radix, value);
    EXPECT_EQ(fits, canonical_floating(text, 8 * sizeof(T), knows_radix, nullptr)) << text;
  }
  return fits ? std::optional(value) : std::nullopt;
}

std::string random_digits(std::mt19937_64& random, std::size_t most) {
  std::string digits(1 + (random() % most), '0');
  for (char& digit : digits) {
    digit = static_cast<char>('0' + (random() % 10));
  }
  return digits;
}

template <class T>
void check_integer(const std::string& text) {
  T value{};
  const bool fits = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
  EXPECT_EQ(read<T>(text), fits ? std::optional(value) : std::nullopt) << text;
}

TEST(Integers, AgreeWithFromChars) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 5000; ++round) {
    const std::string digits = random_digits(random, 22);
    const std::string text = (random() % 2 == 0 ? "-" : "") + digits;
    check_integer<std::int8_t>(text);
    check_integer<std::int32_t>(text);
    check_integer<std::int64_t>(text);
    check_integer<std::uint16_t>(digits);
    check_integer<std::uint64_t>(digits);
  }
  for (const char* edge :
       {"127", "128", "-128", "-129", "-1", "9223372036854775807", "9223372036854775808", "-9223372036854775808",
        "-9223372036854775809", "18446744073709551615", "18446744073709551616"}) {
    check_integer<std::int8_t>(edge);
    check_integer<std::int64_t>(edge);
    check_integer<std::uint64_t>(edge);
  }
}

TEST(Integers, KnowOtherRadixesOnlyWhenAsked) {
  for (const char* ten : {"0xA", "0Xa", "+0o12", "0b10_10", "1_0"}) {
    EXPECT_EQ(read<int>(ten, true), 10) << ten;
    EXPECT_FALSE(read<int>(ten)) << ten;
  }
  EXPECT_EQ(read<int>("010", true), 10);
  EXPECT_EQ(read<std::int8_t>("-0x80", true), -128);
}

TEST(Numbers, RejectWhatIsMalformed) {
  for (const char* text :
       {"", "-", "--1", "+-1", "0x", "_", "0b2", "0o8", "1 ", " 1", ".", "1e", "1e+", "e1", "1..2", "1,5", "0x-1"}) {
    EXPECT_FALSE(read<int>(text, true)) << text;
    EXPECT_FALSE(read<double>(text, true)) << text;
  }
  EXPECT_FALSE(read<double>("inf"));
  EXPECT_FALSE(read<double>("0x1"));
}

template <class T>
void check_floating(const std::string& text, T expected) {
  EXPECT_EQ(read<T>(text), std::isinf(expected) ? std::nullopt : std::optional(expected)) << text;
  EXPECT_EQ(read<T>(text + "_", true), read<T>(text)) << text;
}

TEST(Floating, AgreesWithStrtod) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 10000; ++round) {
    std::string text = random_digits(random, 24);
    text.insert(random() % (text.size() + 1), ".");
    if (round % 3 == 0) {
      text += (round % 2 == 0 ? "e-" : "E") + random_digits(random, 4);
    }
    text.insert(0, round % 5 == 0 ? "-" : "+");
    check_floating(text, std::strtof(text.c_str(), nullptr));
    check_floating(text, std::strtod(text.c_str(), nullptr));
    check_floating(text, std::strtold(text.c_str(), nullptr));
  }
}

TEST(Floating, HandlesTheEndsOfTheRange) {
  EXPECT_EQ(read<double>("5e-324"), std::numeric_limits<double>::denorm_min());
  EXPECT_EQ(read<double>("1e-99999999999999999999"), 0.0);
  EXPECT_EQ(read<double>("0e99999999999999999999"), 0.0);
  EXPECT_FALSE(read<double>("1e99999999999999999999"));
  EXPECT_FALSE(read<float>(std::string(39, '9')));
  EXPECT_TRUE(std::signbit(read<double>("-0").value_or(1)));
}

TEST(Floating, KnowsOtherRadixes) {
  for (const char* text : {"0x5.8", "0X.Bp3", "0o5.4", "0b101.1", "0b1011p-1", "5_5e-1"}) {
    EXPECT_EQ(read<double>(text, true), 5.5) << text;
  }
  EXPECT_EQ(read<double>("0xFFFFFFFFFFFFFFFFF", true), 0x1p68);
  EXPECT_EQ(read<double>("-inf", true), -std::numeric_limits<double>::infinity());
}

TEST(Numbers, AreWrittenSoThatTheyReadBack) {
  std::mt19937_64 random(3);
  for (int round = 0; round < 5000; ++round) {
    const auto value = std::bit_cast<double>(random());
    std::string text;
    append_number(text, value);
    EXPECT_TRUE(std::isnan(value) ? text == "nan" : read<double>(text) == value) << text;
  }
}

TEST(Numbers, HaveOneCanonicalText) {
  std::string text;
  EXPECT_TRUE(canonical_integer("-0x0_F", 8, true, true, &text));
  EXPECT_FALSE(canonical_integer("256", 8, false, false, &text));
  for (const unsigned bits : {32U, 64U, 128U}) {
    EXPECT_TRUE(canonical_floating("+.10", bits, false, &(text += ' ')));
  }
  append_number(text += ' ', -std::numeric_limits<float>::infinity());
  EXPECT_EQ(text, "-15 0.1 0.1 0.1 -inf");
}

TEST(Strings, DecodeJsonEscapes) {
  std::string value = "old";
  read_quoted(R"("")", value);
  EXPECT_EQ(value, "");
  read_quoted(R"("a\"\\\/\b\f\n\r\t\u0000\u00e9\uD83D\uDE00z")", value);
  EXPECT_EQ(value, "a\"\\/\b\f\n\r\t\0é😀z"s);
  read_quoted(R"("\uDE00\uD83D\u0041\uD83D")", value);
  EXPECT_EQ(value, "\uFFFD\uFFFDA\uFFFD");
  read_quoted(R"("\q\u12\")", value);
  EXPECT_EQ(value, R"(\q\u12\)");
}

TEST(Characters, AreExactlyOne) {
  char narrow = 0;
  char32_t wide = 0;
  EXPECT_TRUE(read_character("a", narrow) && read_character("😀", wide));
  EXPECT_FALSE(read_character("é", narrow) || read_character("", wide) || read_character("ab", wide));
  EXPECT_EQ(narrow, 'a');
  EXPECT_EQ(wide, U'😀');
}

}  // namespace
}  // namespace modelcc::detail

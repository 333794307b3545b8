// Lua's comments, numerals and strings. Numerals and strings keep their spelling, so printing changes no value.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <string_view>

// A decimal escape takes up to three digits and is at most 255, so no digit may follow a shorter one.
#define LUA_SHORT_ESCAPES R"((\\[0-9]{1,2})*)"
#define LUA_ESCAPE                                                              \
  R"(\\([abfnrtv\\"']|\n\r?|\r\n?|z[\t-\r ]*|[01][0-9]{2}|2[0-4][0-9]|25[0-5])" \
  R"(|x[[:xdigit:]]{2}|u\{0*[0-7]?[[:xdigit:]]{1,7}\}))"
#define LUA_STRING(quote) \
  quote "([0-9]|" LUA_SHORT_ESCAPES R"(([^0-9\\\r\n)" quote "]|" LUA_ESCAPE "))*" LUA_SHORT_ESCAPES quote

// As in Lua, a numeral takes in all that touches it: `3x` is a malformed numeral, and not 3 and x.
#define LUA_NUMERAL R"(0[xX]([pP][+-]|[\w.])*|(\.[0-9]|[1-9]|0([eE][+-]|[^\WxX]|\.))([eE][+-]|[\w.])*|0)"

namespace lua {

inline bool is_numeral(std::string_view text) {
  const bool is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
  if (is_hexadecimal) text.remove_prefix(2);
  if (text.empty() || text.find_first_of("iInN") != std::string_view::npos) return false;
  double value = 0;
  const auto format = is_hexadecimal ? std::chars_format::hex : std::chars_format::general;
  return std::from_chars(text.data(), text.data() + text.size(), value, format).ptr == text.data() + text.size();
}

// The length of an opening long bracket, such as `[==[`, or 0.
inline std::size_t opening_bracket(std::string_view rest) {
  if (!rest.starts_with('[')) return 0;
  const std::size_t last = rest.find_first_not_of('=', 1);
  return last != std::string_view::npos && rest[last] == '[' ? last + 1 : 0;
}

// No pattern can say that the closing bracket has as many `=` as the opening one.
inline std::size_t long_string(std::string_view rest) {
  const std::size_t width = opening_bracket(rest);
  if (width == 0) return 0;
  for (std::size_t at = rest.find(']', width); at != std::string_view::npos; at = rest.find(']', at + 1)) {
    const std::size_t last = rest.find_first_not_of('=', at + 1);
    if (last == at + width - 1 && rest[last] == ']') return last + 1;
  }
  return 0;
}

inline std::size_t comment(std::string_view rest) {
  if (!rest.starts_with("--")) return 0;
  if (opening_bracket(rest.substr(2)) != 0) {
    const std::size_t length = long_string(rest.substr(2));
    return length == 0 ? 0 : 2 + length;
  }
  const std::string_view line = rest.substr(0, rest.find('\n'));
  return std::min(line.size(), line.find('\r'));
}

}  // namespace lua

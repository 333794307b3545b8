// Quoted strings and characters: from a token to its value, and from a value to JSON.
#include <modelcc/detail/scalars.hpp>
#include <modelcc/detail/wording.hpp>

#include <optional>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t unit_escape_size = 6;

/// The value of the \uXXXX that begins `text`.
std::optional<char32_t> escaped_unit(std::string_view text) {
  if (text.size() < unit_escape_size || !text.starts_with("\\u")) {
    return std::nullopt;
  }
  char32_t unit = 0;
  for (const char letter : text.substr(2, 4)) {
    if (digit_value(letter) >= 16) {
      return std::nullopt;
    }
    unit = (unit << 4U) | digit_value(letter);
  }
  return unit;
}

/// What a backslash and this letter stand for, or NUL.
constexpr char escaped_letter(char letter) {
  switch (letter) {
    case 'b':
      return '\b';
    case 'f':
      return '\f';
    case 'n':
      return '\n';
    case 'r':
      return '\r';
    case 't':
      return '\t';
    case '"':
    case '/':
    case '\\':
      return letter;
    default:
      return '\0';
  }
}

/// Decodes the escape that begins `text`, and returns its size. A backslash that begins none stands for itself.
std::size_t append_escape(std::string_view text, std::string& value) {
  if (const char letter = text.size() > 1 ? escaped_letter(text[1]) : '\0'; letter != '\0') {
    value += letter;
    return 2;
  }
  const auto unit = escaped_unit(text);
  if (!unit) {
    value += '\\';
    return 1;
  }
  if (is_high_surrogate(*unit)) {
    if (const auto low = escaped_unit(text.substr(unit_escape_size)); low && is_low_surrogate(*low)) {
      append_utf8(value, join_surrogates(*unit, *low));
      return 2 * unit_escape_size;
    }
  }
  append_utf8(value, is_high_surrogate(*unit) || is_low_surrogate(*unit) ? replacement_character : *unit);
  return unit_escape_size;
}

bool is_plain_in_json(char letter) { return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\'; }

void append_json_character(std::string& out, char32_t code) {
  constexpr std::u32string_view special = U"\"\\\b\f\n\r\t";
  if (const std::size_t index = special.find(code); index != std::u32string_view::npos) {
    out += '\\';
    out += std::string_view("\"\\bfnrt")[index];
  } else if (is_control(code)) {
    out += "\\u";
    out += hexadecimal(code, 4);
  } else {
    append_utf8(out, code);
  }
}

}  // namespace

void read_quoted(std::string_view token, std::string& value) {
  std::string_view rest = token.size() < 2 ? std::string_view() : token.substr(1, token.size() - 2);
  std::size_t backslash = rest.find('\\');
  value.clear();
  if (backslash != std::string_view::npos) [[unlikely]] {
    value.reserve(rest.size());
    for (; backslash != std::string_view::npos; backslash = rest.find('\\')) {
      value += rest.substr(0, backslash);
      rest.remove_prefix(backslash + append_escape(rest.substr(backslash), value));
    }
  }
  value += rest;
}

bool read_character(std::string_view text, char32_t& value) {
  if (text.empty()) {
    return false;
  }
  const Decoded character = decode_utf8(text);
  if (!character.valid || character.length != text.size()) {
    return false;
  }
  value = character.code_point;
  return true;
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    std::size_t plain = 0;
    while (plain < text.size() && is_plain_in_json(text[plain])) {
      ++plain;
    }
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (!text.empty()) {
      const Decoded character = decode_utf8(text);
      append_json_character(out, character.code_point);
      text.remove_prefix(character.length);
    }
  }
  out += '"';
}

}  // namespace modelcc::detail

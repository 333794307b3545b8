#include "modelcc/analysis/text.hpp"

#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

namespace modelcc::analysis {
namespace {

icu::UnicodeString decode(std::string_view text) {
  return icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
}

std::string encode(const icu::UnicodeString& text) {
  std::string bytes;
  return text.toUTF8String(bytes);
}

std::string hexadecimal(unsigned char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  return {digits[byte / 16], digits[byte % 16]};
}

std::string visible(char character) {
  const auto byte = static_cast<unsigned char>(character);
  if (character == '\n') return "\\n";
  if (character == '\r') return "\\r";
  if (character == '\t') return "\\t";
  return byte < 0x20 ? "\\u00" + hexadecimal(byte) : std::string(1, character);
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char character : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (character == to[column - 1] ? 0 : 1);
      diagonal = std::exchange(row[column], std::min({replaced, row[column] + 1, row[column - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

bool is_utf8(std::string_view text) { return encode(decode(text)) == text; }

// Simple folding, a code point at a time, as in patterns: `ß` does not match `ss`.
std::string fold_case(std::string_view text) {
  const icu::UnicodeString decoded = decode(text);
  icu::UnicodeString folded;
  for (std::int32_t index = 0; index < decoded.length(); index = decoded.moveIndex32(index, 1)) {
    folded.append(u_foldCase(decoded.char32At(index), U_FOLD_CASE_DEFAULT));
  }
  return encode(folded);
}

std::string in_quotes(std::string_view text) {
  std::string result = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\') result += '\\';
    result += visible(character);
  }
  return result + '"';
}

std::string code(std::string_view text) {
  std::string result = "`";
  for (const char character : text) result += visible(character);
  return result + '`';
}

std::string escape_pattern(std::string_view text) {
  std::string pattern;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    pattern += byte < 0x80 ? "\\x" + hexadecimal(byte) : std::string(1, character);
  }
  return pattern;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const std::string& part : parts) {
    if (&part != &parts.front()) result += separator;
    result += part;
  }
  return result;
}

std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates) {
  std::string best;
  std::size_t bound = std::max<std::size_t>(2, name.size() / 3) + 1;
  for (const std::string& candidate : candidates) {
    if (const std::size_t distance = edit_distance(name, candidate); distance < bound) {
      bound = distance;
      best = candidate;
    }
  }
  return best;
}

}  // namespace modelcc::analysis

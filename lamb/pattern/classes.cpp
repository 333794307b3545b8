#include "lamb/pattern/classes.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

namespace modelcc::lamb::detail {
namespace {

using namespace std::string_view_literals;

struct AsciiClass {
  std::string_view name;
  std::string_view bounds;  // the first and last character of each range
};

constexpr auto posix_classes = std::to_array<AsciiClass>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"ascii", "\0\x7F"sv},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\r  "},
    {"upper", "AZ"},
    {"word", "09AZ__az"},
    {"xdigit", "09AFaf"},
});

constexpr auto perl_classes = std::to_array<AsciiClass>({{"dD", "09"}, {"sS", "\t\n\f\r  "}, {"wW", "09AZ__az"}});

CharacterSet set_of(const AsciiClass& ascii) {
  std::vector<CharacterRange> ranges;
  for (std::size_t i = 0; i < ascii.bounds.size(); i += 2) {
    ranges.push_back({static_cast<char32_t>(ascii.bounds[i]), static_cast<char32_t>(ascii.bounds[i + 1])});
  }
  return CharacterSet(std::move(ranges));
}

// Case comes first: (?i)[^k] matches neither `k` nor `K`.
CharacterSet adjusted(CharacterSet set, bool ignore_case, bool negated) {
  if (ignore_case) set = set.in_any_case();
  return negated ? set.complement() : std::move(set);
}

// What follows \p or \P.
CharacterSet read_unicode_class(Cursor& cursor, bool ignore_case, bool negated) {
  std::string name;
  if (cursor.take("{")) {
    negated = negated != cursor.take("^");
    name = cursor.take_bytes(cursor.rest().find('}'));
    if (!cursor.take("}")) throw BadPattern("the name of a Unicode class lacks its `}`");
  } else {
    append_utf8(name, cursor.take_character());
  }
  const auto found = std::ranges::find(unicode_classes(), name, &NamedClass::name);
  if (found == unicode_classes().end()) {
    throw BadPattern("there is no Unicode class `" + name +
                     "`; name a category such as `Lu`, a script such as `Greek`, `XID_Start` or `XID_Continue`");
  }
  return adjusted(CharacterSet({found->ranges.begin(), found->ranges.end()}), ignore_case, negated);
}

std::optional<CharacterSet> read_posix_class(Cursor& cursor, bool ignore_case) {
  if (!cursor.sees("[:")) return std::nullopt;
  const std::size_t close = cursor.rest().find(":]", 2);
  if (close == std::string_view::npos) return std::nullopt;
  const Cursor start = cursor;
  Cursor name(cursor.take_bytes(close + 2).substr(2, close - 2));
  const bool negated = name.take("^");
  for (const AsciiClass& posix : posix_classes) {
    if (posix.name == name.rest()) return adjusted(set_of(posix), ignore_case, negated);
  }
  throw BadPattern("there is no class " + cursor.quote_since(start));
}

// What follows \x.
std::optional<char32_t> read_hexadecimal(Cursor& cursor) {
  const bool braced = cursor.take("{");
  const std::string_view digits = cursor.take_bytes(braced ? cursor.rest().find('}') : 2);
  if (braced ? !cursor.take("}") : digits.size() != 2) return std::nullopt;
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  if (error != std::errc() || end != digits.data() + digits.size() || value > last_code_point) return std::nullopt;
  return value;
}

// What follows a backslash.
std::optional<char32_t> read_escape(Cursor& cursor) {
  constexpr std::string_view octal_digits = "01234567";
  constexpr std::u32string_view control_names = U"abtnvfr";  // in the order of their codes
  const char32_t first = cursor.take_character();
  if (first == 'x') return read_hexadecimal(cursor);
  if (first == '0' || (first >= '1' && first <= '7' && cursor.sees_one_of(octal_digits))) {
    char32_t value = first - '0';
    for (int i = 0; i < 2 && cursor.sees_one_of(octal_digits); ++i) value = value * 8 + (cursor.take_character() - '0');
    return value;
  }
  if (const std::size_t index = control_names.find(first); index != std::u32string_view::npos && first != 'b') {
    return static_cast<char32_t>('\a' + index);
  }
  if (first == '_' || (first < 0x80 && !is_xid_continue(first))) return first;
  return std::nullopt;
}

CharacterSet read_range(Cursor& cursor) {
  const Cursor start = cursor;
  const char32_t first = read_character(cursor);
  if (cursor.sees("-]") || cursor.rest() == "-" || !cursor.take("-")) return {first, first};
  const char32_t last = read_character(cursor);
  if (last < first) throw BadPattern("the range " + cursor.quote_since(start) + " runs backwards");
  return {first, last};
}

CharacterSet read_class_item(Cursor& cursor, bool ignore_case) {
  if (auto set = read_posix_class(cursor, ignore_case)) return *std::move(set);
  if (auto set = read_class_escape(cursor, ignore_case)) return *std::move(set);
  return adjusted(read_range(cursor), ignore_case, false);
}

}  // namespace

char32_t read_character(Cursor& cursor) {
  const Cursor start = cursor;
  if (!cursor.take("\\")) return cursor.take_character();
  if (cursor.at_end()) throw BadPattern(R"(it ends in a lone `\`; write `\\` for a backslash)");
  if (const auto character = read_escape(cursor)) return *character;
  const std::string hint = start.sees("\\u") || start.sees("\\U") ? R"(; write a code point as `\x{20AC}`)" : "";
  throw BadPattern(cursor.quote_since(start) + " is not a valid escape here" + hint);
}

std::optional<CharacterSet> read_class_escape(Cursor& cursor, bool ignore_case) {
  if (!cursor.sees("\\") || cursor.rest().size() < 2) return std::nullopt;
  if (cursor.take("\\p")) return read_unicode_class(cursor, ignore_case, false);
  if (cursor.take("\\P")) return read_unicode_class(cursor, ignore_case, true);
  const char letter = cursor.rest()[1];
  for (const AsciiClass& perl : perl_classes) {
    if (letter != perl.name[0] && letter != perl.name[1]) continue;
    cursor.take_bytes(2);
    return adjusted(set_of(perl), ignore_case, letter == perl.name[1]);
  }
  return std::nullopt;
}

CharacterSet read_bracketed_class(Cursor& cursor, bool ignore_case) {
  const bool negated = cursor.take("^");
  std::vector<CharacterRange> ranges;
  // A `]` that comes first stands for itself.
  for (bool first = true; first || !cursor.take("]"); first = false) {
    if (cursor.at_end()) throw BadPattern(R"(a `[` lacks its `]`; write `\[` for the character)");
    const CharacterSet item = read_class_item(cursor, ignore_case);
    ranges.insert(ranges.end(), item.ranges().begin(), item.ranges().end());
  }
  return adjusted(CharacterSet(std::move(ranges)), false, negated);
}

}  // namespace modelcc::lamb::detail

// Recursive descent over RE2's syntax. What an automaton without context cannot do is refused, with what to do instead.
#include "lamb/pattern/parser.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "lamb/pattern/classes.hpp"
#include "lamb/pattern/cursor.hpp"

namespace modelcc::lamb::detail {
namespace {

constexpr std::size_t max_length = 100'000;
constexpr std::uint32_t max_depth = 200;
constexpr std::uint32_t max_count = 1000;
constexpr std::string_view digits = "0123456789";

using Kind = Expression::Kind;

struct Flags {
  bool ignore_case = false;
  bool dot_matches_line_end = false;
  bool ungreedy = false;
};

struct Bounds {
  std::uint32_t minimum;
  std::uint32_t maximum;
};

Expression one_of(CharacterSet characters) {
  return {.kind = Kind::character, .nullable = false, .characters = std::move(characters)};
}

Expression exactly(char32_t character, bool ignore_case) {
  CharacterSet set(character, character);
  return one_of(ignore_case ? set.in_any_case() : std::move(set));
}

Expression joined(Kind kind, std::vector<Expression> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  const bool nullable = kind == Kind::choice ? std::ranges::any_of(parts, &Expression::nullable)
                                             : std::ranges::all_of(parts, &Expression::nullable);
  return {.kind = kind, .nullable = nullable, .parts = std::move(parts)};
}

// Counts above the limit all read as one more than it. As in RE2, a leading zero makes no count.
std::optional<std::uint32_t> read_count(Cursor& cursor) {
  const std::string_view text = cursor.take_bytes(cursor.rest().find_first_not_of(digits));
  if (text.empty() || (text.size() > 1 && text[0] == '0')) return std::nullopt;
  std::uint32_t count = 0;
  for (const char digit : text) count = std::min((count * 10) + static_cast<std::uint32_t>(digit - '0'), max_count + 1);
  return count;
}

// A `{` that opens no counts stands for itself.
std::optional<Bounds> read_counts(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!ahead.take("{")) return std::nullopt;
  const auto minimum = read_count(ahead);
  auto maximum = minimum;
  if (ahead.take(",")) maximum = ahead.sees("}") ? Expression::unbounded : read_count(ahead);
  if (!minimum || !maximum || !ahead.take("}")) return std::nullopt;
  if (*minimum > max_count || *maximum == max_count + 1) {
    throw BadPattern(ahead.quote_since(cursor) + " counts beyond " + std::to_string(max_count));
  }
  if (*maximum < *minimum) throw BadPattern(ahead.quote_since(cursor) + " counts backwards");
  cursor = ahead;
  return Bounds{*minimum, *maximum};
}

std::optional<Bounds> read_bounds(Cursor& cursor) {
  if (cursor.take("*")) return Bounds{0, Expression::unbounded};
  if (cursor.take("+")) return Bounds{1, Expression::unbounded};
  if (cursor.take("?")) return Bounds{0, 1};
  return read_counts(cursor);
}

bool take_back_reference(Cursor& cursor) {
  if (cursor.take("(?P=") || cursor.take("\\k") || cursor.take("\\g")) return true;
  Cursor ahead = cursor;
  if (!ahead.take("\\") || !ahead.sees_one_of("123456789")) return false;
  if (ahead.take_character() <= '7' && ahead.sees_one_of("01234567")) return false;  // an octal escape
  cursor = ahead;
  return true;
}

void refuse_context(const Cursor& start) {
  if (!start.sees_one_of("^$\\(")) return;
  Cursor cursor = start;
  const auto refuse = [&](const char* why) { throw BadPattern(cursor.quote_since(start) + why); };
  if (cursor.take("^") || cursor.take("\\A")) {
    refuse(R"( is an anchor; remove it, since a pattern always matches where its token starts, or write `\^` for )"
           "the character");
  }
  if (cursor.take("$") || cursor.take("\\z") || cursor.take("\\Z")) {
    refuse(R"( is an anchor; remove it, use `line_end` for the end of a line, or write `\$` for the character)");
  }
  if (cursor.take("\\b") || cursor.take("\\B")) {
    refuse(" is an anchor; use a `literal`, which does not match inside a longer word, or a `matcher`");
  }
  if (cursor.take("(?=") || cursor.take("(?!") || cursor.take("(?<=") || cursor.take("(?<!")) {
    refuse(" is look-around, which a pattern cannot do; use a `matcher` function");
  }
  if (take_back_reference(cursor)) refuse(" is a back-reference, which a pattern cannot do; use a `matcher` function");
}

// NOLINTBEGIN(misc-no-recursion): no deeper than max_depth
class Parser {
 public:
  Parser(std::string_view text, bool ignore_case) : cursor_(text), flags_{.ignore_case = ignore_case} {}

  Pattern read() {
    Expression root = read_choice();
    if (!cursor_.at_end()) throw BadPattern("a `)` closes nothing; write `\\)` for the character");
    return {std::move(root), has_lazy_repeat_};
  }

 private:
  Expression read_choice() {
    std::vector<Expression> alternatives;
    alternatives.push_back(read_sequence());
    while (cursor_.take("|")) alternatives.push_back(read_sequence());
    return joined(Kind::choice, std::move(alternatives));
  }

  Expression read_sequence() {
    std::vector<Expression> parts;
    std::size_t repeated = 0;  // the number of parts when the last of them was repeated
    while (!cursor_.at_end() && !cursor_.sees_one_of("|)")) {
      const Cursor start = cursor_;
      const auto bounds = read_bounds(cursor_);
      if (!bounds) {
        read_atoms(parts);
      } else if (parts.empty()) {
        throw BadPattern(cursor_.quote_since(start) + R"( has nothing to repeat; put `\` before it for the character)");
      } else if (repeated == parts.size()) {
        throw BadPattern(cursor_.quote_since(start) + " follows another quantifier; remove it, or add brackets");
      } else {
        parts.back() = repeat(std::move(parts.back()), *bounds, cursor_.take("?") != flags_.ungreedy);
        repeated = parts.size();
      }
    }
    return joined(Kind::sequence, std::move(parts));
  }

  Expression repeat(Expression body, Bounds bounds, bool lazy) {
    has_lazy_repeat_ = has_lazy_repeat_ || lazy;
    Expression result{.kind = Kind::repeat,
                      .nullable = body.nullable || bounds.minimum == 0,
                      .minimum = bounds.minimum,
                      .maximum = bounds.maximum,
                      .lazy = lazy};
    result.parts.push_back(std::move(body));
    return result;
  }

  // Quoted text is any number of atoms, and a change of flags is none.
  void read_atoms(std::vector<Expression>& parts) {
    refuse_context(cursor_);
    if (cursor_.take("\\Q")) {
      while (!cursor_.at_end() && !cursor_.take("\\E")) {
        parts.push_back(exactly(cursor_.take_character(), flags_.ignore_case));
      }
    } else if (cursor_.take("(")) {
      const Flags outer = flags_;
      if (!read_group_opening()) return;
      parts.push_back(read_group_body());
      flags_ = outer;
    } else {
      parts.push_back(read_single());
    }
  }

  Expression read_single() {
    if (cursor_.take(".")) {
      return one_of((flags_.dot_matches_line_end ? CharacterSet() : CharacterSet('\n', '\n')).complement());
    }
    if (cursor_.take("\\C")) return {.kind = Kind::any_byte, .nullable = false};
    if (cursor_.take("[")) return one_of(read_bracketed_class(cursor_, flags_.ignore_case));
    if (auto set = read_class_escape(cursor_, flags_.ignore_case)) return one_of(*std::move(set));
    return exactly(read_character(cursor_), flags_.ignore_case);
  }

  Expression read_group_body() {
    if (++depth_ > max_depth) throw BadPattern("its brackets nest more than " + std::to_string(max_depth) + " deep");
    Expression body = read_choice();
    if (!cursor_.take(")")) throw BadPattern(R"(a `(` lacks its `)`; write `\(` for the character)");
    --depth_;
    return body;
  }

  // What follows a `(`. False if it only set flags, and is closed.
  bool read_group_opening() {
    if (cursor_.take("?P<") || cursor_.take("?<")) {
      bool named = false;
      for (; !cursor_.at_end() && is_xid_continue(decode_utf8(cursor_.rest()).code_point); named = true) {
        cursor_.take_character();
      }
      if (!named || !cursor_.take(">")) throw BadPattern("a named group is written `(?P<name>...)`");
      return true;
    }
    if (!cursor_.take("?")) return true;
    read_flags(true);
    const bool complete = !cursor_.take("-") || read_flags(false);
    if (complete && cursor_.take(":")) return true;
    if (complete && cursor_.take(")")) return false;
    throw BadPattern("`(?` takes the flags `i`, `m`, `s` and `U`, as in `(?i)`, `(?-i)` or `(?s:...)`");
  }

  // False if there are none. `m` concerns only anchors.
  bool read_flags(bool value) {
    bool any = false;
    for (; cursor_.sees_one_of("imsU"); any = true) {
      const char32_t flag = cursor_.take_character();
      if (flag == 'i') flags_.ignore_case = value;
      if (flag == 's') flags_.dot_matches_line_end = value;
      if (flag == 'U') flags_.ungreedy = value;
    }
    return any;
  }

  Cursor cursor_;
  Flags flags_;
  std::uint32_t depth_ = 0;
  bool has_lazy_repeat_ = false;
};
// NOLINTEND(misc-no-recursion)

void check_length(std::string_view text) {
  if (text.size() > max_length) throw BadPattern("it is longer than " + std::to_string(max_length) + " bytes");
}

}  // namespace

Pattern parse_pattern(std::string_view text, bool ignore_case) {
  check_length(text);
  return Parser(text, ignore_case).read();
}

Pattern parse_literal(std::string_view text, bool ignore_case) {
  check_length(text);
  if (text.empty()) throw BadPattern("it is empty");
  std::vector<Expression> parts;
  for (Cursor cursor(text); !cursor.at_end();) parts.push_back(exactly(cursor.take_character(), ignore_case));
  return {joined(Kind::sequence, std::move(parts))};
}

}  // namespace modelcc::lamb::detail

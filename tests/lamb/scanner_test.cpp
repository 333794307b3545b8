// The scanner's short cuts: glances, runs of bytes, and remembered scans.
#include "modelcc/lamb/detail/scanner.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "lamb/automaton/pack.hpp"
#include "modelcc/lamb/detail/byte_run.hpp"
#include "tests/lamb/support.hpp"

namespace modelcc::lamb::test {
namespace {

using detail::Glance;
using detail::Match;
using detail::raw;
using detail::Scanner;
using detail::scanner_of;

constexpr const char* comment = R"((?s)/\*.*?\*/)";

// The sure tokens with their end, then the unsure ones.
std::string glance(const Lexer& lexer, std::string_view text) {
  const Glance seen = scanner_of(lexer, text).glance(0);
  const auto name = [&](TokenType type) { return lexer.specification().tokens[raw(type)].name; };
  std::string result;
  for (const TokenType type : detail::tables_of(lexer).sure(seen.outcome)) result += name(type) + ' ';
  if (!result.empty()) result += std::to_string(seen.end);
  for (const TokenType type : detail::tables_of(lexer).unsure(seen.outcome)) result += " ?" + name(type);
  return result;
}

TEST(Glance, IsPreciseInCommonCases) {
  const Lexer lexer({.tokens = {literal("let"), pattern("name", identifier_pattern), literal("<"), literal("<="),
                                pattern("int", "[0-9]+"),
                                with(&TokenRule::no_point_after_digit, pattern("real", R"(\d+(\.\d+)?|\.\d+)")),
                                pattern("string", R"("([^"\\]|\\.)*")"), line_end()}});
  EXPECT_EQ(glance(lexer, "letter "), "name 6");
  EXPECT_EQ(glance(lexer, "größe"), "name 7");
  EXPECT_EQ(glance(lexer, "let x"), "let name 3");
  EXPECT_EQ(glance(lexer, "<=1"), "<= 2 ?<");
  EXPECT_EQ(glance(lexer, "1.5"), "real 3 ?int");
  EXPECT_EQ(glance(lexer, ".5"), "real 2");
  EXPECT_EQ(glance(lexer, R"("é, and more than one block \" of text" )"), "string 40");
  EXPECT_EQ(glance(lexer, "\n"), " ?end");
  EXPECT_EQ(glance(lexer, ""), " ?end");
  EXPECT_EQ(glance(lexer, "?"), "");
  EXPECT_EQ(glance(Lexer({.tokens = {literal("true")}}), "truer"), "");
  EXPECT_EQ(glance(Lexer({.tokens = {literal("if"), pattern("name", "[a-z-]+")}, .identifier = "[a-z-]+"}), "if-"),
            "name 3");
}

TokenRule random_rule(Random& random, std::size_t token_count) {
  static const Texts literals = {"a", "ab", "b", "a-", "a-b", ".", "..", "1", "é", "aé", "\n", "-"};
  static const Texts patterns = {"[ab]+", "[abé1]+", "a*",     "ab",     "\\d+",      R"(\d*\.\d+)", "\\.",
                                 "-.*?-", "[^ ]",    "(ab)+1", "a[-a]*", "\\s*[ab]b", "[ab]+€",      "(?s).*#"};
  TokenRule rule = random.one_in(2) ? literal(random.pick(literals)) : pattern("", random.pick(patterns));
  if (random.one_in(6)) rule = random.one_in(2) ? line_end() : matcher("");
  for (bool* flag : {&rule.ignore_case, &rule.excludes_keywords, &rule.no_point_after_digit, &rule.checked}) {
    *flag = random.one_in(5);
  }
  if (random.one_in(3)) rule.precedes.push_back(TokenType{random.below(token_count)});
  return rule;
}

Specification random_specification(Random& random) {
  Specification specification;
  const std::size_t count = 1 + random.below(6);
  while (specification.tokens.size() < count) specification.tokens.push_back(random_rule(random, count));
  while (random.one_in(2))
    specification.skips.push_back(random.pick({"#.*", "#[^#]*#", " +", " -", "[ .]{1,2}", "€*"}));
  specification.keep_whitespace = random.one_in(3);
  if (random.one_in(3)) specification.identifier = random.pick({"[ab-]+", "[ab]+(-[ab]+)*"});
  return specification;
}

Lexer random_lexer(Random& random) {
  return Lexer(random_specification(random),
               {.match = [](TokenType, std::string_view rest) { return rest.starts_with("ab") ? 2U : 0U; },
                .accepts = [](TokenType type, std::string_view text) { return (text.size() + raw(type)) % 2 == 0; }});
}

// Has no terminator and no spare capacity, so that a sanitizer sees any read beyond it.
class RandomText {
 public:
  RandomText(Random& random, std::size_t max_pieces, std::size_t max_run) {
    static const Texts pieces = {"a", "a", "b", "ab", "A", "1", ".", "-", " ", "\n", "\r", "#", "é", "€", "\xC3"};
    std::string text;
    for (std::size_t count = random.below(max_pieces + 1); count > 0; --count) {
      const std::string piece = random.text(pieces, 2);
      text += repeated(piece, 1 + random.below(max_run));
    }
    bytes_ = std::vector<char>(text.begin(), text.end());
  }

  std::string_view view() const { return {bytes_.data(), bytes_.size()}; }

 private:
  std::vector<char> bytes_;
};

void expect_glance_agrees(const Lexer& lexer, Scanner& scanner, std::uint32_t at) {
  const detail::Tables& tables = scanner.tables();
  const Glance seen = scanner.glance(at);
  EXPECT_EQ(seen.outcome == detail::end_outcome, at == scanner.text().size());
  // Only in valid UTF-8 is a glance right; in other text it has just to stay within the text.
  EXPECT_LE(seen.end, scanner.text().size());
  for (std::size_t next = at; next < scanner.text().size(); next += detail::decode_utf8(scanner.text(), next).length) {
    if (!detail::decode_utf8(scanner.text(), next).valid) return;
  }
  std::vector<Match> expected;
  for (const TokenType type : tables.sure(seen.outcome)) {
    const std::string_view text = scanner.text().substr(at, seen.end - at);
    if (!tables.is_checked(type) || detail::callbacks_of(lexer).accepts(type, text))
      expected.push_back({type, seen.end});
  }
  std::vector<Match> found = all_matches(scanner, at);
  std::erase_if(found, [&](const Match& match) {
    return tables.is_matcher(match.type) || std::ranges::binary_search(tables.unsure(seen.outcome), match.type);
  });
  EXPECT_EQ(found, expected) << "at " << at << " of " << scanner.text();
}

TEST(Glance, AgreesWithMatches) {
  Random random(3);
  for (int round = 0; round < 1000 && !HasFailure(); ++round) {
    const Lexer lexer = random_lexer(random);
    for (int i = 0; i < 8; ++i) {
      const RandomText text(random, 8, i == 0 ? 20 : 1);
      Scanner scanner = scanner_of(lexer, text.view());
      for (std::uint32_t at = 0; at <= text.view().size(); ++at) expect_glance_agrees(lexer, scanner, at);
    }
  }
}

TEST(Scanner, RemembersWhatAFreshOneFinds) {
  Random random(4);
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    const Lexer lexer = random_lexer(random);
    const RandomText text(random, 6, 60);
    Scanner veteran = scanner_of(lexer, text.view());
    for (std::size_t i = 0; i < 2 * text.view().size(); ++i) {
      const std::uint32_t at = random.below(text.view().size());
      Scanner fresh = scanner_of(lexer, text.view());
      ASSERT_EQ(veteran.skip(at), fresh.skip(at));
      ASSERT_EQ(all_matches(veteran, at), all_matches(fresh, at));
      ASSERT_EQ(veteran.reach(at), fresh.reach(at));
      expect_glance_agrees(lexer, veteran, at);
    }
  }
}

TEST(Scanner, SkipsAsRe2Does) {
  Random random(5);
  for (int round = 0; round < 300; ++round) {
    Specification specification = random_specification(random);
    specification.tokens.clear();
    std::string any = specification.keep_whitespace ? "" : "[[:space:]]+";
    for (const std::string& skip : specification.skips) any += '|' + skip;
    const Oracle oracle(any, true);
    const Lexer lexer(specification);
    const std::string text = random.text({" ", " ", "\n", "#", "-", ".", "€", "a", repeated(" ", 20)}, 20);
    Scanner scanner = scanner_of(lexer, text);
    for (std::uint32_t at = 0; at <= text.size(); ++at) {
      std::size_t end = at;
      while (const std::size_t length = oracle.match_length(text.substr(end)).value_or(0)) end += length;
      ASSERT_EQ(scanner.skip(at), end) << any << " at " << at << " of " << text;
    }
  }
}

TEST(Scanner, AsksUserCodeOnlyWhereTheAnswerNeedsIt) {
  int calls = 0;
  const Lexer lexer({.tokens = {preceding(1, with(&TokenRule::checked, pattern("a", "a"))), pattern("word", "[a-z]+"),
                                matcher("other")}},
                    {.match = [&](TokenType, std::string_view) { return ++calls, 0U; },
                     .accepts = [&](TokenType, std::string_view) { return ++calls, false; }});
  Scanner scanner = scanner_of(lexer, "ab a");
  std::vector<Match> found;
  std::vector<Match> refused;
  scanner.matches(0, std::vector{0b010U}, found, &refused);
  EXPECT_EQ(calls, 0);
  scanner.matches(3, std::vector{0b011U}, found, &refused);
  EXPECT_EQ(calls, 1);
  EXPECT_EQ(found, (std::vector<Match>{{TokenType{1}, 2}, {TokenType{1}, 4}}));
  EXPECT_EQ(refused, (std::vector<Match>{{TokenType{0}, 4}}));
}

TEST(Scanner, ReachesAsFarAsAnUnclosedToken) {
  const Lexer lexer({.tokens = {pattern("string", "'.*'"), literal("é")}, .skips = {comment}});
  EXPECT_EQ(scanner_of(lexer, "'abc\nd").reach(0), 4U);
  EXPECT_EQ(scanner_of(lexer, "/* a\nb").reach(0), 6U);
  EXPECT_EQ(scanner_of(lexer, "è").reach(0), 0U);
}

// Asks everything at every position. Quadratic work would take thousands of steps for each byte.
void expect_linear(const Specification& specification, const std::string& text) {
  const Lexer lexer(specification);
  Scanner scanner = scanner_of(lexer, text);
  scanner.start();
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    scanner.skip(at);
    scanner.glance(at);
    all_matches(scanner, at);
  }
  EXPECT_GE(scanner.steps(), text.size());
  EXPECT_LT(scanner.steps(), 250 * text.size()) << text.substr(0, 10);
}

TEST(Scanner, IsLinearOnAnyText) {
  constexpr std::size_t count = 10'000;
  expect_linear({.tokens = {literal("/"), literal("*")}, .skips = {comment}}, repeated("/* ", count));
  expect_linear({.tokens = {literal("/"), pattern("comment", comment)}}, repeated("/* ", count));
  expect_linear({.tokens = {literal("a"), pattern("run", "a+")}}, repeated("a", count));
  expect_linear({.tokens = {pattern("triples", "(aaa)*b")}}, repeated("a", count));
  expect_linear({.tokens = {literal("a")}}, repeated(" ", count));
  expect_linear({.tokens = {literal("a")}, .skips = {comment}}, repeated("/**/", count));
  expect_linear({.tokens = {line_end()}}, "a" + repeated("\n", count));
  expect_linear({.tokens = {line_end()}, .skips = {"#.*"}}, "a" + repeated("#\n", count) + "a");
}

TEST(ByteRun, BlocksAgreeWithSingleBytes) {
  Random random(6);
  for (int round = 0; round < 2000; ++round) {
    detail::ByteSet bytes;
    std::vector<char> members;
    for (std::size_t ranges = 1 + random.below(detail::ranges_per_set); ranges > 0; --ranges) {
      const std::uint32_t first = round == 0 ? 0 : random.below(256);
      const std::uint32_t last = round == 0 ? 255 : first + random.below(256 - first);
      for (std::uint32_t byte = first; byte <= last; ++byte) {
        bytes.set(byte);
        members.push_back(static_cast<char>(byte));
      }
    }
    std::vector<char> text(random.below(70));
    for (char& byte : text) {
      byte = random.one_in(20) ? static_cast<char>(random.below(256)) : members[random.below(members.size())];
    }
    const auto end = std::ranges::find_if(text, [&](char byte) { return !bytes[static_cast<std::uint8_t>(byte)]; });
    const auto expected = static_cast<std::size_t>(end - text.begin());
    const std::vector<std::uint8_t> set = detail::pack(bytes);
    ASSERT_EQ(detail::run_end(set.data(), text.data(), 0, text.size()), expected);
    ASSERT_EQ(detail::portable_run_end(set.data(), text.data(), 0, text.size()), expected);
  }
}

}  // namespace
}  // namespace modelcc::lamb::test

// Single patterns: their syntax and meaning against RE2, their errors, and Unicode.
#include "modelcc/lamb/pattern.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <utility>

#include "modelcc/lamb/detail/unicode.hpp"
#include "tests/lamb/support.hpp"

namespace modelcc::lamb::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Optional;

Lexer lexer_of(std::string_view text) { return Lexer({.tokens = {pattern("token", text)}, .keep_whitespace = true}); }

std::optional<std::size_t> match_length(const Lexer& lexer, std::string_view text) {
  detail::Scanner scanner = detail::scanner_of(lexer, text);
  const auto found = all_matches(scanner, 0);
  return found.empty() ? std::nullopt : std::optional<std::size_t>(found[0].end);
}

std::string utf8(char32_t character) {
  std::string text;
  detail::append_utf8(text, character);
  return text;
}

struct RandomPattern {
  std::string text;
  bool lazy = false;
};

// NOLINTNEXTLINE(misc-no-recursion)
RandomPattern random_pattern(Random& random, int depth) {
  static const Texts atoms = {
      "a",      "a",       "b",     "b",           "c",    "k",        "é",      "😀",           ".",
      "(?s:.)", "[ab]",    "[^a]",  "\\d",         "\\W",  "\\s",      "\\x61",  "\\n",          "[α-ω]",
      "[^é]",   "\\p{Nl}", "\\141", "[[:upper:]]", "[]a]", "\\Qa.\\E", "[^\\w]", "[b-\\x{3000}]"};
  static const Texts quantifiers = {"*", "?", "{0,2}", "+", "{2}", "{1,3}", "{2,}"};
  if (depth == 0) return {random.one_in(20) ? "(?:)" : random.pick(atoms)};
  const RandomPattern a = random_pattern(random, depth - 1);
  const std::uint32_t shape = random.below(10);
  if (shape == 0) return {"(?i:" + a.text + ")", a.lazy};
  if (shape < 5) {
    const std::string& quantifier = random.pick(quantifiers);
    const bool lazy = random.one_in(4);
    return {"(" + a.text + ")" + quantifier + (lazy ? "?" : ""), a.lazy || lazy};
  }
  const RandomPattern b = random_pattern(random, static_cast<int>(random.below(depth)));
  if (shape < 7) return {"(?:" + a.text + "|" + b.text + ")", a.lazy || b.lazy};
  return {a.text + b.text, a.lazy || b.lazy};
}

TEST(Pattern, MatchesAsRe2Does) {
  const Texts pieces = {"a", "a", "a",  "b", "b", "c",  "A", "K", "\u212A",
                        "é", "É", "😀", "1", " ", "\n", ".", "ς", "Ⅳ"};
  Random random(1);
  for (int round = 0; round < 1000; ++round) {
    const RandomPattern tried = random_pattern(random, 1 + (round % 4));
    const Oracle oracle(tried.text, !tried.lazy);
    ASSERT_TRUE(oracle.ok()) << tried.text;
    const Lexer lexer = lexer_of(tried.text);
    for (int i = 0; i < 25; ++i) {
      const std::string text = random.text(pieces, 8);
      ASSERT_EQ(match_length(lexer, text), oracle.match_length(text)) << tried.text << " on " << text;
    }
  }
}

TEST(Pattern, HasRe2sSyntax) {
  const Texts syntax = {"a", "b",    "(",   ")",     "[",         "]",      "[^", "-", "|",       "*", "+",
                        "{", "}",    "1",   "2",     "0",         ",",      "\\", "x", "d",       "Q", "\\E",
                        ":", "(?i)", "(?:", "(?-s:", "[:alpha:]", "[:^x:]", ".",  "_", "\\p{Lt}", "t"};
  const Texts pieces = {"a", "b", "A", "-", "]", "{", "}", "1", "2", ",", ":", "x", "\t", "\n"};
  Random random(2);
  for (int round = 0; round < 5000; ++round) {
    const std::string tried = random.text(syntax, 6);
    const std::string error = check_pattern(tried).value_or("");
    // RE2 has anchors, and lets a change of flags hide one quantifier from the next.
    if (error.find("anchor") != std::string::npos || (!error.empty() && tried.find("(?i)") != std::string::npos))
      continue;
    const Oracle oracle(tried, true);
    ASSERT_EQ(error.empty(), oracle.ok()) << tried << ": " << error;
    if (!error.empty()) continue;
    const Lexer lexer = lexer_of(tried);
    for (int i = 0; i < 8; ++i) {
      const std::string text = i == 0 ? tried : random.text(pieces, 3);
      ASSERT_EQ(match_length(lexer, text), oracle.match_length(text)) << tried << " on " << text;
    }
  }
}

// The characters tried are old enough that RE2 and ICU agree on them, whichever version of Unicode each has.
TEST(Pattern, HasRe2sClasses) {
  std::vector<char32_t> characters = {0x7FF, 0x800, 0x212A, 0x4E2D, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10400, 0x10FFFF};
  for (char32_t character = 0; character < 0x500; ++character) characters.push_back(character);
  for (const char* tried : {"\\pL", "\\PN", "\\pC", "\\p{^Greek}", "(?i)\\P{Lu}", "\\p{Han}", "\\p{Any}", "(?i)[^k-s]",
                            "(?i)\\W", "\\S", "[[:punct:][:cntrl:]]", "[[:^space:]]", "[[:graph:][:blank:]]",
                            "[[:xdigit:]]", "(?i)[σǅ]", "[\\a\\f\\t\\r\\v\\0]", "\\C"}) {
    const Lexer lexer = lexer_of(tried);
    const Oracle oracle(tried, true);
    for (const char32_t character : characters) {
      const std::string text = utf8(character);
      ASSERT_EQ(match_length(lexer, text), oracle.match_length(text)) << tried << " on " << text;
    }
  }
}

TEST(Pattern, LazyQuantifierTakesThePreferredMatch) {
  EXPECT_EQ(match_length(lexer_of(R"((?s)/\*.*?\*/)"), "/* a\n*/ b */"), 7U);
  EXPECT_EQ(match_length(lexer_of("(?U)<.*>"), "<a><b>"), 3U);
  EXPECT_EQ(match_length(lexer_of("(?U)<.*?>"), "<a><b>"), 6U);
  EXPECT_EQ(match_length(lexer_of("a|ab"), "ab"), 2U);
  EXPECT_EQ(match_length(lexer_of("(?P<name>a|ab)c??"), "ab"), 1U);
}

TEST(Pattern, ErrorsQuoteItAndNameTheAlternative) {
  const std::vector<std::pair<std::string, std::string>> cases = {{"^a", "remove it"},
                                                                  {"a$", "`line_end`"},
                                                                  {"a\\b", "`literal`"},
                                                                  {"a(?=b)", "`matcher`"},
                                                                  {"(?<!a)b", "`matcher`"},
                                                                  {"(a)\\1", "`matcher`"},
                                                                  {"(?P=a)", "`matcher`"},
                                                                  {"(a", "lacks its `)`"},
                                                                  {"a)", "closes nothing"},
                                                                  {"[a", "lacks its `]`"},
                                                                  {"[z-a]", "`z-a`"},
                                                                  {"*", "nothing to repeat"},
                                                                  {"a++", "quantifier"},
                                                                  {"a{1001}", "1000"},
                                                                  {"a{3,2}", "backwards"},
                                                                  {"\\p{Elf}", "`Elf`"},
                                                                  {"\\u20AC", "\\x{20AC}"},
                                                                  {"\\x{110000}", "escape"},
                                                                  {"(?x)a", "flags"},
                                                                  {"a\\", "lone"},
                                                                  {"\xFF", "UTF-8"},
                                                                  {repeated("(", 50'000), "deep"},
                                                                  {"(((){1000}){1000}){1000}", "too large"}};
  for (const auto& [text, advice] : cases) {
    EXPECT_THAT(check_pattern(text), Optional(AllOf(HasSubstr('"' + text + '"'), HasSubstr(advice))));
  }
  EXPECT_EQ(check_pattern(R"([$^]\^\$a{1000})"), std::nullopt);
}

std::pair<PatternError::Source, std::size_t> culprit(const Specification& specification) {
  try {
    const Lexer lexer(specification);
  } catch (const PatternError& error) {
    return {error.source(), error.index()};
  }
  ADD_FAILURE() << "no error";
  return {};
}

TEST(Pattern, ErrorSaysWhichIsAtFault) {
  using enum PatternError::Source;
  EXPECT_EQ(culprit({.tokens = {literal("("), pattern("bad", "(")}}), std::pair(token, std::size_t{1}));
  EXPECT_EQ(culprit({.tokens = {literal("")}}).first, token);
  EXPECT_EQ(culprit({.tokens = {matcher("without function")}}).first, token);
  EXPECT_EQ(culprit({.tokens = {preceding(1, literal("a"))}}).first, token);
  EXPECT_EQ(culprit({.tokens = {}, .skips = {"a", "b", "["}}), std::pair(skip, std::size_t{2}));
  EXPECT_EQ(culprit({.tokens = {}, .identifier = "+"}).first, identifier);
  EXPECT_EQ(culprit({.tokens = {pattern("word", "[a-z]+"), pattern("huge", "[ab]*a[ab]{40}"), literal("abba")}}),
            std::pair(token, std::size_t{1}));
}

TEST(Pattern, ShortestMatchIsPlain) {
  EXPECT_EQ(shortest_match(identifier_pattern), "a");
  EXPECT_EQ(shortest_match("\\s*"), " ");
  EXPECT_EQ(shortest_match("(?i)BEGIN|start up"), "begin");
  EXPECT_EQ(shortest_match("[^a-z0-9]{2}é"), "AAé");
  EXPECT_EQ(shortest_match(R"((?s)/\*.*?\*/)"), "/**/");
  EXPECT_EQ(shortest_match(""), std::nullopt);
  EXPECT_EQ(shortest_match("\\P{Any}"), std::nullopt);
  EXPECT_EQ(shortest_match("("), std::nullopt);
}

TEST(Unicode, IdentifiersFollowXid) {
  const Lexer lexer = lexer_of(identifier_pattern);
  for (char32_t character = 0; character <= detail::last_code_point; character += 1 + (character / 500)) {
    if (character >= detail::first_surrogate && character <= detail::last_surrogate) continue;
    const std::string text = utf8(character);
    ASSERT_EQ(detail::decode_utf8(text).code_point, character);
    ASSERT_EQ(match_length(lexer, text).has_value(), character == '_' || detail::is_xid_start(character)) << text;
    ASSERT_EQ(match_length(lexer, "a" + text) > 1U, detail::is_xid_continue(character)) << text;
  }
  EXPECT_EQ(match_length(lexer, "größe中1-"), 11U);
}

TEST(Unicode, InvalidBytesAreNoCharacter) {
  const Lexer lexer = lexer_of("(?s).");
  for (const char* text : {"\x80", "\xC0\x80", "\xC3", "\xC3(", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    EXPECT_FALSE(detail::decode_utf8(text).valid);
    EXPECT_EQ(match_length(lexer, text), std::nullopt);
  }
}

TEST(Unicode, DisplayWidth) {
  EXPECT_EQ(detail::display_width(U'é'), 1);
  EXPECT_EQ(detail::display_width(U'\u0301'), 0);
  EXPECT_EQ(detail::display_width(U'中'), 2);
  EXPECT_EQ(detail::display_width(U'😀'), 2);
}

}  // namespace
}  // namespace modelcc::lamb::test

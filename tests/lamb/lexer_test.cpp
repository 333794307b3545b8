// The rules of tokenisation, through the public API.
#include "modelcc/lamb/lexer.hpp"

#include <gtest/gtest.h>

#include <boost/graph/topological_sort.hpp>
#include <iterator>
#include <stdexcept>

#include "modelcc/lamb/boost_graph.hpp"
#include "tests/lamb/support.hpp"

namespace modelcc::lamb::test {
namespace {

// Each token as name(text), and then where the lexer is stuck, if it is.
std::string tokens(const Lexer& lexer, std::string_view text) {
  const LexicalGraph graph = lexer.scan(text);
  std::string result;
  for (const Token& token : graph.tokens()) {
    if (!result.empty()) result += ' ';
    result += lexer.specification().tokens[static_cast<std::size_t>(token.type)].name;
    result += '(' + std::string(text.substr(token.begin, token.end - token.begin)) + ')';
  }
  if (const auto stuck = graph.stuck_at()) result += '!' + std::to_string(*stuck);
  return result;
}

TokenRule word() { return pattern("word", "[a-z]+"); }

Lexer paper_lexer() {
  return Lexer({.tokens = {pattern("integer", "(-|\\+)?[0-9]+"), pattern("real", "(-|\\+)?[0-9]+\\.[0-9]+"),
                           literal("."), literal("/"), literal("&")}});
}

TEST(Lexer, KeepsEveryTokenisationOfThePapersExample) {
  EXPECT_EQ(tokens(paper_lexer(), "&5.2& /25.20/"),
            "&(&) integer(5) real(5.2) .(.) integer(2) &(&) /(/) integer(25) real(25.20) .(.) integer(20) /(/)");
}

TEST(Lexer, LinksTokens) {
  const LexicalGraph graph = paper_lexer().scan(" &5.2 &");
  const auto list = [](std::span<const TokenId> ids) { return std::vector(ids.begin(), ids.end()); };
  EXPECT_EQ(graph.start(), 1U);
  EXPECT_EQ(graph[TokenId{2}], (Token{TokenType{1}, 2, 5, 6}));
  EXPECT_EQ(list(graph.following(TokenId{0})), (std::vector{TokenId{1}, TokenId{2}}));
  EXPECT_EQ(list(graph.preceding(TokenId{5})), (std::vector{TokenId{2}, TokenId{4}}));
  EXPECT_TRUE(graph.following(TokenId{5}).empty());
}

TEST(Lexer, OffersItsGraphToBoost) {
  const BoostGraph graph = to_boost_graph(paper_lexer().scan("&5.2& /25.20/"));
  std::vector<std::size_t> backwards;
  boost::topological_sort(graph, std::back_inserter(backwards));
  std::vector<int> paths(backwards.size());
  paths.back() = 1;
  for (const std::size_t vertex : backwards) {
    for (const std::size_t next : boost::make_iterator_range(boost::adjacent_vertices(vertex, graph))) {
      paths[vertex] += paths[next];
    }
  }
  EXPECT_EQ(paths.front(), 4);
  EXPECT_EQ(graph[2].end, 4U);
}

TEST(Lexer, IsStuckAtTheFurthestBoundary) {
  EXPECT_EQ(tokens(paper_lexer(), "1.5  ?"), "integer(1) real(1.5) .(.) integer(5)!5");
  EXPECT_EQ(tokens(paper_lexer(), " \xFF"), "!1");
  EXPECT_EQ(tokens(paper_lexer(), " \t\r\n\f\v"), "");
  EXPECT_EQ(tokens(Lexer({}), "a"), "!0");
}

TEST(Lexer, SkipsTheLongestAgainAndAgain) {
  const Lexer lexer({.tokens = {word(), literal("/")}, .skips = {"//.*", R"((?s)/\*.*?\*/)", "#", "#x"}});
  EXPECT_EQ(tokens(lexer, "/* a */ b /**/// c\n/ #xy /* d */"), "word(b) /(/) word(y)");
  EXPECT_EQ(tokens(Lexer({.tokens = {word()}, .skips = {"_*"}, .keep_whitespace = true}), "a__b c"),
            "word(a) word(b)!4");
}

TEST(Lexer, LiteralIsNotFoundInsideAWord) {
  const Lexer lexer({.tokens = {literal("let"), pattern("regex", "let"), literal("é"), literal("<")}});
  EXPECT_EQ(tokens(lexer, "let"), "let(let) regex(let)");
  EXPECT_EQ(tokens(lexer, "letter"), "regex(let)!3");
  EXPECT_EQ(tokens(lexer, "<leté"), "<(<) regex(let) é(é)");
  EXPECT_EQ(tokens(lexer, "é1"), "!0");
  EXPECT_EQ(tokens(lexer, "é€"), "é(é)!2");
}

TEST(Lexer, LiteralYieldsToALongerIdentifier) {
  const Lexer lexer({.tokens = {literal("let"), literal("-")}, .identifier = "-?[a-z]+(-[a-z]+)*"});
  EXPECT_EQ(tokens(lexer, "let-x"), "!0");
  EXPECT_EQ(tokens(lexer, "-let-"), "-(-) let(let) -(-)");
}

TEST(Lexer, IgnoresCase) {
  EXPECT_EQ(tokens(Lexer({.tokens = {with(&TokenRule::ignore_case, literal("év."))}}), "ÉV. Évx"), "év.(ÉV.)!5");
}

TEST(Lexer, ExcludesKeywords) {
  const Lexer lexer({.tokens = {literal("if"), with(&TokenRule::excludes_keywords, word())}});
  EXPECT_EQ(tokens(lexer, "if iffy i"), "if(if) word(iffy) word(i)");
  EXPECT_EQ(tokens(lexer, "if1"), "!0");
}

TEST(Lexer, PrecedesIsTransitiveAndSparesTheLonger) {
  const Lexer lexer({.tokens = {preceding(1, pattern("ab", "ab")), preceding(2, pattern("x", "x")), word()}});
  EXPECT_EQ(tokens(lexer, "ab x q"), "ab(ab) x(x) word(q)");
  EXPECT_EQ(tokens(lexer, "abc"), "ab(ab) word(abc) word(c)");
}

TEST(Lexer, NumberDoesNotStartAtAPointAfterADigit) {
  const Lexer lexer({.tokens = {with(&TokenRule::no_point_after_digit, pattern("real", R"(\d*\.\d+)"))}});
  EXPECT_EQ(tokens(lexer, ".1 .2.3"), "real(.1) real(.2)!5");
}

TEST(Lexer, EmptyTokenStandsWhereNothingLongerMatches) {
  EXPECT_EQ(tokens(Lexer({.tokens = {pattern("as", "a*"), literal(";")}}), "aa;"), "as(aa) as() ;(;) as()");
}

TEST(Lexer, LineEndsAreOneToken) {
  const Lexer lexer({.tokens = {word(), line_end()}, .skips = {"#.*"}});
  EXPECT_EQ(tokens(lexer, "\n#\n a #x\n #y\n\n b\n #z\n"), "word(a) end(\n #y\n\n) word(b) end()");
  EXPECT_EQ(tokens(lexer, "\n\n"), "end()");
  EXPECT_EQ(tokens(Lexer({.tokens = {word(), line_end()}, .keep_whitespace = true}), "a\r\n\nb\r\n"),
            "word(a) end(\r\n\n) word(b) end()");
}

std::size_t nested_brackets(std::string_view rest) {
  std::size_t depth = 0;
  for (std::size_t i = 0; i < rest.size() && rest[0] == '('; ++i) {
    if (rest[i] == '(') ++depth;
    if (rest[i] == ')' && --depth == 0) return i + 1;
  }
  return 0;
}

TEST(Lexer, MatchersFindTokensAndSkippedText) {
  const auto match = [](TokenType, std::string_view rest) { return nested_brackets(rest); };
  EXPECT_EQ(tokens(Lexer({.tokens = {preceding(1, matcher("nest")), literal("(")}}, {.match = match}), "(()) ("),
            "nest((())) ((()");
  EXPECT_EQ(tokens(Lexer({.tokens = {word()}}, {.skip = nested_brackets}), "(a(b)) c (d)(e) f"), "word(c) word(f)");
  const auto overlong = [](TokenType, std::string_view rest) { return rest.size() + 1; };
  EXPECT_EQ(tokens(Lexer({.tokens = {matcher("overlong")}}, {.match = overlong}), "a"), "!0");
}

TEST(Lexer, TokenThatFailsItsCheckDropsNothing) {
  const Lexer lexer({.tokens = {preceding(1, with(&TokenRule::checked, pattern("short", "[a-z]+"))), word()}},
                    {.accepts = [](TokenType, std::string_view text) { return text.size() < 3; }});
  EXPECT_EQ(tokens(lexer, "ab abc"), "short(ab) word(abc)");
}

TEST(Lexer, LetsExceptionsPass) {
  const Lexer lexer({}, {.skip = [](std::string_view) -> std::size_t { throw std::domain_error("mine"); }});
  EXPECT_THROW(lexer.scan("a"), std::domain_error);
}

}  // namespace
}  // namespace modelcc::lamb::test

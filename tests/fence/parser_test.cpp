// The paper's examples, and the promises of the public API.
#include <gmock/gmock.h>

#include <algorithm>
#include <modelcc/fence/boost_graph.hpp>
#include <modelcc/fence/parser.hpp>

namespace modelcc::fence {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;
using Kind = lamb::TokenRule::Kind;

// Each literal is its own name.
lamb::Lexer lexer_of(const std::vector<std::string>& literals) {
  lamb::Specification specification{{{"Number", Kind::pattern, "[0-9]+"}, {"Name", Kind::pattern, "[a-zé]+[0-9]?"}}};
  for (const std::string& literal : literals) specification.tokens.push_back({literal, Kind::literal, literal});
  return lamb::Lexer(specification);
}

std::string grouped(const Node& node) {
  const std::vector<Node> children = node.children();
  if (!node.production()) return std::string(node.text());
  std::string text;
  for (const Node& child : children) text += (text.empty() ? "" : " ") + grouped(child);
  return children.size() == 1 ? text : "(" + text + ")";
}

std::vector<std::string> readings(const Parser& parser, const std::string& text) {
  const ParseGraph graph = parser.parse(text);
  std::vector<std::string> found;
  for (std::uint64_t rank = 0; rank < graph.count(); ++rank) found.push_back(grouped(graph.reading(rank)));
  return found;
}

std::string error_of(const ParseGraph& graph) {
  if (!graph.error()) return "";
  return std::to_string(graph.error()->line) + ":" + std::to_string(graph.error()->column) + ": " +
         graph.error()->message;
}

Parser sums(Associativity associativity) {
  return {lexer_of({"+"}),
          {{{.symbol = "E", .items = {"E", "+", "E"}, .associativity = associativity}, {"E", {"Number"}}}}};
}

std::string sum_of(int operands) {
  std::string text = "1";
  while (--operands > 0) text += " + 1";
  return text;
}

TEST(FencePaper, TheGrammarDecidesAmongTokenisations) {
  const lamb::Lexer lexer({{{"Integer", Kind::pattern, R"((-|\+)?[0-9]+)"},
                            {"Real", Kind::pattern, R"((-|\+)?[0-9]+\.[0-9]+)"},
                            {"Point", Kind::literal, "."},
                            {"Slash", Kind::literal, "/"},
                            {"Ampersand", Kind::literal, "&"}}});
  const Parser parser(lexer, {{{"E", {"A", "B"}},
                               {"A", {"Ampersand", "Real", "Ampersand"}},
                               {"B", {"Slash", "Integer", "Point", "Integer", "Slash"}}}});
  EXPECT_THAT(readings(parser, "&5.2& /25.20/"), ElementsAre("((& 5.2 &) (/ 25 . 20 /))"));
  const ParseGraph graph = parser.parse("&5.2& /25.20/");
  const Node first = graph.reading(0).children().front();
  EXPECT_EQ(first.symbol(), "A");
  EXPECT_EQ(first.production(), 1U);
  EXPECT_EQ(first.text(), "&5.2&");
  EXPECT_EQ(first.children()[1].symbol(), "Real");
}

TEST(FencePaper, CyclesAndEmptyProductionsEnd) {
  const Parser cycle(lexer_of({"c"}), {{{"A", {"c"}}, {"A", {"B"}}, {"B", {"A"}}}});
  EXPECT_THAT(readings(cycle, "c"), ElementsAre("c"));
  const Parser hidden(lexer_of({"c"}), {{{"A", {"E", "A", "c"}}, {"A", {}}, {"E", {}}}});
  EXPECT_THAT(readings(hidden, "c c"), ElementsAre("(() (() () c) c)"));
}

TEST(FencePaper, Associativity) {
  EXPECT_EQ(sums(Associativity::unstated).parse("2+5+3+5+6+2+1+5+6+3").count(), 4862U);
  EXPECT_EQ(sums(Associativity::left).parse("2+5+3+5+6+2+1+5+6+3").count(), 1U);
  EXPECT_THAT(readings(sums(Associativity::left), "1+2+3"), ElementsAre("((1 + 2) + 3)"));
  EXPECT_THAT(readings(sums(Associativity::right), "1+2+3"), ElementsAre("(1 + (2 + 3))"));
  EXPECT_EQ(error_of(sums(Associativity::none).parse("1+2+3")), "1:4: expected the end of the text");
}

TEST(FencePaper, SelectionPrecedence) {
  Grammar grammar{{{"Statement", {"Output"}},
                   {"Statement", {"Call"}, "call"},
                   {"Output", {"output", "(", "Name", ")", ";"}},
                   {"Call", {"Name", "(", "Name", ")", ";"}}}};
  const lamb::Lexer lexer = lexer_of({"output", "(", ")", ";"});
  EXPECT_EQ(Parser(lexer, grammar).parse("output(var);").count(), 2U);
  grammar.productions[0].precedes = {"call"};
  const ParseGraph graph = Parser(lexer, grammar).parse("output(var);");
  ASSERT_EQ(graph.count(), 1U);
  EXPECT_EQ(graph.reading(0).children().front().symbol(), "Output");
  EXPECT_EQ(Parser(lexer, grammar).parse("input(var);").count(), 1U);
}

TEST(FencePaper, CompositionPrecedence) {
  const auto parser = [](Composition composition) {
    return Parser(
        lexer_of({"if", "else"}),
        {{{.symbol = "S", .items = {"if", "Name", "S"}, .name = "if", .composition = composition},
          {.symbol = "S", .items = {"if", "Name", "S", "else", "S"}, .name = "if", .composition = composition},
          {"S", {"Number"}}}});
  };
  const std::string text = "if a if b 1 else 2";
  const std::string inner = "(if a (if b 1 else 2))";
  const std::string outer = "(if a (if b 1) else 2)";
  EXPECT_THAT(readings(parser(Composition::unstated), text), UnorderedElementsAre(inner, outer));
  EXPECT_THAT(readings(parser(Composition::eager), text), ElementsAre(inner));
  EXPECT_THAT(readings(parser(Composition::lazy), text), ElementsAre(outer));
  EXPECT_EQ(error_of(parser(Composition::explicit_).parse(text)),
            "1:1: this `if` can be split in several ways, and its composition is explicit");
}

TEST(FencePaper, CustomConstraints) {
  Grammar grammar = sums(Associativity::unstated).grammar();
  grammar.productions[0].constraint = [](const Node& node) { return node.children().back().text().size() != 3; };
  grammar.productions[1].constraint = [](const Node& node) {
    if (node.text() == "9") throw std::domain_error("nine");
    return node.text() != "0";
  };
  const Parser parser(lexer_of({"+"}), grammar);
  EXPECT_THAT(readings(parser, "1+2+3"), ElementsAre("((1 + 2) + 3)"));
  EXPECT_EQ(error_of(parser.parse("1 +\n 0")), "2:2: this `E` fails its constraint");
  EXPECT_EQ(parser.parse("0").error()->kind, Error::Kind::constraint);
  EXPECT_THROW(parser.parse("1+9"), std::domain_error);
}

TEST(FenceParser, PrioritiesLookThroughProductionsOfOneItem) {
  const Parser parser(lexer_of({"+", "*", "not"}), {{{"E", {"Sum"}},
                                                     {"E", {"Product"}},
                                                     {"E", {"Number"}},
                                                     {.symbol = "E", .items = {"not", "E"}, .priority = 3},
                                                     {.symbol = "Sum", .items = {"E", "+", "E"}, .priority = 2},
                                                     {.symbol = "Product", .items = {"E", "*", "E"}, .priority = 1}}});
  EXPECT_THAT(readings(parser, "1 * not 2 + 3"), ElementsAre("(1 * (not (2 + 3)))"));
}

TEST(FenceParser, SyntaxErrorsStandWhereReadingsGotFurthest) {
  const Parser parser(lexer_of({",", ";"}),
                      {{{"L", {"Name"}}, {"L", {"L", ",", "Name"}}, {"L", {"L", ";", "Number"}}}});
  const ParseGraph graph = parser.parse("a,\néé \xFF");
  EXPECT_EQ(error_of(graph), "2:4: expected ,, ; or the end of the text");
  EXPECT_EQ(graph.error()->offset, 8U);
  EXPECT_THAT(graph.error()->expected, ElementsAre(lamb::TokenType{2}, lamb::TokenType{3}));
  EXPECT_TRUE(graph.vertices().empty());
  EXPECT_THROW(graph.reading(0), std::out_of_range);
  EXPECT_EQ(error_of(Parser(lexer_of({}), {{{"L", {"L", "Name"}}}}).parse("a")), "1:1: nothing can stand here");
}

TEST(FenceParser, LimitsAreErrors) {
  const Parser parser = sums(Associativity::unstated);
  EXPECT_THAT(error_of(parser.parse(sum_of(40), {.max_work = 1000})), HasSubstr("max_work"));
  EXPECT_THAT(error_of(parser.parse(sum_of(40), {.max_memory = 1000})), HasSubstr("max_memory"));
  Grammar grammar = parser.grammar();
  grammar.productions.insert(grammar.productions.begin(),
                             {.symbol = "All", .items = {"E"}, .constraint = [](const Node&) { return true; }});
  const ParseGraph graph = Parser(parser.lexer(), grammar).parse(sum_of(40));
  EXPECT_EQ(graph.count(), 0U);
  EXPECT_EQ(graph.error()->kind, Error::Kind::limit);
}

TEST(FenceParser, AnyReadingIsFoundWithoutListingTheOthers) {
  const ParseGraph graph = sums(Associativity::unstated).parse(sum_of(50));
  ASSERT_EQ(graph.count(), UINT64_MAX);
  const std::string last = grouped(graph.reading(UINT64_MAX - 1));
  EXPECT_EQ(std::ranges::count(last, '1'), 50);
  EXPECT_NE(last, grouped(graph.reading(UINT64_MAX - 2)));
}

TEST(FenceParser, NothingRecursesOnDepth) {
  Grammar grammar = sums(Associativity::right).grammar();
  grammar.productions[0].constraint = [](const Node& node) { return node.text().back() == '1'; };
  const ParseGraph graph = Parser(lexer_of({"+"}), grammar).parse(sum_of(30'000) + " ");
  int depth = 0;
  for (Node node = graph.reading(0); node.production(); node = node.children().back()) ++depth;
  EXPECT_EQ(depth, 30'000);
}

TEST(FenceParser, ANodeEndsWithItsOwnLastToken) {
  const lamb::Lexer lexer(
      {{{"Bare", Kind::pattern, "a"}, {"Padded", Kind::pattern, "a "}, {"Blank", Kind::pattern, "b*"}}},
      {.skip = [](std::string_view rest) -> std::size_t { return rest.starts_with('%') ? 1 : 0; }});
  const ParseGraph graph = Parser(lexer, {{{"S", {"Bare", "Blank"}}, {"S", {"Padded"}}}}).parse("%a %");
  ASSERT_EQ(graph.count(), 2U);
  EXPECT_THAT((std::vector{graph.reading(0).text(), graph.reading(1).text()}), UnorderedElementsAre("a", "a "));
}

TEST(FenceParser, MistakesNameTheirProduction) {
  const auto mistake = [](const Production& production) -> std::string {
    try {
      const Parser parser(lexer_of({"+", "-", "-"}),
                          {{{.symbol = "E", .items = {"Number"}, .name = "one"}, production}});
    } catch (const GrammarError& error) {
      return std::to_string(error.index()) + " " + error.what();
    }
    return "";
  };
  EXPECT_EQ(mistake({.symbol = "E", .items = {"E", "+"}, .name = "two", .priority = 1, .precedes = {"one"}}), "");
  EXPECT_EQ(mistake({"E", {"F", "+"}}), "1 in `E ::= F +`: `F` is neither a token nor the symbol of a production");
  EXPECT_THAT(mistake({"Name", {"+"}}), HasSubstr("is the name of a token"));
  EXPECT_THAT(mistake({"E", {"-"}}), HasSubstr("several tokens are called `-`"));
  EXPECT_THAT(mistake({.symbol = "E", .items = {"+"}, .priority = 1}), HasSubstr("no operand"));
  EXPECT_THAT(mistake({.symbol = "E", .items = {}, .precedes = {"two"}}), HasSubstr("no production of its symbol"));
  EXPECT_THAT(mistake({.symbol = "E", .items = {}, .name = "two", .precedes = {"two"}}), HasSubstr("cycle"));
  EXPECT_THAT(mistake({.symbol = "E", .items = {}, .name = "one", .composition = Composition::lazy}),
              HasSubstr("another composition"));
  EXPECT_THROW(Parser(lexer_of({}), {}), GrammarError);
}

TEST(FenceParser, ThePackedGraphSharesWhatReadingsHaveInCommon) {
  const BoostGraph graph = to_boost_graph(sums(Associativity::unstated).parse("1+2+3"));
  EXPECT_EQ(graph[0].symbol, "E");
  EXPECT_EQ(graph[0].count, 2U);
  std::vector<std::size_t> alternatives;
  for (const auto edge : boost::make_iterator_range(boost::out_edges(0, graph))) alternatives.push_back(graph[edge]);
  EXPECT_THAT(alternatives, ElementsAre(0, 0, 1, 1));
  std::vector<std::string> symbols;
  for (const auto vertex : boost::make_iterator_range(boost::vertices(graph))) symbols.push_back(graph[vertex].symbol);
  EXPECT_EQ(std::ranges::count(symbols, "E"), 6);
  EXPECT_EQ(std::ranges::count(symbols, "Number"), 3);
}

}  // namespace
}  // namespace modelcc::fence

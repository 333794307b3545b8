// The DOT language, as Graphviz reads it.
#pragma once

#include <cstddef>
#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace dot {

// Identifiers

// The angle brackets of an HTML string nest.
inline std::size_t html_string(std::string_view rest) {
  if (!rest.starts_with('<')) return 0;
  std::size_t depth = 0;
  for (std::size_t index = 0; index < rest.size(); ++index) {
    if (rest[index] == '<') ++depth;
    if (rest[index] == '>' && --depth == 0) return index + 1;
  }
  return 0;
}

struct Word {
  [[using modelcc: identifier, excludes_keywords]] std::string spelling;
};

struct Numeral {
  [[modelcc::pattern(R"(-?(\.[0-9]+|[0-9]+(\.[0-9]*)?))")]] std::string spelling;
};

struct Quoted {
  [[modelcc::pattern(R"re((?s)"([^"\\]|\\.)*")re")]] std::string spelling;
};

struct Html {
  [[modelcc::matcher(html_string)]] std::string spelling;
};

struct Concatenation {
  [[using modelcc: separator("+"), multiplicity(1)]] std::vector<std::variant<Quoted, Html>> pieces;
};

using Id = std::variant<Word, Numeral, Concatenation>;

// Attributes

struct [[modelcc::infix("=")]] Attribute {
  Id name;
  Id value;
};

enum class Separator { comma [[modelcc::literal(",")]], semicolon [[modelcc::literal(";")]] };

struct ListedAttribute {
  Attribute attribute;
  std::optional<Separator> separator;
};

struct [[using modelcc: prefix("["), suffix("]")]] AttributeList {
  std::vector<ListedAttribute> attributes;
};

// Statements

struct Statement {
  virtual ~Statement() = default;
};

struct Line {
  std::unique_ptr<Statement> statement;
  [[modelcc::literal(";")]] bool has_semicolon = false;
};

struct [[using modelcc: prefix("{"), suffix("}")]] Body {
  std::vector<Line> lines;
};

struct GraphAttribute : Statement {
  Attribute attribute;
};

enum class Target { graph, node, edge };

struct Defaults : Statement {
  Target target{};
  [[modelcc::multiplicity(1)]] std::vector<AttributeList> lists;
};

struct Node {
  Id name;
  // A port, a compass point, or both.
  [[using modelcc: optional, prefix(":"), separator(":"), multiplicity(1, 2)]] std::vector<Id> port;
};

struct Nodes {
  [[using modelcc: separator(","), multiplicity(1)]] std::vector<Node> nodes;
};

struct [[modelcc::prefix("subgraph")]] SubgraphHeading {
  std::optional<Id> name;
};

struct Subgraph {
  std::optional<SubgraphHeading> heading;
  Body body;
};

using End = std::variant<Nodes, Subgraph>;

enum class Arrow { undirected [[modelcc::literal("--")]], directed [[modelcc::literal("->")]] };

struct Link {
  Arrow arrow{};
  End head;
  modelcc::Span span;
};

// Nodes or a subgraph, and the edges that lead on from there, if any.
struct Path : Statement {
  End start;
  std::vector<Link> links;
  std::vector<AttributeList> lists;
};

// Graphs

enum class Kind { graph, digraph };

struct Graph {
  [[modelcc::literal("strict")]] bool is_strict = false;
  Kind kind{};
  std::optional<Id> name;
  Body body;
};

struct [[using modelcc: root, ignore_case, skip("(//|#).*", R"((?s)/\*.*?\*/)"),
         identifier(R"([A-Za-z_[:^ascii:]][\w[:^ascii:]]*)")]] File {
  std::vector<Graph> graphs;
};

}  // namespace dot

// Small languages on which a general parser is apt to take more than linear time.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <string>
#include <vector>

namespace right_recursion {

struct [[modelcc::root]] List {
  unsigned head;
  [[using modelcc: optional, prefix(",")]] std::unique_ptr<List> tail;
};

}  // namespace right_recursion

namespace conditions {

struct [[modelcc::root]] Statement {
  virtual ~Statement() = default;
};
struct [[modelcc::literal("pass")]] Pass : Statement {};
struct [[using modelcc: prefix("if"), composition(eager)]] If : Statement {
  unsigned condition;
  std::unique_ptr<Statement> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};

}  // namespace conditions

namespace operands {

struct [[modelcc::root]] Expression {
  virtual ~Expression() = default;
};
struct [[modelcc::literal("n")]] Operand : Expression {};
struct [[modelcc::infix("+")]] Sum : Expression {
  std::unique_ptr<Expression> left, right;
};

}  // namespace operands

namespace references {

struct [[using modelcc: prefix("node"), suffix(";")]] Node {
  [[using modelcc: id, identifier]] std::string name;
  [[using modelcc: reference, prefix("->"), separator(",")]] std::vector<const Node*> targets;
};
struct [[modelcc::root]] Graph {
  std::vector<Node> nodes;
};

}  // namespace references

namespace tagging {

struct Word {
  virtual ~Word() = default;
};
struct [[using modelcc: pattern("[a-z]+"), probability(0.6)]] Noun : Word {};
struct [[using modelcc: pattern("[a-z]+"), probability(0.4)]] Verb : Word {};
struct [[modelcc::root]] Text {
  std::vector<std::unique_ptr<Word>> words;
};

}  // namespace tagging

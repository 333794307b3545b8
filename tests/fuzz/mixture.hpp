// What the samples lack: line ends, block comments, keywords that are also names, empty tokens, ambiguity, preferences,
// sets and constraints, all in one language.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace mixture {

struct [[modelcc::group("(", ")")]] Term {
  virtual ~Term() = default;
};

struct [[modelcc::prefix("def")]] Definition {
  [[using modelcc: id, identifier]] std::string name;
};

struct Name : Term {
  [[modelcc::reference]] std::variant<const Definition*, std::string> meaning;
};

struct Small : Term {
  signed char value;
  [[modelcc::constraint("13 is unlucky")]] bool is_lucky() const { return value != 13; }
};

struct [[modelcc::infix("-")]] Difference : Term {
  std::unique_ptr<Term> left;
  std::unique_ptr<Term> right;
};

struct [[using modelcc: prefix("{"), suffix("}")]] Set : Term {
  [[using modelcc: separator(","), multiplicity(0, 3)]] std::set<int> elements;
};

struct [[modelcc::prefix("#")]] Tag : Term {
  [[modelcc::pattern("[A-Z]*")]] std::string letters;
};

struct [[using modelcc: prefix("if"), composition(eager)]] Choice : Term {
  std::unique_ptr<Term> condition;
  [[modelcc::prefix("then")]] std::unique_ptr<Term> first;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Term> second;
};

struct [[using modelcc: prefix("begin"), suffix("end"), composition(explicit)]] Pair : Term {
  std::vector<Small> first;
  std::vector<Small> second;
};

struct [[modelcc::suffix(line_end)]] Line {
  std::variant<Definition, std::unique_ptr<Term>> content;
};

struct [[using modelcc: root, skip(R"((?s)/\*.*?\*/)")]] Page {
  std::vector<Line> lines;
};

}  // namespace mixture

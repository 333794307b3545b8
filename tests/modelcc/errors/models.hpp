// Small languages, each for some kinds of mistake.
#pragma once

#include <array>
#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

// Nothing decides how operators group.
namespace loose {
struct [[using modelcc: root, skip(R"((?s)/\*.*?\*/)")]] Expr {
  virtual ~Expr() = default;
};
struct Number : Expr {
  [[modelcc::unsigned_number]] double value;
};
struct [[modelcc::infix("+")]] Sum : Expr {
  std::unique_ptr<Expr> left, right;
};
struct [[using modelcc: infix("/"), associativity(left)]] Quotient : Expr {
  std::unique_ptr<Expr> left, right;
};
struct [[using modelcc: infix("&"), priority(1)]] Both : Expr {
  std::unique_ptr<Expr> left, right;
};
struct [[using modelcc: infix("|"), priority(1)]] Either : Expr {
  std::unique_ptr<Expr> left, right;
};
struct [[using modelcc: infix("and"), priority(3), associativity(left)]] And : Expr {
  std::unique_ptr<Expr> left, right;
};
struct [[modelcc::priority(2)]] Between : Expr {
  std::unique_ptr<Expr> value;
  [[modelcc::prefix("between")]] std::unique_ptr<Expr> low;
  [[modelcc::prefix("and")]] std::unique_ptr<Expr> high;
};
enum class Sign { less [[modelcc::literal("<")]], more [[modelcc::literal(">")]] };
struct Comparison : Expr {
  std::unique_ptr<Expr> left;
  Sign sign;
  std::unique_ptr<Expr> right;
};
struct [[modelcc::prefix("-")]] Negation : Expr {
  std::unique_ptr<Expr> operand;
};
struct [[using modelcc: prefix("["), suffix("]")]] List : Expr {
  [[modelcc::separator(",")]] std::vector<std::unique_ptr<Expr>> items;
};
}  // namespace loose

// The types of the operands allow one grouping, and binding the other.
namespace bound {
struct [[modelcc::root]] Expr {
  virtual ~Expr() = default;
};
struct Term : Expr {};
struct Digit : Term {
  [[modelcc::pattern("[0-9]")]] int value;
};
struct [[using modelcc: infix("*"), priority(1)]] Product : Expr {
  std::unique_ptr<Expr> left;
  Digit right;
};
struct [[using modelcc: infix("+"), priority(2)]] Sum : Expr {
  std::unique_ptr<Term> left;
  std::unique_ptr<Expr> right;
};
struct [[using modelcc: infix("^"), priority(3), associativity(left)]] Power : Term {
  std::unique_ptr<Term> left;
  std::unique_ptr<Term> right;
};
}  // namespace bound

// Each statement begins with a keyword of its own.
namespace mixed {
struct Statement {
  virtual ~Statement() = default;
};
struct Word {
  [[modelcc::identifier]] std::string text;
};
struct [[using modelcc: prefix("begin"), suffix("end")]] Block : Statement {
  std::vector<std::unique_ptr<Statement>> body;
};
struct [[modelcc::suffix("end")]] Body {
  std::vector<std::unique_ptr<Statement>> statements;
};
struct [[modelcc::prefix("local", "function")]] Function : Statement {
  Body body;
};
struct [[using modelcc: prefix("do"), suffix("end")]] Do : Statement {
  std::vector<std::unique_ptr<Statement>> body;
};
struct [[using modelcc: prefix("while"), infix("do"), suffix("end")]] While : Statement {
  Word condition;
  std::vector<std::unique_ptr<Statement>> body;
};
struct [[using modelcc: prefix("if")]] If : Statement {
  Word condition;
  std::unique_ptr<Statement> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};
struct [[using modelcc: prefix("show"), suffix(";")]] Show : Statement {
  Word word;
};
struct [[using modelcc: suffix(";")]] Command : Statement {
  [[modelcc::pattern("[a-z]+")]] std::string name;
  [[modelcc::pattern("[A-Z]")]] std::string argument;
};
struct [[using modelcc: prefix("split"), suffix(";")]] Split : Statement {
  std::vector<int> first, second;
};
struct [[using modelcc: prefix("maybe"), suffix(";")]] Maybe : Statement {
  std::optional<int> width, height;
};
struct Run {
  [[modelcc::multiplicity(1)]] std::vector<int> numbers;
};
struct [[using modelcc: prefix("runs"), suffix(";")]] Runs : Statement {
  std::vector<Run> runs;
};
struct [[using modelcc: prefix("size"), suffix(";"), free_order]] Size : Statement {
  int width, height;
};
struct [[using modelcc: prefix("exact"), suffix(";"), composition(explicit)]] Exact : Statement {
  std::vector<int> first, second;
};
struct [[using modelcc: prefix("point"), suffix(";")]] Point : Statement {
  [[modelcc::separator(",")]] std::array<int, 2> place;
};
struct [[using modelcc: prefix("triple"), suffix(";")]] Triple : Statement {
  std::array<int, 3> values;
};
struct [[using modelcc: prefix("dozen"), suffix(";")]] Dozen : Statement {
  [[modelcc::multiplicity(12)]] std::vector<int> values;
};
struct [[using modelcc: prefix("set"), suffix(";")]] Set : Statement {
  std::set<int> values;
};
struct [[using modelcc: prefix("even"), suffix(";")]] Even : Statement {
  int value;
  [[modelcc::constraint("the number must be even")]] bool is_even() const { return value % 2 == 0; }
};
struct Atom {
  virtual ~Atom() = default;
};
struct [[modelcc::pattern("[0-9]+")]] Decimal : Atom {};
struct [[modelcc::pattern("[0-9a-f]+")]] Hex : Atom {};
struct [[modelcc::pattern("[g-z]+")]] Name : Atom {};
struct [[modelcc::literal("nil")]] Nil : Atom {};
struct [[using modelcc: prefix("atom"), suffix(";")]] Quote : Statement {
  std::unique_ptr<Atom> atom;
};
struct [[modelcc::root]] Script {
  std::vector<std::unique_ptr<Statement>> statements;
};
}  // namespace mixed

namespace lines {
struct [[using modelcc: infix("="), suffix(line_end)]] Setting {
  [[modelcc::identifier]] std::string name;
  int value;
};
struct [[modelcc::root]] Settings {
  std::vector<Setting> settings;
};
}  // namespace lines

// Its literals would end a comment or a string in generated code.
struct [[using modelcc: root, prefix("*/", ")\""), suffix("\\", "a\0b", "?\?/")]] Awkward {
  enum class Mark { close [[modelcc::literal("*/\n\\")]], nul [[modelcc::literal("\0")]] };
  Mark mark;
  [[modelcc::pattern(R"x(\*/\)"\\\x00)x")]] std::string text;
};

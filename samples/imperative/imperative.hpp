// A small imperative language over integers. The parser resolves every name: each use of a variable or function
// points to its definition, so the interpreter never looks a name up.
#pragma once

#include <cstdint>
#include <memory>
#include <modelcc/annotations.hpp>
#include <string>
#include <variant>
#include <vector>

namespace imperative {

struct Function;

struct Variable {
  [[using modelcc: id, identifier]] std::string name;
};

// Expressions

struct [[modelcc::group("(", ")")]] Expression {
  virtual ~Expression() = default;
  modelcc::Span span;
};

struct Number : Expression {
  [[modelcc::unsigned_number]] std::int64_t value;
};

struct Use : Expression {
  [[modelcc::reference(earlier)]] const Variable* variable;
};

// A function may be called before its definition, and from within it.
struct Call : Expression {
  [[modelcc::reference]] const Function* function;
  [[using modelcc: prefix("("), separator(","), suffix(")")]] std::vector<std::unique_ptr<Expression>> arguments;
};

enum class Sign { minus [[modelcc::literal("-")]], negation [[modelcc::literal("!")]] };

struct [[modelcc::priority(1)]] Unary : Expression {
  Sign sign;
  std::unique_ptr<Expression> operand;
};

enum class Operator {
  multiply [[using modelcc: literal("*"), priority(2)]],
  divide [[using modelcc: literal("/"), priority(2)]],
  remainder [[using modelcc: literal("%"), priority(2)]],
  add [[using modelcc: literal("+"), priority(3)]],
  subtract [[using modelcc: literal("-"), priority(3)]],
  less [[using modelcc: literal("<"), priority(4), associativity(none)]],
  at_most [[using modelcc: literal("<="), priority(4), associativity(none)]],
  greater [[using modelcc: literal(">"), priority(4), associativity(none)]],
  at_least [[using modelcc: literal(">="), priority(4), associativity(none)]],
  equal [[using modelcc: literal("=="), priority(4), associativity(none)]],
  unequal [[using modelcc: literal("!="), priority(4), associativity(none)]],
  both [[using modelcc: literal("&&"), priority(5)]],
  either [[using modelcc: literal("||"), priority(6)]],
};

struct [[modelcc::associativity(left)]] Binary : Expression {
  std::unique_ptr<Expression> left;
  Operator operation;
  std::unique_ptr<Expression> right;
};

// Statements

// What can stand at the top of a program: a statement or a function.
struct Item {
  virtual ~Item() = default;
};

struct Statement : Item {};

struct [[using modelcc: scope(nested), prefix("{"), suffix("}")]] Block : Statement {
  std::vector<std::unique_ptr<Statement>> statements;
};

struct [[using modelcc: prefix("var"), infix("="), suffix(";")]] Declaration : Statement {
  Variable variable;
  std::unique_ptr<Expression> value;
};

struct [[using modelcc: infix("="), suffix(";")]] Assignment : Statement {
  Use target;
  std::unique_ptr<Expression> value;
};

struct [[modelcc::suffix(";")]] CallStatement : Statement {
  Call call;
};

struct [[modelcc::prefix("if")]] If : Statement {
  [[using modelcc: prefix("("), suffix(")")]] std::unique_ptr<Expression> condition;
  Block then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};

struct [[modelcc::prefix("while")]] While : Statement {
  [[using modelcc: prefix("("), suffix(")")]] std::unique_ptr<Expression> condition;
  Block body;
};

struct [[using modelcc: prefix("return"), suffix(";")]] Return : Statement {
  [[modelcc::optional]] std::unique_ptr<Expression> value;
};

struct Text {
  [[modelcc::quoted]] std::string text;
};

struct [[using modelcc: prefix("print"), suffix(";")]] Print : Statement {
  [[modelcc::separator(",")]] std::vector<std::variant<Text, std::unique_ptr<Expression>>> pieces;
};

// The name belongs to the program's scope, and the parameters to the function's own.
struct [[using modelcc: scope(nested), prefix("function")]] Function : Item {
  [[using modelcc: id, identifier]] std::string name;
  [[using modelcc: prefix("("), separator(","), suffix(")")]] std::vector<Variable> parameters;
  Block body;
};

struct [[using modelcc: root, skip("//.*"), excludes_keywords]] Program {
  std::vector<std::unique_ptr<Item>> items;
};

}  // namespace imperative

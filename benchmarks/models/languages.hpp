// The classes that ModelCC and all its peers build. Each variant has a namespace of its own: POOLED opts in to pooled
// allocation, and CONTEXTUAL adds syntax that makes calc nondeterministic but changes no tree of the inputs.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <string>
#include <vector>

#if defined(POOLED)
#define VARIANT pooled
#define BASE : modelcc::Pooled
#elif defined(CONTEXTUAL)
#define VARIANT contextual
#define BASE
#else
#define VARIANT plain
#define BASE
#endif

namespace VARIANT::json {

struct Value BASE {
  virtual ~Value() = default;
};
// The text as it is written, quotes and escapes included.
struct [[modelcc::pattern(R"re("([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")re")]] String : Value {
  [[modelcc::value]] std::string text;
};
struct [[modelcc::pattern(R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)")]] Number : Value {
  [[modelcc::value]] double value;
};
struct [[modelcc::literal("true")]] True : Value {};
struct [[modelcc::literal("false")]] False : Value {};
struct [[modelcc::literal("null")]] Null : Value {};
struct [[modelcc::infix(":")]] Member {
  String key;
  std::unique_ptr<Value> value;
};
struct [[using modelcc: prefix("{"), suffix("}")]] Object : Value {
  [[modelcc::separator(",")]] std::vector<Member> members;
};
struct [[using modelcc: prefix("["), suffix("]")]] Array : Value {
  [[modelcc::separator(",")]] std::vector<std::unique_ptr<Value>> items;
};
struct [[using modelcc: root, keep_whitespace, skip("[ \t\r\n]+")]] Document {
  std::unique_ptr<Value> root;
};

}  // namespace VARIANT::json

namespace VARIANT::calc {

struct Expr BASE {
  virtual ~Expr() = default;
};
using Operand = std::unique_ptr<Expr>;
struct [[modelcc::pattern("[0-9]+")]] Num : Expr {
  [[modelcc::value]] long value;
};
struct [[modelcc::pattern("[a-z_][a-z0-9_]*")]] Var : Expr {
  [[modelcc::value]] std::string name;
};
struct [[using modelcc: prefix("("), suffix(")")]] Group : Expr {
  Operand inner;
};
struct [[using modelcc: infix("+"), priority(3), associativity(left)]] Add : Expr {
  Operand left, right;
};
struct [[using modelcc: infix("-"), priority(3), associativity(left)]] Sub : Expr {
  Operand left, right;
};
struct [[using modelcc: infix("*"), priority(2), associativity(left)]] Mul : Expr {
  Operand left, right;
};
struct [[using modelcc: infix("/"), priority(2), associativity(left)]] Div : Expr {
  Operand left, right;
};
struct [[using modelcc: infix("^"), priority(1), associativity(right)]] Pow : Expr {
  Operand left, right;
};
#ifdef CONTEXTUAL
// `total` is also a variable in the inputs, and `(a` may begin a group or a parameter list.
struct [[using modelcc: prefix("total"), priority(0)]] Total : Expr {
  Operand operand;
};
struct [[modelcc::priority(4)]] Lambda : Expr {
  [[using modelcc: prefix("("), separator(","), suffix(")", "=>")]] std::vector<std::string> parameters;
  Operand body;
};
#endif
struct [[using modelcc: infix("="), suffix(";")]] Assign {
  Var target;
  Operand value;
};
struct [[modelcc::root]] Program {
  std::vector<Assign> statements;
};

}  // namespace VARIANT::calc

// Node construction shared by all peers, so that they differ only in how they parse.
#pragma once

#include <charconv>
#include <stdexcept>

#include "benchmarks/harness/contender.hpp"
#include "benchmarks/models/checksum.hpp"

namespace plain {

// Trivial, so that it fits in Bison's union.
struct Span {
  const char *begin, *end;
};

[[noreturn]] inline void syntax_error() { throw std::runtime_error("syntax error"); }

namespace json {

inline Value* string(Span span) {
  auto* node = new String;
  node->text.append(span.begin, span.end);
  return node;
}

inline Value* number(Span span) {
  auto* node = new Number();
  std::from_chars(span.begin, span.end, node->value);
  return node;
}

inline Member& add_member(Object& object, Span key) {
  Member& member = object.members.emplace_back();
  member.key.text.append(key.begin, key.end);
  return member;
}

// For combinator libraries, whose actions are cheapest when they carry no attributes.
struct Builder {
  std::unique_ptr<Value> last;
  std::vector<std::unique_ptr<Value>> opened;
  template <class T>
  void open() {
    opened.emplace_back(new T);
  }
  template <class T>
  T& top() {
    return static_cast<T&>(*opened.back());
  }
  void key(Span span) { add_member(top<Object>(), span); }
  void member() { top<Object>().members.back().value = std::move(last); }
  void item() { top<Array>().items.push_back(std::move(last)); }
  void close() {
    last = std::move(opened.back());
    opened.pop_back();
  }
};

}  // namespace json

namespace calc {

inline Expr* num(Span span) {
  auto* node = new Num();
  std::from_chars(span.begin, span.end, node->value);
  return node;
}

inline Expr* var(Span span) {
  auto* node = new Var;
  node->name.append(span.begin, span.end);
  return node;
}

inline Expr* group(Expr* inner) {
  auto* node = new Group;
  node->inner.reset(inner);
  return node;
}

template <class Operation>
Expr* binary(Expr* left, Expr* right) {
  auto* node = new Operation;
  node->left.reset(left);
  node->right.reset(right);
  return node;
}

inline Assign& add_statement(Program& program, Span target) {
  Assign& statement = program.statements.emplace_back();
  statement.target.name.append(target.begin, target.end);
  return statement;
}

struct Builder {
  Program program;
  std::vector<std::unique_ptr<Expr>> operands;
  void push(Expr* operand) { operands.emplace_back(operand); }
  Expr* pop() {
    Expr* operand = operands.back().release();
    operands.pop_back();
    return operand;
  }
  template <class Operation>
  void reduce() {
    Expr* right = pop();
    push(binary<Operation>(pop(), right));
  }
  void assign() { program.statements.back().value.reset(pop()); }
};

}  // namespace calc

}  // namespace plain

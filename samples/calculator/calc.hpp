#pragma once

#include <memory>
#include <modelcc/annotations.hpp>

struct [[using modelcc: root, group("(", ")")]] Expr {
  virtual ~Expr() = default;
  virtual double eval() const = 0;
};

struct Number : Expr {
  double value;
  double eval() const override { return value; }
};

enum class Op {
  add [[using modelcc: literal("+"), priority(2)]],
  mul [[using modelcc: literal("*"), priority(1)]],
};

struct [[modelcc::associativity(left)]] Binary : Expr {
  std::unique_ptr<Expr> left;
  Op op;
  std::unique_ptr<Expr> right;
  double eval() const override { return op == Op::add ? left->eval() + right->eval() : left->eval() * right->eval(); }
};

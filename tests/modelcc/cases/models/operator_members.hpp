// One binary class whose operator is a token class or an enumerator, and one with no constraints at all.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>

namespace operator_members {

namespace tokens {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct N : Expr { unsigned value; };
struct [[modelcc::associativity(left)]] Operator { virtual ~Operator() = default; };
struct [[using modelcc: literal("+"), priority(2)]] Plus : Operator {};
struct [[using modelcc: literal("*"), priority(1)]] Times : Operator {};
struct [[using modelcc: literal("**"), priority(0), associativity(right)]] Power : Operator {};
struct Binary : Expr {
  std::unique_ptr<Expr> left;
  std::unique_ptr<Operator> op;
  std::unique_ptr<Expr> right;
};
}  // namespace tokens

//> root tokens::Expr
//> "1+2*3"   => Binary(N(1), Plus, Binary(N(2), Times, N(3)))
//> "1+2+3"   => Binary(Binary(N(1), Plus, N(2)), Plus, N(3))
//> "1**2**3*4" => Binary(Binary(N(1), Power, Binary(N(2), Power, N(3))), Times, N(4))
//> "2+5+3+5+6+2+1+5+6+3" => count 1

namespace enums {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct N : Expr { double value; };
enum class Op {
  sub [[using modelcc: literal("-"), priority(2)]],
  mod [[modelcc::priority(1)]],
  pow [[using modelcc: literal("^"), priority(0), associativity(right)]],
};
struct [[modelcc::associativity(left)]] Binary : Expr {
  std::unique_ptr<Expr> left;
  Op op;
  std::unique_ptr<Expr> right;
};
}  // namespace enums

//> root enums::Expr
//> "1-2-3"       => Binary(Binary(N(1), "sub", N(2)), "sub", N(3))
//> "1--2.5e1"    => Binary(N(1), "sub", N(-25))
//> "1 - 7 mod 2" => Binary(N(1), "sub", Binary(N(7), "mod", N(2)))
//> "2^3^.5"      => Binary(N(2), "pow", Binary(N(3), "pow", N(0.5)))

namespace unconstrained {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct N : Expr { unsigned value; };
struct [[modelcc::infix("+")]] Add : Expr { std::unique_ptr<Expr> left, right; };
}  // namespace unconstrained

//> root unconstrained::Expr
//> "1+2"   => Add(N(1), N(2))
//> "1+2+3" => count 2
//> "2+5+3+5+6+2+1+5+6+3" => count 4862
//> "1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1" => count 3814986502092304

}  // namespace operator_members

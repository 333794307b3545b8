// Priorities and associativity on classes, with the deep conflicts that a parent-child check gets wrong.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <string>

namespace operators {

struct [[using modelcc: root, group("(", ")")]] Expr { virtual ~Expr() = default; };
using Ptr = std::unique_ptr<Expr>;

struct N : Expr { unsigned value; };
struct [[modelcc::pattern("[a-d]")]] V : Expr { [[modelcc::value]] std::string name; };
struct Binary : Expr { Ptr left, right; };
struct [[modelcc::priority(0)]] Index : Expr {
  Ptr array;
  [[using modelcc: prefix("["), suffix("]")]] Ptr index;
};
struct [[using modelcc: infix("^"), priority(1), associativity(right)]] Pow : Binary {};
struct [[using modelcc: prefix("-"), priority(2)]] Neg : Expr { Ptr operand; };
struct [[using modelcc: infix("*"), priority(3), associativity(left)]] Mul : Binary {};
struct [[using modelcc: infix("+"), priority(4), associativity(left)]] Add : Binary {};
struct [[using modelcc: infix("-"), priority(4), associativity(left)]] Sub : Binary {};
struct [[using modelcc: infix("<"), priority(5), associativity(none)]] Less : Binary {};
struct [[using modelcc: prefix("not"), priority(6)]] Not : Expr { Ptr operand; };
struct [[using modelcc: priority(7), associativity(right)]] Choose : Expr {
  Ptr condition;
  [[modelcc::prefix("?")]] Ptr yes;
  [[modelcc::prefix(":")]] Ptr no;
};

//> root Expr
//> "1+2*3"     => Add(N(1), Mul(N(2), N(3)))
//> "(1+2)*3"   => Mul(Add(N(1), N(2)), N(3))
//> "((1))"     => N(1)
//> "1-2+3-4"   => Sub(Add(Sub(N(1), N(2)), N(3)), N(4))
//> "2^3^4"     => Pow(N(2), Pow(N(3), N(4)))
//> "-2^2"      => Neg(Pow(N(2), N(2)))
//> "2^-3"      => Pow(N(2), Neg(N(3)))
//> "2^-3*4"    => Mul(Pow(N(2), Neg(N(3))), N(4))
//> "2^-3^4"    => Pow(N(2), Neg(Pow(N(3), N(4))))
//> "1--2"      => Sub(N(1), Neg(N(2)))
//> "a[b+c][d]" => Index(Index(V("a"), Add(V("b"), V("c"))), V("d"))
//> "-a[1]"     => Neg(Index(V("a"), N(1)))
//> "a * not b + c"   => Mul(V("a"), Not(Add(V("b"), V("c"))))
//> "a * (not b) + c" => Add(Mul(V("a"), Not(V("b"))), V("c"))
//> "1+2 < 3"   => Less(Add(N(1), N(2)), N(3))
//> "1 < 2 < 3" => error syntax
//> "(1 < 2) < 3" => Less(Less(N(1), N(2)), N(3))
//> "a ? 1 : b ? 2 : 3" => Choose(V("a"), N(1), Choose(V("b"), N(2), N(3)))
//> "a ? b ? 1 : 2 : 3" => Choose(V("a"), Choose(V("b"), N(1), N(2)), N(3))
//> "1 +\n  * 2" => error syntax 2:3
//> "(1 + 2"    => error syntax 1:7

}  // namespace operators

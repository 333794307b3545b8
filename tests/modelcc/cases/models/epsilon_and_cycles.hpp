// Empty productions, cycles, hidden left recursion, and a language that no LR(k) parser takes.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace epsilon_and_cycles {

namespace cycle {
struct [[modelcc::root]] A { virtual ~A() = default; };
struct [[modelcc::literal("c")]] C : A {};
struct B : A { std::unique_ptr<A> inner; };
}  // namespace cycle

//> root cycle::A
//> "c" => C
//> ""  => error syntax 1:1

namespace empty {
struct [[modelcc::literal("#")]] Mark {};
struct Maybe { std::optional<Mark> mark; };
struct Nothing {};
struct [[modelcc::root]] Four { Maybe a, b, c, d; Nothing end; };
struct [[modelcc::root]] Many { std::vector<Maybe> items; };
}  // namespace empty

//> root empty::Four
//> ""      => Four(Maybe(null), Maybe(null), Maybe(null), Maybe(null), Nothing)
//> "#"     => count 4
//> "##"    => count 6
//> "####"  => Four(Maybe(Mark), Maybe(Mark), Maybe(Mark), Maybe(Mark), Nothing)
//> "#####" => error syntax 1:5
//> root empty::Many
//> "##" => Many([Maybe(Mark), Maybe(Mark)])
//> ""   => Many([])

namespace hidden {
struct [[modelcc::root]] S { virtual ~S() = default; };
struct [[modelcc::literal("#")]] Leaf : S {};
struct [[modelcc::suffix("!")]] Wrap : S {
  [[modelcc::literal("~")]] bool marked;
  std::unique_ptr<S> inner;
};
}  // namespace hidden

//> root hidden::S
//> "#!!"   => Wrap(false, Wrap(false, Leaf))
//> "~~#!!" => Wrap(true, Wrap(true, Leaf))
//> "~#!!!" => count 3

namespace palindrome {
struct [[modelcc::root]] P { virtual ~P() = default; };
struct Middle : P {};
struct [[using modelcc: prefix("+"), suffix("+")]] Plus : P { std::unique_ptr<P> inner; };
struct [[using modelcc: prefix("-"), suffix("-")]] Minus : P { std::unique_ptr<P> inner; };
}  // namespace palindrome

//> root palindrome::P
//> "+-++-+" => Plus(Minus(Plus(Middle)))
//> "+-+-"   => error syntax 1:5

}  // namespace epsilon_and_cycles

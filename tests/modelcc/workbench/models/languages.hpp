// Small languages for the workbench, each in a namespace with a root `Top`, and some of the samples.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "json/json.hpp"
#include "lexical_ambiguity/numbers.hpp"
#include "lua/lua.hpp"

#define CHOICE(Name) \
  Name { virtual ~Name() = default; }

namespace dangling {
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::literal("go")]] Go : Top {};
struct [[modelcc::prefix("if")]] If : Top {
  int condition;
  std::unique_ptr<Top> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Top> otherwise;
};
}  // namespace dangling

namespace eager {
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::literal("go")]] Go : Top {};
struct [[using modelcc: prefix("if"), composition(eager)]] If : Top {
  int condition;
  std::unique_ptr<Top> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Top> otherwise;
};
}  // namespace eager

namespace operators {
struct [[using modelcc: root, group("(", ")")]] CHOICE(Top);
struct Number : Top {
  unsigned value;
};
struct [[modelcc::infix("+")]] Sum : Top {
  std::unique_ptr<Top> left;
  std::unique_ptr<Top> right;
};
}  // namespace operators

namespace bound {
// Arithmetic.
struct [[using modelcc: root, group("(", ")")]] CHOICE(Top);
struct Number : Top {
  unsigned value;
};
enum class Op {
  add [[using modelcc: literal("+"), priority(2)]],
  times [[using modelcc: literal("*"), priority(1)]],
  over [[using modelcc: literal("/"), priority(1)]],
};
struct [[modelcc::associativity(left)]] Binary : Top {
  std::unique_ptr<Top> left;
  Op op;
  std::unique_ptr<Top> right;
};
}  // namespace bound

// `1-2` is a difference, or two numbers.
namespace signs {
struct Term {
  int first;
  [[modelcc::prefix("-")]] std::optional<int> minus;
};
struct [[modelcc::root]] Top {
  std::vector<Term> terms;
};
}  // namespace signs

namespace keyword {
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::literal("nil")]] Nil : Top {};
struct Name : Top {
  [[modelcc::identifier]] std::string text;
};
}  // namespace keyword

// No token matches all of `abc`.
namespace straddle {
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::prefix(regex("ab"), regex("c"))]] Early : Top {};
struct [[modelcc::prefix(regex("a"), regex("bc"))]] Late : Top {};
}  // namespace straddle

// The readings part only at the end of a long text.
namespace distant {
struct [[modelcc::literal("x")]] A {};
struct [[modelcc::literal("x")]] B {};
struct [[modelcc::root]] CHOICE(Top);
struct First : Top {
  A a;
  [[modelcc::multiplicity(12)]] std::vector<unsigned> numbers;
};
struct Second : Top {
  B b;
  [[using modelcc: multiplicity(3), suffix(regex("!?"))]] std::vector<unsigned> numbers;
};
}  // namespace distant

// Only the last token tells which it is.
namespace undecided_for_long {
struct [[modelcc::literal("x")]] A {};
struct [[modelcc::literal("x")]] B {};
struct CHOICE(Nest);
struct [[using modelcc: prefix("("), suffix(")")]] Round : Nest {
  std::vector<std::unique_ptr<Nest>> inner;
};
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::suffix("!")]] First : Top {
  A a;
  Round round;
};
struct [[modelcc::suffix("?")]] Second : Top {
  B b;
  Round round;
};
}  // namespace undecided_for_long

namespace two_ahead {
struct [[modelcc::literal("x")]] A {};
struct [[modelcc::literal("x")]] B {};
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::suffix(",", "!")]] First : Top {
  A a;
};
struct [[modelcc::suffix(",", "?")]] Second : Top {
  B b;
};
}  // namespace two_ahead

namespace preferred {
struct [[modelcc::root]] Top {
  std::variant<unsigned, double> number;
};
}  // namespace preferred

// The example has to have every member that the object needs.
namespace any_order {
struct [[using modelcc: root, free_order, prefix("{"), infix(","), suffix("}")]] Top {
  [[modelcc::prefix("name")]] std::string name;
  [[modelcc::prefix("size")]] unsigned size;
  [[modelcc::prefix("sum")]] std::optional<std::unique_ptr<operators::Top>> sum;
  [[using modelcc: prefix("tags"), multiplicity(2)]] std::set<unsigned> tags;
};
}  // namespace any_order

namespace checked {
struct [[modelcc::root]] CHOICE(Top);
struct Even : Top {
  unsigned value;
  [[modelcc::constraint]] bool is_even() const { return value % 2 == 0; }
};
struct Any : Top {
  unsigned value;
};
}  // namespace checked

namespace matched {
std::size_t word(std::string_view rest);
struct [[modelcc::root]] CHOICE(Top);
struct [[modelcc::matcher(word)]] Word : Top {};
struct [[modelcc::infix("+")]] Sum : Top {
  std::unique_ptr<Top> left;
  std::unique_ptr<Top> right;
};
}  // namespace matched

namespace names {
struct [[using modelcc: prefix("let"), suffix(";")]] Variable {
  [[using modelcc: id, identifier]] std::string name;
};
struct CHOICE(Term);
struct Use : Term {
  [[modelcc::reference]] const Variable* variable;
};
struct [[modelcc::infix("+")]] Sum : Term {
  std::unique_ptr<Term> left;
  std::unique_ptr<Term> right;
};
struct [[modelcc::root]] Top {
  std::vector<Variable> variables;
  std::unique_ptr<Term> term;
};
}  // namespace names

namespace lines {
struct [[modelcc::suffix(line_end)]] Line {
  std::unique_ptr<operators::Top> sum;
};
struct [[modelcc::root]] Top {
  Line first;
  Line second;
};
}  // namespace lines

namespace shapes {
struct Moved {
  [[modelcc::separator(",")]] std::vector<unsigned> items;
  [[using modelcc: prefix("!"), position(before, items)]] unsigned head;
  [[using modelcc: literal("and"), position(before_last, items, replace)]] bool last;
};
struct [[modelcc::infix(":")]] Sparse {
  std::optional<char> from;
  unsigned step;
  std::optional<bool> to;
};
struct [[using modelcc: root, skip("#.*"), ignore_case]] Top {
  [[using modelcc: prefix("["), separator(";"), trailing_separator, suffix("]")]] std::vector<Sparse> sparse;
  std::array<double, 3> point;
  [[using modelcc: infix("="), multiplicity(1, 4), pattern("a/b")]] std::map<unsigned, std::string> table;
  std::variant<Moved, any_order::Top> rest;
};
}  // namespace shapes

namespace hostile {
// </p><script>alert("&amp;")</script>
template <class T>
struct [[modelcc::prefix("</text>\"\\N{|}&lt;\0\x1b")]] Box {
  T value;
};
struct [[using modelcc: root, keep_whitespace]] Top {
  Box<unsigned> box;
  [[modelcc::pattern("(?s)\x01?.+")]] std::string rest;
};
}  // namespace hostile

// Each marked line has one warning, which mentions the text after the mark. No other line has any.
#pragma once
#include <modelcc/annotations.hpp>

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// clang-format off
struct [[using modelcc: root, skip("#.*", R"((?s)/\*.*?\*/)"), group("(", ")"), associativity(left)]] Expr { virtual ~Expr() = default; };
using Operand = std::unique_ptr<Expr>;

struct [[modelcc::prefix("#!")]] Bang : Expr {};  //! "#!"
struct [[modelcc::pattern("#[a-z]+")]] Tag : Expr {};  //! Tag
struct [[modelcc::pattern("[# a-z]+")]] Words : Expr {};
struct [[modelcc::prefix(" x")]] Spaced : Expr {};  //! white space
struct [[using modelcc: infix("/"), priority(1)]] Divide : Expr { Operand left, right; };

enum class Sign { plus [[modelcc::priority(2)]] };
enum class Mode { fast [[modelcc::priority(2)]] };  //! operands
struct [[using modelcc: literal("*"), priority(1)]] Times {};
struct Binary : Expr { Operand left; std::variant<Sign, Times> op; Operand right; };
struct [[modelcc::priority(0)]] Atom : Expr { Mode mode; };  //! no operand

struct [[modelcc::infix(",")]] Single : Expr { int number; };  //! fewer than two
struct [[modelcc::free_order]] Alone : Expr { int number; };  //! fewer than two
struct [[modelcc::composition(eager)]] Whole : Expr { int number; };  //! nothing to split
struct [[modelcc::composition(eager)]] Run : Expr { std::vector<int> numbers; };
struct [[modelcc::scope(nested)]] Block : Expr {};  //! `id`
struct [[modelcc::concrete]] Leaf : Expr {};  //! no subclasses
struct [[modelcc::separator(",")]] Pair : Expr { int first, second; };  //! `infix`
struct [[modelcc::probability(0.5)]] Base : Expr {};  //! do not inherit
struct Derived : Base { [[using modelcc: ignore, prefix("x")]] int cache; };  //! `ignore`

struct Held { int number; };
struct [[modelcc::prefix("more")]] Sliced : Held {};  //! only held by value
struct Helper : Held {};
struct [[modelcc::precedes(Held)]] Apart : Expr { Held held; };  //! neither alternatives
struct [[modelcc::precedes(Base)]] Rival : Expr {};
struct Repeated : Expr { std::variant<int, int> number; };  //! second `int`

struct [[modelcc::pattern("[A-Z]+")]] Constant : Expr {};  //! same token
struct [[using modelcc: pattern("[A-Z]+"), precedes(Constant)]] Macro : Expr {};

// Free order, without a factorial or exponential grammar, and positions.
#pragma once
#include <modelcc/annotations.hpp>

#include <optional>
#include <string>
#include <vector>

namespace order {

struct [[using modelcc: prefix("listen"), suffix(";")]] Listen { int port; };
struct [[using modelcc: root, free_order, prefix("{"), suffix("}")]] Site {
  [[using modelcc: prefix("name"), suffix(";")]] std::string name;
  [[using modelcc: optional, prefix("workers"), suffix(";")]] int workers = 4;
  std::vector<Listen> listens;
};

//> root Site
//> "{ name a; }" => Site("a", 4, [])
//> "{ listen 80; workers 2; listen 443; name a; }" => Site("a", 2, [Listen(80), Listen(443)])
//> "{ workers 2; }"      => error syntax
//> "{ name a; name b; }" => error syntax

struct [[using modelcc: root, free_order]] Alphabet {
  [[modelcc::prefix("a")]] std::optional<int> a;
  [[modelcc::prefix("b")]] std::optional<int> b;
  [[modelcc::prefix("c")]] std::optional<int> c;
  [[modelcc::prefix("d")]] std::optional<int> d;
  [[modelcc::prefix("e")]] std::optional<int> e;
  [[modelcc::prefix("f")]] std::optional<int> f;
  [[modelcc::prefix("g")]] std::optional<int> g;
  [[modelcc::prefix("h")]] std::optional<int> h;
  [[modelcc::prefix("i")]] std::optional<int> i;
  [[modelcc::prefix("j")]] std::optional<int> j;
  [[modelcc::prefix("k")]] std::optional<int> k;
  [[modelcc::prefix("l")]] std::optional<int> l;
  [[modelcc::prefix("m")]] std::optional<int> m;
  [[modelcc::prefix("n")]] std::optional<int> n;
  [[modelcc::prefix("o")]] std::optional<int> o;
  [[modelcc::prefix("p")]] std::optional<int> p;
  [[modelcc::prefix("q")]] std::optional<int> q;
  [[modelcc::prefix("r")]] std::optional<int> r;
  [[modelcc::prefix("s")]] std::optional<int> s;
  [[modelcc::prefix("t")]] std::optional<int> t;
  [[modelcc::prefix("u")]] std::optional<int> u;
  [[modelcc::prefix("v")]] std::optional<int> v;
  [[modelcc::prefix("w")]] std::optional<int> w;
  [[modelcc::prefix("x")]] std::optional<int> x;
  [[modelcc::prefix("y")]] std::optional<int> y;
  [[modelcc::prefix("z")]] std::optional<int> z;
};

//> root Alphabet
//> "z 1 a 2 m 3" => count 1
//> "z 1 y 1 x 1 w 1 v 1 u 1 t 1 s 1 r 1 q 1 p 1 o 1 n 1 m 1 l 1 k 1 j 1 i 1 h 1 g 1 f 1 e 1 d 1 c 1 b 1 a 1" => count 1
//> "z 1 a 2 z 3" => error syntax

struct [[modelcc::root]] Price {
  double amount;
  [[using modelcc: pattern("[A-Z]{3}"), position(before, amount), position(after, amount)]] std::string currency;
};

//> root Price
//> "EUR 5" => Price(5, "EUR")
//> "5 EUR" => Price(5, "EUR")
//> "EUR 5 EUR" => error syntax

enum class Conjunction { both [[modelcc::literal("&")]], either [[modelcc::literal("|")]] };
struct [[modelcc::root]] Series {
  [[using modelcc: separator(","), multiplicity(2)]] std::vector<int> items;
  [[modelcc::position(before_last, items, replace)]] Conjunction conjunction;
};
struct [[modelcc::root]] Cursor {
  [[modelcc::separator(",")]] std::vector<int> items;
  [[modelcc::position(within, items)]] std::optional<Conjunction> mark;
};

//> root Series
//> "1, 2 & 3"  => Series([1, 2, 3], "both")
//> "1 | 2"     => Series([1, 2], "either")
//> "1, 2, & 3" => error syntax
//> "1 & 2, 3"  => error syntax
//> root Cursor
//> "1, & 2, 3" => Cursor([1, 2, 3], "both")
//> "| 1, 2"    => Cursor([1, 2], "either")
//> "1, 2"      => Cursor([1, 2], null)
//> "1 &, 2"    => error syntax

}  // namespace order

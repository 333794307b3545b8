// The Fence paper's running example: digits around a point are one token or three, by context.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <vector>

namespace lexical_ambiguity {

struct [[modelcc::pattern(R"([-+]?[0-9]+)")]] Integer { [[modelcc::value]] int value; };
struct [[modelcc::pattern(R"([-+]?[0-9]+\.[0-9]+)")]] Real { [[modelcc::value]] double value; };
struct [[using modelcc: prefix("&"), suffix("&")]] A { Real real; };
struct [[using modelcc: prefix("/"), suffix("/")]] B {
  Integer whole;
  [[modelcc::prefix(".")]] Integer fraction;
};
struct [[modelcc::root]] E { A a; B b; };

//> root E
//> "&5.2& /25.20/"  => E(A(Real(5.2)), B(Integer(25), Integer(20)))
//> "&5.2&/25 . 20/" => E(A(Real(5.2)), B(Integer(25), Integer(20)))
//> "&5& /25.20/"    => error syntax 1:2
//> "&5.2& /25.20/ ?" => error syntax 1:15
//> ""               => error syntax 1:1

struct Piece { virtual ~Piece() = default; };
struct IntegerPiece : Piece { Integer integer; };
struct RealPiece : Piece { Real real; };
struct [[modelcc::literal(".")]] Point : Piece {};
struct [[modelcc::literal("/")]] Slash : Piece {};
struct [[modelcc::literal("&")]] Ampersand : Piece {};
struct [[modelcc::root]] Pieces { std::vector<std::unique_ptr<Piece>> pieces; };

//> root Pieces
//> "&5.2& /25.20/" => count 4
//> "1.2.3"         => count 3
//> "25"            => Pieces([IntegerPiece(Integer(25))])

}  // namespace lexical_ambiguity

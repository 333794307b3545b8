// The smaller rules of the model language, a few cases each.
#pragma once
#include <modelcc/annotations.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace fine_print {

// An object that is just a list of operands.
namespace nary {
struct [[using modelcc: root, group("(", ")")]] Expr { virtual ~Expr() = default; };
using Operands = std::vector<std::unique_ptr<Expr>>;
struct N : Expr { unsigned value; };
struct [[modelcc::priority(1)]] Product : Expr { [[using modelcc: separator("*"), multiplicity(2)]] Operands factors; };
struct [[modelcc::priority(2)]] Sum : Expr { [[using modelcc: separator("+"), multiplicity(2)]] Operands terms; };
struct [[using modelcc: infix("-"), priority(2), associativity(left)]] Sub : Expr { std::unique_ptr<Expr> left, right; };
}  // namespace nary

//> root nary::Expr
//> "1+2+3+4"   => Sum([N(1), N(2), N(3), N(4)])
//> "1+2*3*4+5" => Sum([N(1), Product([N(2), N(3), N(4)]), N(5)])
//> "1-2+3"     => Sum([Sub(N(1), N(2)), N(3)])
//> "1+2-3"     => Sub(Sum([N(1), N(2)]), N(3))
//> "(1+2)+3*4" => Sum([Sum([N(1), N(2)]), Product([N(3), N(4)])])

// The sign is left to an operator.
namespace signless {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct N : Expr { [[modelcc::unsigned_number]] double value; };
struct [[using modelcc: infix("^"), priority(1), associativity(right)]] Pow : Expr { std::unique_ptr<Expr> left, right; };
struct [[using modelcc: prefix("-"), priority(2)]] Neg : Expr { std::unique_ptr<Expr> operand; };
}  // namespace signless

//> root signless::Expr
//> "-2^2"    => Neg(Pow(N(2), N(2)))
//> "2^-5e-1" => Pow(N(2), Neg(N(0.5)))
//> "+2"      => error syntax 1:1

// In one priority, the later operator's associativity decides, else the earlier one's. An operand lends neither.
namespace mixed {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct [[using modelcc: pattern("[0-9]+"), priority(0), associativity(none)]] N : Expr { [[modelcc::value]] int value; };
struct [[modelcc::priority(1)]] Binary : Expr { std::unique_ptr<Expr> left, right; };
struct [[using modelcc: infix("<"), associativity(left)]] Left : Binary {};
struct [[using modelcc: infix(">"), associativity(right)]] Right : Binary {};
struct [[using modelcc: infix("="), associativity(none)]] Neither : Binary {};
struct [[modelcc::infix("?")]] Silent : Binary {};
}  // namespace mixed

//> root mixed::Expr
//> "1 < 2 > 3" => Left(N(1), Right(N(2), N(3)))
//> "1 > 2 < 3" => Left(Right(N(1), N(2)), N(3))
//> "1 = 2 < 3" => Left(Neither(N(1), N(2)), N(3))
//> "1 < 2 = 3" => error syntax
//> "1 > 2 ? 3" => Right(N(1), Silent(N(2), N(3)))
//> "1 ? 2 ? 3" => count 2

// An operand with no text opens nothing.
namespace hollow {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct Blank : Expr {};
struct N : Expr { unsigned value; };
struct [[using modelcc: suffix("!"), priority(1)]] Bang : Expr { std::unique_ptr<Expr> operand; };
struct [[using modelcc: prefix("~"), priority(2)]] Tilde : Expr { std::unique_ptr<Expr> operand; };
}  // namespace hollow

//> root hollow::Expr
//> "~1!" => Tilde(Bang(N(1)))
//> "~!"  => count 2

// Loose wins over the text `1+2`, but is no rival where the binding around that text rules it out.
namespace outbound {
struct [[modelcc::root]] Expr { virtual ~Expr() = default; };
struct N : Expr { unsigned value; };
struct [[using modelcc: infix("+"), priority(1)]] Tight : Expr { std::unique_ptr<Expr> left, right; };
struct [[using modelcc: root, prefix("#"), priority(2)]] Size : Expr { std::unique_ptr<Expr> operand; };
struct [[using modelcc: infix("+"), priority(3), precedes(Tight)]] Loose : Expr { std::unique_ptr<Expr> left, right; };
}  // namespace outbound

//> root outbound::Expr
//> "1+2"  => Loose(N(1), N(2))
//> "#1+2" => count 2
//> root outbound::Size
//> "#1+2" => Size(Tight(N(1), N(2)))

// Composition compares members with their delimiters, and a list as a whole before its elements.
namespace shares {
struct Piece { virtual ~Piece() = default; };
struct [[modelcc::literal("+")]] One : Piece {};
struct [[modelcc::literal("++")]] Two : Piece {};
struct [[modelcc::literal("+-")]] Turn : Piece {};
struct [[using modelcc: root, composition(eager)]] Run {
  std::vector<std::unique_ptr<Piece>> pieces;
  [[modelcc::literal("-")]] bool minus;
};
struct [[using modelcc: root, composition(eager)]] Marked {
  [[using modelcc: optional, prefix("@")]] std::vector<int> first;
  [[using modelcc: optional, prefix("@")]] std::vector<int> second;
};
}  // namespace shares

//> root shares::Run
//> "+++" => Run([Two, One], false)
//> "++-" => Run([One, Turn], false)
//> root shares::Marked
//> "@"   => count 1

// Readings differ by the text that their parts cover, even where their values are equal.
namespace alike {
struct Dashes { [[using modelcc: optional, prefix("-")]] std::vector<int> numbers; };
struct [[modelcc::root]] Twice { Dashes first, second; };
}  // namespace alike

//> root alike::Twice
//> "-"  => count 2
//> "--" => Twice(Dashes([]), Dashes([]))

// A reference to an id that is defined nowhere is discarded before preferences.
namespace fallback {
struct [[modelcc::prefix("type")]] Type { [[modelcc::id]] std::string name; };
struct [[modelcc::prefix("use")]] Use { [[modelcc::reference]] std::variant<const Type*, std::string> type; };
struct [[modelcc::root]] File { std::vector<std::variant<Type, Use>> items; };
}  // namespace fallback

//> root fallback::File
//> "use a"              => File([Use("a")])
//> "use a use b type a" => File([Use(&/items/2), Use("b"), Type("a")])

namespace typedefs {
struct Statement { virtual ~Statement() = default; };
struct [[using modelcc: prefix("typedef"), suffix(";")]] Typedef : Statement { [[modelcc::id]] std::string name; };
struct [[using modelcc: infix("*"), suffix(";")]] Multiply : Statement { std::string left, right; };
struct [[using modelcc: infix("*"), suffix(";"), precedes(Multiply)]] Declare : Statement {
  [[modelcc::reference]] const Typedef* type;
  std::string name;
};
struct [[using modelcc: scope(nested), prefix("{"), suffix("}")]] Block : Statement {
  std::vector<std::unique_ptr<Statement>> body;
};
struct [[modelcc::root]] Unit { std::vector<std::unique_ptr<Statement>> body; };
}  // namespace typedefs

//> root typedefs::Unit
//> "a * b;"                   => Unit([Multiply("a", "b")])
//> "typedef a; a * b; b * a;" => Unit([Typedef("a"), Declare(&/body/0, "b"), Multiply("b", "a")])
// Here the id is defined, so Declare wins; scopes are looked at only afterwards.
//> "{ typedef a; } a * b;"    => error unresolved 1:16

// A reference keeps an id class's own delimiters, and takes free-order ids in any order.
namespace spelling {
struct [[modelcc::prefix("$")]] Sigil { std::string name; };
struct [[using modelcc: free_order, prefix("slot")]] Slot {
  [[using modelcc: id, prefix("<"), suffix(">")]] Sigil sigil;
  [[modelcc::id]] unsigned number;
};
struct [[modelcc::root]] Rack {
  Slot slot;
  [[using modelcc: reference, prefix("take")]] const Slot* taken;
};
}  // namespace spelling

//> root spelling::Rack
//> "slot <$a> 1 take $a> 1" => Rack(Slot(Sigil("a"), 1), &/slot)
//> "slot <$a> 1 take 1 <$a" => Rack(Slot(Sigil("a"), 1), &/slot)
//> "slot <$a> 1 take a> 1"  => error syntax 1:18

// An infix stands only between members that are present.
namespace between {
struct [[using modelcc: root, infix(":")]] Login {
  std::string user;
  std::optional<unsigned> port;
  [[modelcc::literal("!")]] bool forced;
};
}  // namespace between

//> root between::Login
//> "ann"    => Login("ann", null, false)
//> "ann:!"  => Login("ann", null, true)
//> "ann::!" => error syntax 1:5

// A separator and the element after it have some text; line ends at either end of the input are skipped.
namespace csv {
struct Row { [[using modelcc: pattern("[^,\n]*"), separator(",")]] std::vector<std::string> cells; };
struct [[using modelcc: root, keep_whitespace]] Table { [[modelcc::separator(line_end)]] std::vector<Row> rows; };
struct [[modelcc::root]] Column { [[using modelcc: separator(line_end), trailing_separator]] std::vector<int> numbers; };
struct [[modelcc::root]] Boxed {
  [[using modelcc: prefix("["), separator(line_end), trailing_separator, suffix("]")]] std::vector<int> numbers;
};
}  // namespace csv

//> root csv::Table
//> "a,b\nc\n"     => Table([Row(["a", "b"]), Row(["c"])])
//> "\n\n,\n\nc,"  => Table([Row(["", ""]), Row(["c", ""])])
//> "\n"           => Table([])
//> root csv::Column
//> "1\n2"         => Column([1, 2])
//> "\n1\n2\n\n"   => Column([1, 2])
//> root csv::Boxed
//> "[1\n2\n]\n"   => Boxed([1, 2])
//> "[\n1]"        => error syntax 1:2

// The root says what an identifier is.
namespace kebab {
struct [[using modelcc: root, identifier("[a-z]+(-[a-z]+)*"), infix(":")]] Property {
  [[modelcc::identifier]] std::string name;
  std::string setting;
};
struct [[using modelcc: root, identifier("[a-z-]+")]] Filter {
  [[modelcc::literal("not")]] bool negated;
  std::string name;
};
}  // namespace kebab

//> root kebab::Property
//> "font-size: x-large" => Property("font-size", "x-large")
//> "font: \"A b\""      => Property("font", "A b")
//> "font_size: large"   => error syntax 1:5
//> root kebab::Filter
//> "not-found" => Filter(false, "not-found")
//> "not found" => Filter(true, "found")

// Keywords include enumerators, `true` and `false`; no shorter match is tried.
namespace reserved {
enum class Mode { on, off };
struct [[modelcc::root]] Switch {
  [[modelcc::excludes_keywords]] std::string name;
  std::variant<Mode, bool> state;
};
}  // namespace reserved

//> root reserved::Switch
//> "only on"  => Switch("only", "on")
//> "off on"   => error syntax 1:1
//> "true off" => error syntax 1:1

// Other bases under a pattern, which passes through optional and lists.
namespace radix {
struct [[modelcc::root]] Bytes {
  [[using modelcc: pattern("0x[0-9a-fA-F_]+|0o[0-7]+|0b[01_]+|[0-9][0-9_]*"), separator(",")]] std::vector<std::uint8_t> bytes;
  [[using modelcc: prefix("at"), pattern("0x[0-9a-f]+")]] std::optional<int> address;
};
}  // namespace radix

//> root radix::Bytes
//> "0xfF, 0o17, 0b1000_0001, 1_0, 010 at 0x100" => Bytes([255, 15, 129, 10, 10], 256)
//> "1, 0x100" => error value 1:4
//> "1 at 256" => error syntax 1:6

namespace characters {
struct [[using modelcc: root, infix("=")]] Binding { char key; char32_t symbol; };
}  // namespace characters

//> root characters::Binding
//> "a = é" => Binding("a", "é")
//> "==="   => Binding("=", "=")
//> "é = a" => error syntax 1:1

// An empty prefix cancels an inherited one.
namespace cancel {
struct [[using modelcc: root, prefix("do"), suffix(";")]] Step { virtual ~Step() = default; };
struct Task : Step { std::string name; };
struct [[modelcc::prefix()]] Wait : Step { unsigned seconds; };
}  // namespace cancel

//> root cancel::Step
//> "do work;" => Task("work")
//> "5;"       => Wait(5)
//> "do 5;"    => error syntax 1:4

// Nested variants flatten: the earliest alternative of them all wins.
namespace flat {
using Number = std::variant<long, double>;
struct [[modelcc::root]] Cell { std::variant<std::variant<bool, Number>, std::variant<unsigned, std::string>> content; };
}  // namespace flat

//> root flat::Cell
//> "7"     => Cell(7)
//> "true"  => Cell(true)
//> "truth" => Cell("truth")

}  // namespace fine_print

// Precedence between whole readings and between tokens; keywords that are also identifiers.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <string>
#include <vector>

namespace selection {

struct Statement { virtual ~Statement() = default; };
struct [[modelcc::suffix(";")]] Call : Statement {
  [[modelcc::identifier]] std::string function;
  [[using modelcc: prefix("("), separator(","), suffix(")")]] std::vector<int> arguments;
};
struct [[using modelcc: prefix("output", "("), suffix(")", ";"), precedes(Call)]] Output : Statement { int value; };
struct [[using modelcc: prefix("let"), infix("="), suffix(";")]] Let : Statement {
  [[modelcc::identifier]] std::string name;
  int value;
};
struct [[using modelcc: infix("="), suffix(";")]] Assign : Statement {
  [[modelcc::identifier]] std::string name;
  int value;
};
struct [[using modelcc: root, skip("//.*", R"((?s)/\*.*?\*/)")]] Program {
  std::vector<std::unique_ptr<Statement>> statements;
};

//> root Program
//> "output(1);"    => Program([Output(1)])
//> "output(1, 2);" => Program([Call("output", [1, 2])])
//> "outputs(1);"   => Program([Call("outputs", [1])])
//> "f();"          => Program([Call("f", [])])
//> "letter = 1;"   => Program([Assign("letter", 1)])
//> "let let = 1; let = 2;" => Program([Let("let", 1), Assign("let", 2)])
//> "größe = 1; 変数 = 2;"   => Program([Assign("größe", 1), Assign("変数", 2)])
//> "/* a */ x = 1; /* b\n */ y = 2; // c" => Program([Assign("x", 1), Assign("y", 2)])
//> " // nothing\n" => Program([])
//> "größe = ;"     => error syntax 1:9
//> "f(1,);"        => error syntax 1:5
//> "x = 99999999999;" => error value 1:5

struct Name { virtual ~Name() = default; };
struct [[modelcc::pattern("[a-z_0-9]+")]] Plain : Name { [[modelcc::value]] std::string text; };
struct [[using modelcc: pattern("fn_[a-z]+"), precedes(Plain)]] Function : Name { [[modelcc::value]] std::string text; };
struct [[modelcc::root]] Names { [[modelcc::separator(",")]] std::vector<std::unique_ptr<Name>> names; };

//> root Names
//> "fn_pow, pow, fn_pow2" => Names([Function("fn_pow"), Plain("pow"), Plain("fn_pow2")])

}  // namespace selection

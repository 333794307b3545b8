// The dangling else under each kind of composition.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <string>

namespace dangling_else {

namespace undecided {
struct [[modelcc::root]] Statement { virtual ~Statement() = default; };
struct [[modelcc::pattern("[s-u]")]] Do : Statement { [[modelcc::value]] std::string name; };
struct [[modelcc::prefix("loop")]] Loop : Statement { std::unique_ptr<Statement> body; };
struct [[using modelcc: prefix("if")]] If : Statement {
  unsigned condition;
  std::unique_ptr<Statement> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};
}  // namespace undecided

//> root undecided::Statement
//> "if 1 if 2 s else t"      => count 2
//> "if 1 if 2 if 3 s else t" => count 3
//> "if 1 if 2 s else t else u" => If(1, If(2, Do("s"), Do("t")), Do("u"))

namespace inner {
struct [[modelcc::root]] Statement { virtual ~Statement() = default; };
struct [[modelcc::pattern("[s-u]")]] Do : Statement { [[modelcc::value]] std::string name; };
struct [[modelcc::prefix("loop")]] Loop : Statement { std::unique_ptr<Statement> body; };
struct [[using modelcc: prefix("if"), composition(eager)]] If : Statement {
  unsigned condition;
  std::unique_ptr<Statement> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};
}  // namespace inner

//> root inner::Statement
//> "if 1 if 2 s else t"      => If(1, If(2, Do("s"), Do("t")), null)
//> "if 1 loop if 2 s else t" => If(1, Loop(If(2, Do("s"), Do("t"))), null)
//> "if 1 if 2 if 3 s else t else u" => If(1, If(2, If(3, Do("s"), Do("t")), Do("u")), null)
//> "if 1 s else if 2 t else u" => If(1, Do("s"), If(2, Do("t"), Do("u")))

namespace outer {
struct [[modelcc::root]] Statement { virtual ~Statement() = default; };
struct [[modelcc::pattern("[s-u]")]] Do : Statement { [[modelcc::value]] std::string name; };
struct [[modelcc::prefix("loop")]] Loop : Statement { std::unique_ptr<Statement> body; };
struct [[using modelcc: prefix("if"), composition(lazy)]] If : Statement {
  unsigned condition;
  std::unique_ptr<Statement> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};
}  // namespace outer

//> root outer::Statement
//> "if 1 if 2 s else t"      => If(1, If(2, Do("s"), null), Do("t"))
//> "if 1 if 2 if 3 s else t else u" => If(1, If(2, If(3, Do("s"), null), Do("t")), Do("u"))

namespace strict {
struct [[modelcc::root]] Statement { virtual ~Statement() = default; };
struct [[modelcc::pattern("[s-u]")]] Do : Statement { [[modelcc::value]] std::string name; };
struct [[modelcc::prefix("loop")]] Loop : Statement { std::unique_ptr<Statement> body; };
struct [[using modelcc: prefix("if"), composition(explicit)]] If : Statement {
  unsigned condition;
  std::unique_ptr<Statement> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Statement> otherwise;
};
}  // namespace strict

//> root strict::Statement
//> "if 1 s else t"      => If(1, Do("s"), Do("t"))
//> "if 1 if 2 s else t" => error syntax
//> "if 1 if 2 s else t else u" => If(1, If(2, Do("s"), Do("t")), Do("u"))

}  // namespace dangling_else

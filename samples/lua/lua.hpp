// The syntax of Lua 5.4, after section 9 of its reference manual.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "tokens.hpp"

namespace lua {

struct Name {
  [[using modelcc: identifier, excludes_keywords]] std::string text;
};

struct Expression : modelcc::Pooled {
  virtual ~Expression() = default;
};

struct Statement : modelcc::Pooled {
  virtual ~Statement() = default;
};

using Expressions = std::vector<std::unique_ptr<Expression>>;

struct [[modelcc::prefix("return")]] Return {
  [[modelcc::separator(",")]] Expressions values;
  [[modelcc::literal(";")]] bool has_semicolon = false;
};

struct Block {
  std::vector<std::unique_ptr<Statement>> statements;
  std::optional<Return> result;
};

// Constants

struct [[modelcc::literal("nil")]] Nil : Expression {};

struct [[modelcc::literal("...")]] Varargs : Expression {};

struct Boolean : Expression {
  bool value = false;
};

struct [[modelcc::pattern(LUA_NUMERAL)]] Numeral : Expression {
  [[modelcc::value]] std::string spelling;

  [[modelcc::constraint("malformed number")]] bool is_well_formed() const { return is_numeral(spelling); }
};

struct String : Expression {};

struct [[modelcc::pattern(LUA_STRING("\"") "|" LUA_STRING("'"))]] ShortString : String {
  [[modelcc::value]] std::string spelling;
};

struct [[modelcc::literal("[")]] Bracket {};

// `t[[=[k]=]]` is a call with a long string, and not an index.
struct [[using modelcc: matcher(long_string), precedes(Bracket)]] LongString : String {
  [[modelcc::value]] std::string spelling;
};

// Tables and functions

struct [[modelcc::suffix("]")]] Subscript {
  Bracket bracket;
  std::unique_ptr<Expression> value;
};

struct Field {
  [[modelcc::suffix("=")]] std::optional<std::variant<Name, Subscript>> key;
  std::unique_ptr<Expression> value;
};

struct [[using modelcc: prefix("{"), suffix("}")]] Table : Expression {
  [[using modelcc: separator(regex("[,;]")), trailing_separator]] std::vector<Field> fields;
};

struct [[using modelcc: prefix("("), infix(","), suffix(")")]] Parameters {
  [[using modelcc: optional, separator(","), multiplicity(1)]] std::vector<Name> names;
  [[modelcc::literal("...")]] bool has_varargs = false;
};

struct [[modelcc::suffix("end")]] FunctionBody {
  Parameters parameters;
  Block block;
};

struct [[modelcc::prefix("function")]] Function : Expression {
  FunctionBody body;
};

// Prefix expressions: what can be indexed or called

struct Prefix : modelcc::Pooled {
  virtual ~Prefix() = default;
};

// An object, and not a `group`: brackets cut the results of a call or of `...` down to one.
struct [[using modelcc: prefix("("), suffix(")")]] Parenthesised : Prefix {
  std::unique_ptr<Expression> value;
};

struct Assignable : Prefix {};

struct Variable : Assignable {
  Name name;
};

struct Index : Assignable {
  std::unique_ptr<Prefix> table;
  Subscript key;
};

struct [[modelcc::infix(".")]] Member : Assignable {
  std::unique_ptr<Prefix> table;
  Name key;
};

struct [[using modelcc: prefix("("), suffix(")")]] Arguments {
  [[modelcc::separator(",")]] Expressions values;
};

struct Call : Prefix {
  std::unique_ptr<Prefix> callee;
  [[modelcc::prefix(":")]] std::optional<Name> method;
  std::variant<Arguments, std::unique_ptr<Table>, std::unique_ptr<String>> arguments;
};

// A `(` after a prefix expression always begins its arguments, even on another line: `a = f (g)()` is one statement.
// This token says so. It is empty, except before a `(`, where it matches a literal of the language and is dropped.
struct [[using modelcc: pattern(R"(\(?)"), excludes_keywords]] NoArguments {};

struct Value : Expression {
  std::unique_ptr<Prefix> source;
  NoArguments end;
};

// Operators

enum class UnaryOperator {
  negation [[modelcc::literal("not")]],
  length [[modelcc::literal("#")]],
  minus [[modelcc::literal("-")]],
  complement [[modelcc::literal("~")]],
};

struct [[modelcc::priority(2)]] Unary : Expression {
  UnaryOperator operation{};
  std::unique_ptr<Expression> operand;
};

enum class BinaryOperator {
  power [[using modelcc: literal("^"), priority(1), associativity(right)]],
  multiply [[using modelcc: literal("*"), priority(3)]],
  divide [[using modelcc: literal("/"), priority(3)]],
  floor_divide [[using modelcc: literal("//"), priority(3)]],
  modulo [[using modelcc: literal("%"), priority(3)]],
  add [[using modelcc: literal("+"), priority(4)]],
  subtract [[using modelcc: literal("-"), priority(4)]],
  concatenate [[using modelcc: literal(".."), priority(5), associativity(right)]],
  shift_left [[using modelcc: literal("<<"), priority(6)]],
  shift_right [[using modelcc: literal(">>"), priority(6)]],
  bitwise_and [[using modelcc: literal("&"), priority(7)]],
  bitwise_xor [[using modelcc: literal("~"), priority(8)]],
  bitwise_or [[using modelcc: literal("|"), priority(9)]],
  less [[using modelcc: literal("<"), priority(10)]],
  at_most [[using modelcc: literal("<="), priority(10)]],
  greater [[using modelcc: literal(">"), priority(10)]],
  at_least [[using modelcc: literal(">="), priority(10)]],
  equal [[using modelcc: literal("=="), priority(10)]],
  unequal [[using modelcc: literal("~="), priority(10)]],
  both [[using modelcc: literal("and"), priority(11)]],
  either [[using modelcc: literal("or"), priority(12)]],
};

struct [[modelcc::associativity(left)]] Binary : Expression {
  std::unique_ptr<Expression> left;
  BinaryOperator operation{};
  std::unique_ptr<Expression> right;
};

// Statements

struct [[modelcc::literal(";")]] Empty : Statement {};

struct [[modelcc::infix("=")]] Assignment : Statement {
  [[using modelcc: separator(","), multiplicity(1)]] std::vector<std::unique_ptr<Assignable>> targets;
  [[using modelcc: separator(","), multiplicity(1)]] Expressions values;
};

struct CallStatement : Statement {
  std::unique_ptr<Call> call;
  NoArguments end;
};

struct [[using modelcc: prefix("::"), suffix("::")]] Label : Statement {
  Name name;
};

struct [[modelcc::literal("break")]] Break : Statement {};

struct [[modelcc::prefix("goto")]] Goto : Statement {
  Name label;
};

struct [[using modelcc: prefix("do"), suffix("end")]] Do : Statement {
  Block block;
};

struct [[using modelcc: prefix("while"), infix("do"), suffix("end")]] While : Statement {
  std::unique_ptr<Expression> condition;
  Block block;
};

struct [[using modelcc: prefix("repeat"), infix("until")]] Repeat : Statement {
  Block block;
  std::unique_ptr<Expression> condition;
};

struct [[modelcc::infix("then")]] Branch {
  std::unique_ptr<Expression> condition;
  Block block;
};

struct [[using modelcc: prefix("if"), suffix("end")]] If : Statement {
  [[using modelcc: separator("elseif"), multiplicity(1)]] std::vector<Branch> branches;
  [[modelcc::prefix("else")]] std::optional<Block> otherwise;
};

struct [[using modelcc: prefix("for"), suffix("end")]] NumericFor : Statement {
  Name variable;
  [[modelcc::prefix("=")]] std::unique_ptr<Expression> first;
  [[modelcc::prefix(",")]] std::unique_ptr<Expression> last;
  [[using modelcc: optional, prefix(",")]] std::unique_ptr<Expression> step;
  [[modelcc::prefix("do")]] Block block;
};

struct [[using modelcc: prefix("for"), suffix("end")]] GenericFor : Statement {
  [[using modelcc: separator(","), multiplicity(1)]] std::vector<Name> variables;
  [[using modelcc: prefix("in"), separator(","), multiplicity(1)]] Expressions values;
  [[modelcc::prefix("do")]] Block block;
};

struct [[modelcc::prefix("function")]] FunctionDefinition : Statement {
  [[using modelcc: separator("."), multiplicity(1)]] std::vector<Name> path;
  [[modelcc::prefix(":")]] std::optional<Name> method;
  FunctionBody body;
};

struct [[modelcc::prefix("local", "function")]] LocalFunction : Statement {
  Name name;
  FunctionBody body;
};

// A pattern and not an enum, whose enumerators would become keywords: `close` is a common name.
struct LocalName {
  Name name;
  [[using modelcc: prefix("<"), pattern("const|close"), suffix(">")]] std::optional<std::string> attribute;
};

struct [[modelcc::prefix("local")]] Local : Statement {
  [[using modelcc: separator(","), multiplicity(1)]] std::vector<LocalName> names;
  [[using modelcc: optional, prefix("="), separator(","), multiplicity(1)]] Expressions values;
};

// Files

struct [[modelcc::pattern("#.*\n?")]] Shebang {
  [[modelcc::value]] std::string line;
  modelcc::Span span;

  [[modelcc::constraint("only a file's first line may begin with #")]] bool is_first() const {
    return span.begin.column <= 1 && span.begin.line <= 1;
  }
};

struct [[using modelcc: root, skip(matcher(comment)), identifier(R"([A-Za-z_]\w*)"), raw_line_ends]] Chunk {
  std::optional<Shebang> shebang;
  Block block;
};

}  // namespace lua

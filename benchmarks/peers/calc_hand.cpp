// Hand-written Pratt parser. Relies on the NUL after the text.
#include <array>

#include "benchmarks/peers/nodes.hpp"

namespace plain {
namespace {

using namespace calc;

enum : unsigned char { precedence = 3, digit = 4, letter = 8, space = 16 };
constexpr auto classes = [] {
  std::array<unsigned char, 256> table{};
  table['+'] = table['-'] = 1;
  table['*'] = table['/'] = 2;
  table['^'] = 3;
  for (int character = '0'; character <= '9'; ++character) table[character] = digit;
  for (int character = 'a'; character <= 'z'; ++character) table[character] = letter;
  table['_'] = letter;
  table[' '] = table['\t'] = table['\r'] = table['\n'] = space;
  return table;
}();

struct Parser {
  const char* cursor;

  int is(int mask) const { return classes[static_cast<unsigned char>(*cursor)] & mask; }
  Span take(int mask) {
    const char *start = cursor, *next = cursor;
    while (classes[static_cast<unsigned char>(*next)] & mask) ++next;
    return {start, cursor = next};
  }
  void expect(char character) {
    take(space);
    if (*cursor++ != character) syntax_error();
  }

  Expr* primary() {
    take(space);
    if (is(letter)) return var(take(letter | digit));
    if (is(digit)) return num(take(digit));
    expect('(');
    std::unique_ptr<Expr> inner(expression(1));
    expect(')');
    return group(inner.release());
  }

  Expr* expression(int minimum) {
    std::unique_ptr<Expr> tree(primary());
    take(space);
    for (int level; (level = is(precedence)) >= minimum;) {
      const char sign = *cursor++;
      Expr* right = expression(level + (sign != '^'));
      Expr* left = tree.release();
      switch (sign) {
        case '+':
          tree.reset(binary<Add>(left, right));
          break;
        case '-':
          tree.reset(binary<Sub>(left, right));
          break;
        case '*':
          tree.reset(binary<Mul>(left, right));
          break;
        case '/':
          tree.reset(binary<Div>(left, right));
          break;
        default:
          tree.reset(binary<Pow>(left, right));
      }
    }
    return tree.release();
  }
};

calc::Program read(std::string_view text) {
  Program program;
  Parser parser{text.data()};
  while (parser.take(space), parser.is(letter)) {
    Assign& statement = add_statement(program, parser.take(letter | digit));
    parser.expect('=');
    statement.value.reset(parser.expression(1));
    parser.expect(';');
  }
  if (parser.cursor != text.data() + text.size()) syntax_error();
  return program;
}

const benchmarks::Entry entry("calc/hand", read, checksum);

}  // namespace
}  // namespace plain

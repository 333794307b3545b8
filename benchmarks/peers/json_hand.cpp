// Hand-written recursive descent. Relies on the NUL after the text; no SIMD.
#include <array>
#include <cctype>
#include <cstring>

#include "benchmarks/peers/nodes.hpp"

namespace plain {
namespace {

using namespace json;

constexpr auto ordinary = [] {  // bytes that need no attention inside a string
  std::array<bool, 256> table{};
  for (int character = 0x20; character < 256; ++character) table[character] = character != '"' && character != '\\';
  return table;
}();

struct Parser {
  const char* cursor;

  void skip() {
    const char* next = cursor;
    while (*next == ' ' || *next == '\n' || *next == '\t' || *next == '\r') ++next;
    cursor = next;
  }
  bool accept(char character) {
    skip();
    return *cursor == character && ++cursor;
  }
  void expect(char character) {
    if (!accept(character)) syntax_error();
  }

  static const char* digits(const char* next) {
    if (*next < '0' || *next > '9') syntax_error();
    do ++next;
    while (*next >= '0' && *next <= '9');
    return next;
  }

  Span number_token() {
    const char *start = cursor, *next = cursor + (*cursor == '-');
    next = *next == '0' ? next + 1 : digits(next);
    if (*next == '.') next = digits(next + 1);
    if (*next == 'e' || *next == 'E') next = digits(next + 1 + (next[1] == '+' || next[1] == '-'));
    return {start, cursor = next};
  }

  Span string_token() {  // the opening quote has been consumed
    const char* start = cursor - 1;
    for (const char* next = cursor;; ++next) {
      while (ordinary[static_cast<unsigned char>(*next)]) ++next;
      if (*next == '"') return {start, cursor = next + 1};
      if (*next++ != '\\') syntax_error();
      if (*next == 'u') {
        for (int i = 0; i < 4; ++i)
          if (!std::isxdigit(static_cast<unsigned char>(*++next))) syntax_error();
      } else if (!std::memchr("\"\\/bfnrt", *next, 8))
        syntax_error();
    }
  }

  template <class T>
  Value* keyword(std::string_view word) {
    for (char character : word)
      if (*cursor++ != character) syntax_error();
    return new T;
  }

  Value* object() {
    auto result = std::make_unique<Object>();
    if (accept('}')) return result.release();
    do {
      expect('"');
      Member& member = add_member(*result, string_token());
      expect(':');
      member.value.reset(value());
    } while (accept(','));
    expect('}');
    return result.release();
  }

  Value* array() {
    auto result = std::make_unique<Array>();
    if (accept(']')) return result.release();
    do result->items.emplace_back(value());
    while (accept(','));
    expect(']');
    return result.release();
  }

  Value* value() {
    skip();
    switch (*cursor) {
      case '"':
        ++cursor;
        return string(string_token());
      case '{':
        ++cursor;
        return object();
      case '[':
        ++cursor;
        return array();
      case 't':
        return keyword<True>("true");
      case 'f':
        return keyword<False>("false");
      case 'n':
        return keyword<Null>("null");
      default:
        return number(number_token());
    }
  }
};

json::Document read(std::string_view text) {
  Parser parser{text.data()};
  Document document{std::unique_ptr<Value>(parser.value())};
  parser.skip();
  if (parser.cursor != text.data() + text.size()) syntax_error();
  return document;
}

const benchmarks::Entry entry("json/hand", read, checksum);

}  // namespace
}  // namespace plain

// JSON, exactly as RFC 8259 has it.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <string>
#include <vector>

namespace json {

// JSON has only these four kinds of white space.
struct [[using modelcc: root, keep_whitespace, skip("[ \t\r\n]+")]] Value {
  virtual ~Value() = default;
};

struct [[modelcc::literal("null")]] Null : Value {};

struct Boolean : Value {
  bool value;
};

struct Number : Value {
  [[modelcc::pattern(R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)")]] double value;
};

struct String : Value {
  [[modelcc::quoted]] std::string text;
};

struct [[using modelcc: prefix("["), suffix("]")]] Array : Value {
  [[modelcc::separator(",")]] std::vector<std::unique_ptr<Value>> items;
};

struct [[modelcc::infix(":")]] Member {
  [[modelcc::quoted]] std::string key;
  std::unique_ptr<Value> value;
};

// A list and not a map, because JSON allows a key to be repeated.
struct [[using modelcc: prefix("{"), suffix("}")]] Object : Value {
  [[modelcc::separator(",")]] std::vector<Member> members;
};

}  // namespace json

// Ordinary structs, with the standard library's types.
#pragma once
#include <modelcc/annotations.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace plain_data {

enum class Level { debug, info, error };
struct [[modelcc::infix(":")]] Address {
  std::string host;
  std::uint16_t port;
};
struct [[using modelcc: root, prefix("server")]] Server {
  std::string name;
  [[modelcc::literal("secure")]] bool secure;
  [[using modelcc: prefix("at"), separator(","), multiplicity(1, 3)]] std::vector<Address> addresses;
  [[modelcc::prefix("log")]] std::optional<Level> level;
  [[using modelcc: optional, prefix("timeout")]] double timeout = 2.5;
  [[modelcc::ignore]] int connections = 0;
  modelcc::Span span;
};

//> root Server
//> "server web at localhost:80" => Server("web", false, [Address("localhost", 80)], null, 2.5)
//> "server \"my \\\"web\\\" \\u00e9\" secure at a:1, \"10.0.0.1\":2 log info timeout 1e-3" => Server("my \"web\" é", true, [Address("a", 1), Address("10.0.0.1", 2)], "info", 0.001)
//> "server secure at at:1" => Server("secure", false, [Address("at", 1)], null, 2.5)
//> "server web at a:65536" => error value 1:17
//> "server web at"         => error syntax
//> "server web at a:1, b:2, c:3, d:4" => error syntax
//> "server web at a:1 log loud" => error syntax 1:23

class [[modelcc::root]] Even {
 public:
  [[modelcc::constraint("must be even")]] bool even() const { return number_ % 2 == 0; }

 private:
  friend struct modelcc::Access;
  long number_ = 0;
};

//> root Even
//> "-42" => Even(-42)
//> "7"   => error constraint 1:1

struct Reading { virtual ~Reading() = default; };
struct Month : Reading {
  unsigned number;
  [[modelcc::constraint]] bool valid() const { return number >= 1 && number <= 12; }
};
struct Day : Reading {
  unsigned number;
  [[modelcc::constraint]] bool valid() const { return number >= 1 && number <= 31; }
};
struct [[using modelcc: root, infix("/")]] Date {
  std::unique_ptr<Reading> first, second;
  [[modelcc::constraint]] bool one_of_each() const {
    return (dynamic_cast<Month*>(first.get()) == nullptr) != (dynamic_cast<Month*>(second.get()) == nullptr);
  }
};

//> root Date
//> "25/12" => Date(Day(25), Month(12))
//> "12/25" => Date(Month(12), Day(25))
//> "3/4"   => count 2
//> "25/25" => error constraint

}  // namespace plain_data

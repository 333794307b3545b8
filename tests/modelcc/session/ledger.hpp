// A language that counts what is done to its objects. It needs more than one token of lookahead, has a keyword that is
// also a name, an ambiguity that a preference decides, and references.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <string>
#include <vector>

namespace ledger {

struct Counts {
  int built = 0;
  int destroyed = 0;
  int checked = 0;
  int set_up = 0;

  bool operator==(const Counts&) const = default;
};
inline thread_local Counts counts;

struct Node : modelcc::Pooled {
  Node() { ++counts.built; }
  Node(const Node&) = delete;
  virtual ~Node() { ++counts.destroyed; }

  [[modelcc::constraint]] bool check() const { return ++counts.checked > 0; }
  [[modelcc::setup]] void set_up() { order = ++counts.set_up; }

  [[modelcc::ignore]] int order = 0;
  modelcc::Span span;
};

struct [[modelcc::group("(", ")")]] Amount : Node {};
struct Number : Amount {
  [[modelcc::unsigned_number]] int value = 0;
};
struct [[using modelcc: infix("+"), associativity(left)]] Sum : Amount {
  std::unique_ptr<Amount> left;
  std::unique_ptr<Amount> right;
};

struct Entry : Node {};
struct [[using modelcc: prefix("open"), suffix(";")]] Account : Entry {
  [[using modelcc: id, identifier]] std::string name;
};
struct Balance : Amount {
  [[modelcc::reference]] const Account* account = nullptr;
};
struct [[using modelcc: infix("gets"), suffix(";")]] Deposit : Entry {
  [[modelcc::reference]] const Account* account = nullptr;
  std::unique_ptr<Amount> amount;
};
struct [[modelcc::suffix(";")]] Call : Entry {
  [[modelcc::identifier]] std::string name;
  [[using modelcc: prefix("["), suffix("]")]] std::unique_ptr<Amount> amount;
};
struct [[using modelcc: prefix("show", "["), suffix("]", ";"), precedes(Call)]] Show : Entry {
  std::unique_ptr<Amount> amount;
};

struct [[modelcc::root]] Ledger : Node {
  std::vector<std::unique_ptr<Entry>> entries;
};

}  // namespace ledger

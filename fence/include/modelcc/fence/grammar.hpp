// What a parser looks for: a context-free grammar over Lamb's tokens, with constraints.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace modelcc::fence {

class Node;

enum class Associativity { unstated, left, right, none };
enum class Composition { unstated, eager, lazy, explicit_ };

// An item is an operand if it is the production's own symbol, or derives that through productions of one item.
// Productions of one symbol that have the same name are forms of one construct, such as `if` with and without `else`.
struct Production {
  std::string symbol;
  std::vector<std::string> items;  // symbols, and names of token rules
  std::string name = {};
  std::optional<int> priority = {};  // over its operands: lower binds tighter
  Associativity associativity = Associativity::unstated;
  std::vector<std::string> precedes = {};            // the constructs that it beats over the same text; transitive
  Composition composition = Composition::unstated;   // which of its construct's splits of one text are kept
  std::function<bool(const Node&)> constraint = {};  // false discards the reading
};

// The first production's symbol is the start.
struct Grammar {
  std::vector<Production> productions;
};

// A production that cannot be compiled.
class GrammarError : public std::runtime_error {
 public:
  GrammarError(const std::string& message, std::size_t index) : std::runtime_error(message), index_(index) {}

  // The position in Grammar::productions.
  std::size_t index() const { return index_; }

 private:
  std::size_t index_;
};

}  // namespace modelcc::fence

// A nondeterministic automaton over the bytes of UTF-8, for several patterns.
#pragma once

#include <compare>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "lamb/pattern/parser.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

enum class NodeId : std::uint32_t {};

struct Edge {
  std::uint8_t first;
  std::uint8_t last;
  NodeId target;

  auto operator<=>(const Edge&) const = default;
};

struct Node {
  enum class Kind : std::uint8_t {
    bytes,   // follows one of its edges, if it has any
    split,   // goes on both ways, and prefers the first
    accept,  // its pattern matches up to here
    doubt,   // a guarded literal is followed by the first byte of a character beyond ASCII
  };
  Kind kind = Kind::bytes;
  bool ordered = false;            // its pattern takes the preferred match, not the longest
  std::uint32_t label = no_index;  // of its pattern
  Range edges = {};
  NodeId first = {};
  NodeId second = {};
};

// The automaton would be too large, and this pattern has the greatest part in that.
class Explosion : public std::runtime_error {
 public:
  explicit Explosion(std::uint32_t label)
      : std::runtime_error("its automaton would be too large; use smaller counts or classes, or a `matcher` function"),
        label_(label) {}

  std::uint32_t label() const { return label_; }

 private:
  std::uint32_t label_;
};

struct Nfa {
  // Throws Explosion. After a guarded pattern the automaton lives on for one byte of a word, and so gets to a state
  // that tells whether the word goes on.
  void add(const Pattern& pattern, std::uint32_t label, bool guarded);

  const Node& operator[](NodeId id) const { return nodes[raw(id)]; }

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  std::vector<NodeId> starts;
  std::uint32_t label_count = 0;
  NodeId guard = modelcc::detail::none<NodeId>;  // shared by all guarded patterns
};

}  // namespace modelcc::lamb::detail

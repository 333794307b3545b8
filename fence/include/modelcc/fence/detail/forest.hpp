// The implicit graph: every way to read the text, packed and shared.
//
// A node stands for a symbol over some text, or for the items of a production from some dot to its end. Each of its
// alternatives is the first of those items and a node for the rest, so a text of n tokens has O(n^3) alternatives at
// worst. The first one lies in the node; the others are stored as differences, in about three bytes each.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "modelcc/fence/detail/budget.hpp"
#include "modelcc/fence/detail/tables.hpp"

namespace modelcc::fence::detail {

enum class NodeId : std::uint32_t {};

struct Alternative {
  PlaceId place;  // of `left`; its dot is 0 in the node of a symbol
  NodeId left;    // none in an empty production
  NodeId right;   // none after the last item

  auto operator<=>(const Alternative&) const = default;
};

struct Node {
  // In place of a PlaceId.
  static constexpr PlaceId token{no_index};
  static constexpr PlaceId built{no_index - 1};  // a symbol that the deterministic engine has on its stack

  Alternative first;
  std::uint32_t begin;  // token boundaries: skipped text counts with the token before it
  std::uint32_t end;
  std::uint32_t others;  // see Forest::others_

  bool is_leaf() const { return first.place >= built; }
  TokenType token_type() const { return TokenType{raw(first.left)}; }
  std::uint32_t token_end() const { return raw(first.right); }
};

// Goes through the alternatives of a node.
class Cursor {
 public:
  Cursor(Alternative first, View<std::uint8_t> others)
      : current_(first), next_(others.data()), end_(others.data() + others.size()) {}

  const Alternative& operator*() const { return current_; }
  const Alternative* operator->() const { return &current_; }

  [[gnu::always_inline]] bool advance() {
    if (next_ == end_) return false;
    const std::uint64_t head = number();
    add(current_.right, head >> 1U);
    add(current_.left, number());
    if ((head & 1U) != 0) add(current_.place, number());
    return true;
  }

 private:
  std::uint64_t number() {
    std::uint64_t value = *next_++;
    for (unsigned shift = 7; value >> shift != 0; shift += 7) value += (std::uint64_t{*next_++} - 1) << shift;
    return value;
  }
  template <class Id>
  static void add(Id& id, std::uint64_t zigzag) {
    id = static_cast<Id>(raw(id) + static_cast<std::uint32_t>((zigzag >> 1U) ^ (0 - (zigzag & 1U))));
  }

  Alternative current_;
  const std::uint8_t* next_;
  const std::uint8_t* end_;
};

class Forest {
 public:
  explicit Forest(Budget& budget) : nodes_(budget), claim_(budget) {}

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::uint32_t size() const { return nodes_.size(); }
  // Whether any node has had more than one alternative.
  bool is_ambiguous() const { return !others_.empty(); }

  Cursor alternatives(NodeId id) const {
    const Node& node = nodes_[id];
    return {node.first, node.others == no_index ? View<std::uint8_t>{} : others_[node.others]};
  }

  NodeId add(Alternative first, std::uint32_t begin, std::uint32_t end) {
    return nodes_.add({first, begin, end, no_index});
  }
  NodeId add_token(TokenType type, std::uint32_t begin, std::uint32_t token_end, std::uint32_t end) {
    return add({Node::token, NodeId{raw(type)}, NodeId{token_end}}, begin, end);
  }
  NodeId add_built(std::uint32_t begin, std::uint32_t end) {
    return add({Node::built, none<NodeId>, none<NodeId>}, begin, end);
  }

  // There is at least one. Cursors on the node stay valid.
  void set_alternatives(NodeId id, View<Alternative> alternatives);
  void clear();

 private:
  using Bytes = std::uint8_t[];  // NOLINT(*-avoid-c-arrays)

  Blocks<NodeId, Node> nodes_;
  std::vector<View<std::uint8_t>> others_;
  std::vector<std::unique_ptr<Bytes>> blocks_;  // hold `others_`
  std::span<std::uint8_t> unused_;
  Claim claim_;
};

}  // namespace modelcc::fence::detail

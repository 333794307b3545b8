// Thompson's construction, from the end of a pattern to its beginning, so that each node is made knowing its targets.
//
// A set of characters becomes a trie over their bytes in which equal tails are shared. That trie is deterministic and
// minimal already, which keeps the subset construction small for Unicode classes.
#include "lamb/automaton/nfa.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {
namespace {

using modelcc::detail::append;
using modelcc::detail::next_index;
using modelcc::detail::none;

constexpr std::size_t max_size = 1'000'000;      // in nodes and edges
constexpr std::size_t max_expanded = 1'000'000;  // in expressions, since repeating an empty one makes no node

// The characters that have one length in UTF-8. Surrogates have none.
struct Encoding {
  CharacterRange characters;
  std::uint8_t lead;
  unsigned following;
};

constexpr auto encodings = std::to_array<Encoding>({
    {{0, 0x7F}, 0x00, 0},
    {{0x80, 0x7FF}, 0xC0, 1},
    {{0x800, 0xFFFF}, 0xE0, 2},
    {{0x10000, last_code_point}, 0xF0, 3},
});

std::vector<CharacterRange> encodable(CharacterRanges ranges, CharacterRange bounds) {
  std::vector<CharacterRange> within;
  for (auto range = range_from(ranges, bounds.first); range != ranges.end() && range->first <= bounds.last; ++range) {
    const char32_t first = std::max(range->first, bounds.first);
    const char32_t last = std::min(range->last, bounds.last);
    if (first < first_surrogate) within.push_back({first, std::min<char32_t>(last, first_surrogate - 1)});
    if (last > last_surrogate) within.push_back({std::max<char32_t>(first, last_surrogate + 1), last});
  }
  return within;
}

// The characters that agree in all bytes before one, which has a value in its low bits and `following` bytes after it.
struct Block {
  char32_t base;
  std::uint8_t marker;  // the high bits of that byte
  unsigned following;
  unsigned values;
};

// NOLINTBEGIN(misc-no-recursion): the depth of an Expression is limited, and a character has at most four bytes
class Builder {
 public:
  Builder(Nfa& nfa, std::uint32_t label, bool ordered) : nfa_(nfa), label_(label), ordered_(ordered) {}

  NodeId make(Node node) {
    if (nfa_.nodes.size() + nfa_.edges.size() > max_size) throw Explosion(largest_pattern());
    node.label = label_;
    node.ordered = ordered_;
    const auto id = next_index<NodeId>(nfa_.nodes);
    nfa_.nodes.push_back(node);
    return id;
  }

  NodeId bytes(const std::vector<Edge>& edges) { return make({.edges = append(nfa_.edges, edges)}); }

  NodeId split(NodeId first, NodeId second) {
    return make({.kind = Node::Kind::split, .first = first, .second = second});
  }

  NodeId build(const Expression& expression, NodeId next) {
    if (++work_ > max_expanded) throw Explosion(label_);
    switch (expression.kind) {
      case Expression::Kind::character:
        return character(expression.characters.ranges(), next);
      case Expression::Kind::any_byte:
        return bytes({{0, UINT8_MAX, next}});
      case Expression::Kind::choice:
        return choice(expression.parts, next);
      case Expression::Kind::repeat:
        return repeat(expression, next);
      case Expression::Kind::sequence:
        for (auto part = expression.parts.rbegin(); part != expression.parts.rend(); ++part) next = build(*part, next);
    }
    return next;
  }

 private:
  NodeId choice(const std::vector<Expression>& parts, NodeId next) {
    NodeId later = build(parts.back(), next);
    for (auto part = parts.rbegin() + 1; part != parts.rend(); ++part) later = split(build(*part, next), later);
    return later;
  }

  NodeId repeat(const Expression& expression, NodeId next) {
    const Expression& body = expression.parts.front();
    std::uint32_t required = expression.minimum;
    NodeId entry = next;
    if (expression.maximum == Expression::unbounded) {
      entry = loop(expression, next);
      if (required > 0) --required;
    } else {
      for (std::uint32_t i = required; i < expression.maximum; ++i) {
        entry = make(fork(build(body, entry), next, expression.lazy));
      }
    }
    for (; required > 0; --required) entry = build(body, entry);
    return entry;
  }

  // x* or x+. As in RE2, x* is (x+)? if x can match nothing, which keeps the order of preference within x.
  NodeId loop(const Expression& expression, NodeId next) {
    const Expression& body = expression.parts.front();
    const NodeId again = split(next, next);
    const NodeId entry = build(body, again);
    (expression.lazy ? nfa_.nodes[raw(again)].second : nfa_.nodes[raw(again)].first) = entry;
    if (expression.minimum > 0) return entry;
    return body.nullable ? make(fork(entry, next, expression.lazy)) : again;
  }

  static Node fork(NodeId more, NodeId done, bool lazy) {
    return {.kind = Node::Kind::split, .first = lazy ? done : more, .second = lazy ? more : done};
  }

  NodeId character(CharacterRanges ranges, NodeId next) {
    std::vector<Edge> edges;
    for (const Encoding& encoding : encodings) {
      const unsigned values = encoding.following == 0 ? 0x80U : 0x40U >> encoding.following;
      add_edges(edges, encodable(ranges, encoding.characters), {0, encoding.lead, encoding.following, values}, next);
    }
    return bytes(edges);
  }

  void add_edges(std::vector<Edge>& edges, CharacterRanges ranges, Block block, NodeId next) {
    const unsigned shift = 6 * block.following;
    for (unsigned value = 0; value < block.values;) {
      const auto range = range_from(ranges, block.base + (value << shift));
      if (range == ranges.end()) break;
      if (range->first > block.base) value = std::max<unsigned>(value, (range->first - block.base) >> shift);
      if (value >= block.values) break;
      const char32_t base = block.base + (value << shift);
      // Values whose characters all lie in this range have the same tail.
      const unsigned covered = range->first <= base ? (range->last + 1 - base) >> shift : 0;
      const unsigned count = std::clamp(covered, 1U, block.values - value);
      const NodeId target = block.following == 0 ? next : tail(ranges, base, block.following - 1, next);
      edges.push_back({static_cast<std::uint8_t>(block.marker + value),
                       static_cast<std::uint8_t>(block.marker + value + count - 1), target});
      value += count;
    }
  }

  NodeId tail(CharacterRanges ranges, char32_t base, unsigned following, NodeId next) {
    std::vector<Edge> edges;
    add_edges(edges, ranges, {base, 0x80, following, 0x40}, next);
    const auto [place, is_new] = tails_.try_emplace(std::move(edges));
    if (is_new) place->second = bytes(place->first);
    return place->second;
  }

  std::uint32_t largest_pattern() const {
    std::vector<std::size_t> sizes(nfa_.label_count);
    for (const Node& node : nfa_.nodes) sizes[node.label] += 1 + node.edges.count;
    return static_cast<std::uint32_t>(std::ranges::max_element(sizes) - sizes.begin());
  }

  Nfa& nfa_;
  std::uint32_t label_;
  bool ordered_;
  std::size_t work_ = 0;
  std::map<std::vector<Edge>, NodeId> tails_;
};
// NOLINTEND(misc-no-recursion)

NodeId make_guard(Builder& builder) {
  const NodeId word = builder.make({});
  const NodeId doubt = builder.make({.kind = Node::Kind::doubt});
  return builder.bytes({{'0', '9', word}, {'A', 'Z', word}, {'_', '_', word}, {'a', 'z', word}, {0xC2, 0xF4, doubt}});
}

}  // namespace

void Nfa::add(const Pattern& pattern, std::uint32_t label, bool guarded) {
  label_count = std::max(label_count, label + 1);
  Builder builder(*this, label, pattern.has_lazy_repeat);
  NodeId end = builder.make({.kind = Node::Kind::accept});
  if (guarded) {
    if (guard == none<NodeId>) guard = make_guard(builder);
    end = builder.split(end, guard);
  }
  starts.push_back(builder.build(pattern.root, end));
}

}  // namespace modelcc::lamb::detail

// Both derivations are unfolded down to their members and elements, the longest part first. A part that both have is
// left folded, so two splits of a long list cost only as much as they differ.
#include "fence/parse/splits.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

namespace modelcc::fence::detail {
namespace {

struct Share {
  std::uint32_t member;
  std::uint32_t begin;
  std::uint32_t end;
  bool element;
  NodeId node;

  auto key() const { return std::tuple(member, begin, end, element); }
  bool operator==(const Share& other) const { return key() == other.key(); }
};

struct Folded {
  Reading reading;
  std::uint32_t member;

  bool operator==(const Folded& other) const {
    return reading.node == other.reading.node && reading.rank == other.reading.rank && member == other.member;
  }
};

struct Split {
  std::vector<Folded> folded;
  std::vector<Share> shares;

  void unfold(const ExplicitGraph& graph, const Derivation& derivation, std::uint32_t member) {
    if (derivation.right.node != none<NodeId>) folded.push_back({derivation.right, member});
    if (derivation.left.node == none<NodeId>) return;
    const Place& place = graph.tables()[derivation.place];
    const Node& node = graph.forest()[derivation.left.node];
    if (place.member != no_index) member = place.member;
    if (place.has(Place::inner)) {
      folded.push_back({derivation.left, member});
    } else if (member != no_index || place.has(Place::element)) {
      shares.push_back({member, node.begin, node.end, place.has(Place::element), derivation.left.node});
    }
  }
};

void drop_common(std::vector<Folded>& a, std::vector<Folded>& b) {
  std::erase_if(a, [&](const Folded& part) { return std::erase(b, part) != 0; });
}

// Those at the front that are this member's.
View<Share> take_shares(View<Share>& shares, std::uint32_t member) {
  const auto end = std::ranges::find_if(shares, [&](const Share& share) { return share.member != member; });
  const View<Share> taken(shares.begin(), end);
  shares = shares.subspan(taken.size());
  return taken;
}

bool is_one_stretch(View<Share> shares) {
  return std::ranges::adjacent_find(shares, [](const Share& a, const Share& b) { return a.end != b.begin; }) ==
         shares.end();
}

// The bytes of a node's tokens.
std::uint32_t unskipped_length(const Forest& forest, Budget& budget, NodeId root) {
  std::uint32_t length = 0;
  for (std::vector<NodeId> agenda{root}; !agenda.empty();) {
    const Node& node = forest[agenda.back()];
    agenda.pop_back();
    budget.spend(1);
    if (node.first.place == Node::built) throw Undecidable{};
    if (node.is_leaf()) length += node.token_end() - node.begin;
    for (const NodeId child : {node.first.left, node.first.right}) {
      if (!node.is_leaf() && child != none<NodeId>) agenda.push_back(child);
    }
  }
  return length;
}

// One member's text in two splits: all of it, and then each element. Skipped text must not count. Where the order of
// members is fixed it cannot, since both begin at one place, and then the ends decide.
std::strong_ordering compare_amounts(const Forest& forest, Budget& budget, View<Share> a, View<Share> b) {
  if (std::ranges::equal(a, b)) return std::strong_ordering::equal;
  // Within a list the separators have no share. Both splits cover the same text, so only the elements count.
  const bool is_within_list = (a.empty() ? b : a).front().member == no_index;
  const bool ends_decide = is_within_list || a.empty() || b.empty() ||
                           (a.front().begin == b.front().begin && is_one_stretch(a) && is_one_stretch(b));
  const auto lengths = [&](View<Share> shares) {
    std::vector<std::uint32_t> result{0};
    for (const Share& share : shares) {
      const std::uint32_t length = ends_decide ? share.end - share.begin : unskipped_length(forest, budget, share.node);
      if (!is_within_list) result.front() += length;
      if (share.element) result.push_back(length);
    }
    return result;
  };
  return lengths(a) <=> lengths(b);
}

// The text of each member in stretches, however it is cut into items, and then each element.
std::vector<Share> outline(const std::vector<Share>& shares) {
  std::vector<Share> result;
  for (const Share& share : shares) {
    if (share.begin == share.end || share.member == no_index) continue;
    if (!result.empty() && result.back().member == share.member && result.back().end == share.begin) {
      result.back().end = share.end;
    } else {
      result.push_back({share.member, share.begin, share.end, false, share.node});
    }
  }
  std::ranges::copy_if(shares, std::back_inserter(result), &Share::element);
  return result;
}

std::partial_ordering compare(const Forest& forest, Budget& budget, std::vector<Share>& a, std::vector<Share>& b) {
  std::ranges::sort(a, {}, &Share::key);
  std::ranges::sort(b, {}, &Share::key);
  View<Share> rest_a = a;
  View<Share> rest_b = b;
  while (!rest_a.empty() || !rest_b.empty()) {
    const std::uint32_t member =
        std::min(rest_a.empty() ? no_index : rest_a.front().member, rest_b.empty() ? no_index : rest_b.front().member);
    const auto order = compare_amounts(forest, budget, take_shares(rest_a, member), take_shares(rest_b, member));
    if (std::is_neq(order)) return order;
  }
  return outline(a) == outline(b) ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
}

}  // namespace

std::partial_ordering compare_splits(ExplicitGraph& graph, Budget& budget, const Derivation& a, const Derivation& b) {
  Split first;
  Split second;
  first.unfold(graph, a, no_index);
  second.unfold(graph, b, no_index);
  const auto size = [&](const Folded& part) {
    const Node& node = graph.forest()[part.reading.node];
    return std::tuple(node.end - node.begin, part.reading.node);
  };
  while (true) {
    drop_common(first.folded, second.folded);
    budget.spend(8 + first.folded.size() + second.folded.size());
    const auto in_first = std::ranges::max_element(first.folded, {}, size);
    const auto in_second = std::ranges::max_element(second.folded, {}, size);
    if (first.folded.empty() && second.folded.empty())
      return compare(graph.forest(), budget, first.shares, second.shares);
    const bool from_first = second.folded.empty() || (!first.folded.empty() && size(*in_first) > size(*in_second));
    Split& split = from_first ? first : second;
    const auto longest = from_first ? in_first : in_second;
    const Folded part = *longest;
    split.folded.erase(longest);
    // What the deterministic engine has built no longer shows its members.
    if (graph.forest()[part.reading.node].is_leaf()) throw Undecidable{};
    split.unfold(graph, graph.derive(part.reading), part.member);
  }
}

}  // namespace modelcc::fence::detail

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

  auto operator<=>(const Share&) const = default;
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
    if (place.has(Place::inner) && !node.is_leaf()) {
      folded.push_back({derivation.left, member});
    } else if (member != no_index || place.has(Place::element)) {
      shares.push_back({member, node.begin, node.end, place.has(Place::element)});
    }
  }
};

void drop_common(std::vector<Folded>& a, std::vector<Folded>& b) {
  std::erase_if(a, [&](const Folded& part) { return std::erase(b, part) != 0; });
}

// The total length of the first member in `shares`, if it is this one, and then the lengths of its elements.
std::vector<std::uint32_t> take_lengths(View<Share>& shares, std::uint32_t member) {
  std::vector<std::uint32_t> lengths{0};
  for (; !shares.empty() && shares.front().member == member; shares = shares.subspan(1)) {
    lengths.front() += shares.front().end - shares.front().begin;
    if (shares.front().element) lengths.push_back(shares.front().end - shares.front().begin);
  }
  return lengths;
}

// The text of each member in stretches, however it is cut into items, and then each element.
std::vector<Share> outline(const std::vector<Share>& shares) {
  std::vector<Share> result;
  for (const Share& share : shares) {
    if (share.begin == share.end || share.member == no_index) continue;
    if (!result.empty() && result.back().member == share.member && result.back().end == share.begin) {
      result.back().end = share.end;
    } else {
      result.push_back({share.member, share.begin, share.end, false});
    }
  }
  std::ranges::copy_if(shares, std::back_inserter(result), &Share::element);
  return result;
}

std::partial_ordering compare(std::vector<Share>& a, std::vector<Share>& b) {
  std::ranges::sort(a);
  std::ranges::sort(b);
  View<Share> rest_a = a;
  View<Share> rest_b = b;
  while (!rest_a.empty() || !rest_b.empty()) {
    const std::uint32_t member =
        std::min(rest_a.empty() ? no_index : rest_a.front().member, rest_b.empty() ? no_index : rest_b.front().member);
    const auto lengths = take_lengths(rest_a, member);
    if (const auto order = lengths <=> take_lengths(rest_b, member); std::is_neq(order)) return order;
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
    if (first.folded.empty() && second.folded.empty()) return compare(first.shares, second.shares);
    const bool from_first = second.folded.empty() || (!first.folded.empty() && size(*in_first) > size(*in_second));
    Split& split = from_first ? first : second;
    const auto longest = from_first ? in_first : in_second;
    const Folded part = *longest;
    split.folded.erase(longest);
    split.unfold(graph, graph.derive(part.reading), part.member);
  }
}

}  // namespace modelcc::fence::detail

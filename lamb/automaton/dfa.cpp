// The subset construction.
//
// A state is a list of the nodes that read a byte or accept, pattern by pattern. Those of a pattern that takes its
// longest match are a set, and are sorted. Those of a pattern with a lazy quantifier stay in order of preference, and
// what it prefers less than accepting is cut off, as in RE2's DFA. Either way, the match of a pattern is the last
// place where it accepts, so a scanner need not know the difference.
//
// States and work are both limited, since either may grow out of all proportion to the patterns.
#include "lamb/automaton/dfa.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace modelcc::lamb::detail {
namespace {

constexpr std::size_t max_states = 32'768;
constexpr std::size_t max_work = 30'000'000;  // in nodes visited

using Subset = std::vector<NodeId>;

struct SubsetHash {
  std::size_t operator()(View<NodeId> nodes) const {
    std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a, a node at a time
    for (const NodeId node : nodes) hash = (hash ^ raw(node)) * 0x100000001B3;
    return static_cast<std::size_t>(hash);
  }
};

class Determinizer {
 public:
  explicit Determinizer(const Nfa& nfa) : nfa_(nfa), visited_(nfa.nodes.size()) {}

  Dfa run() {
    dfa_.label_count = nfa_.label_count;
    find_classes();
    targets_.resize(dfa_.class_count());
    state_after({});
    // The start is not entered in `known_`, so that nothing leads back to it.
    close(nfa_.starts);
    const Subset start = closure_;
    add_state(start);
    for (std::size_t state = 0; state < subsets_.size(); ++state) add_row(*subsets_[state]);
    return std::move(dfa_);
  }

 private:
  void find_classes() {
    std::array<bool, byte_count + 1> starts_class = {true};
    for (const Edge& edge : nfa_.edges) starts_class[edge.first] = starts_class[edge.last + 1U] = true;
    for (std::uint32_t byte = 0; byte < byte_count; ++byte) {
      if (starts_class[byte]) dfa_.first_bytes.push_back(static_cast<std::uint8_t>(byte));
      dfa_.classes[byte] = static_cast<std::uint8_t>(dfa_.class_count() - 1);
    }
  }

  void add_row(const Subset& subset) {
    for (Subset& targets : targets_) targets.clear();
    for (const NodeId id : subset) {
      for (const Edge& edge : nfa_[id].edges.of(nfa_.edges)) {
        const std::size_t last = dfa_.classes[edge.last];
        for (std::size_t column = dfa_.classes[edge.first]; column <= last; ++column, ++work_) {
          targets_[column].push_back(edge.target);
        }
      }
    }
    for (std::size_t column = 0; column < targets_.size(); ++column) {
      std::uint16_t next = dead_state;
      if (!targets_[column].empty()) {
        const bool as_before = column > 0 && targets_[column] == targets_[column - 1];
        next = as_before ? dfa_.transitions.back() : state_after(targets_[column]);
      }
      dfa_.transitions.push_back(next);
    }
  }

  std::uint16_t state_after(const Subset& targets) {
    close(targets);
    if (work_ > max_work) throw Explosion(culprit());
    const auto [place, is_new] = known_.try_emplace(closure_, static_cast<std::uint16_t>(subsets_.size()));
    if (is_new) add_state(place->first);
    return place->second;
  }

  void add_state(const Subset& subset) {
    if (subsets_.size() == max_states) throw Explosion(culprit());
    subsets_.push_back(&subset);
    Dfa::State& state = dfa_.states.emplace_back();
    for (const NodeId id : subset) {
      if (nfa_[id].kind == Node::Kind::accept) state.accepts.push_back(nfa_[id].label);
      if (nfa_[id].kind == Node::Kind::doubt) state.in_doubt = true;
    }
  }

  // Fills `closure_` with what the nodes lead to without reading a byte.
  void close(const Subset& nodes) {
    ++visit_;
    closure_.clear();
    pending_.assign(nodes.rbegin(), nodes.rend());
    std::uint32_t finished = no_index;
    bool any_ordered = false;
    for (; !pending_.empty(); ++work_) {
      const NodeId id = pending_.back();
      pending_.pop_back();
      const Node& node = nfa_[id];
      if (node.label == finished || std::exchange(visited_[raw(id)], visit_) == visit_) continue;
      if (node.kind == Node::Kind::split) {
        pending_.push_back(node.second);
        pending_.push_back(node.first);
        continue;
      }
      closure_.push_back(id);
      any_ordered = any_ordered || node.ordered;
      if (node.kind == Node::Kind::accept && node.ordered) finished = node.label;
    }
    sort_closure(any_ordered);
  }

  // Nodes are numbered pattern by pattern, so both ways keep the patterns in order.
  void sort_closure(bool any_ordered) {
    if (!any_ordered) {
      std::sort(closure_.begin(), closure_.end());
      return;
    }
    ranked_.clear();
    for (const NodeId id : closure_) ranked_.emplace_back(nfa_[id].label, nfa_[id].ordered ? ranked_.size() : 0, id);
    std::sort(ranked_.begin(), ranked_.end());
    for (std::size_t i = 0; i < ranked_.size(); ++i) closure_[i] = std::get<NodeId>(ranked_[i]);
  }

  // The pattern that has been seen in the most, and the largest, states of its own.
  std::uint32_t culprit() const {
    std::vector<std::size_t> sizes(nfa_.label_count);
    std::unordered_set<std::size_t> seen;
    for (const Subset* subset : subsets_) {
      for (auto first = subset->begin(); first != subset->end();) {
        const std::uint32_t label = nfa_[*first].label;
        const auto last = std::find_if(first, subset->end(), [&](NodeId id) { return nfa_[id].label != label; });
        const View<NodeId> own(first, last);
        if (seen.insert(SubsetHash()(own)).second) sizes[label] += own.size();
        first = last;
      }
    }
    return static_cast<std::uint32_t>(std::ranges::max_element(sizes) - sizes.begin());
  }

  const Nfa& nfa_;
  Dfa dfa_;
  std::unordered_map<Subset, std::uint16_t, SubsetHash> known_;
  std::vector<const Subset*> subsets_;  // by state
  std::vector<Subset> targets_;         // by class, for the row at hand
  Subset closure_;
  Subset pending_;
  std::vector<std::tuple<std::uint32_t, std::size_t, NodeId>> ranked_;  // by pattern, then preference
  std::vector<std::uint32_t> visited_;                                  // by node: the last `visit_` that came by
  std::uint32_t visit_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

Dfa determinize(const Nfa& nfa) { return Determinizer(nfa).run(); }

}  // namespace modelcc::lamb::detail

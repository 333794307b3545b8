#include "fence/parse/ranking.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

namespace modelcc::fence::detail {

// The greater comes first.
bool ExplicitGraph::Ranking::Choice::operator<(const Choice& other) const {
  if (weight != other.weight) return weight < other.weight;
  return std::tie(order, left_rank, right_rank) > std::tie(other.order, other.left_rank, other.right_rank);
}

Derivation ExplicitGraph::Ranking::derive(Reading reading) {
  find(reading);
  const Choice choice = reading.rank == 0 ? best(reading.node) : progress_.at(reading.node).found[reading.rank];
  const auto [place, left, right] = choice.alternative;
  return {place, {left, true, choice.left_rank}, {right, true, choice.right_rank}};
}

ExplicitGraph::Ranking::Choice ExplicitGraph::Ranking::best(NodeId node) const {
  Choice best{};
  bool found = false;
  Cursor cursor = graph_.forest_.alternatives(node);
  for (bool more = true; more; more = cursor.advance()) {
    if (graph_.count(*cursor) == 0) continue;
    const double weight = graph_.best_weight(*cursor);
    if (!std::exchange(found, true) || weight > best.weight) best = {weight, 0, 0, 0, *cursor};
  }
  return best;
}

ExplicitGraph::Ranking::Progress& ExplicitGraph::Ranking::progress(NodeId node) {
  const auto [entry, added] = progress_.try_emplace(node);
  std::vector<Choice>& heap = entry->second.heap;
  Cursor cursor = graph_.forest_.alternatives(node);
  for (bool more = added; more; more = cursor.advance()) {
    if (graph_.count(*cursor) == 0) continue;
    heap.push_back({graph_.best_weight(*cursor), static_cast<std::uint32_t>(heap.size()), 0, 0, *cursor});
    std::push_heap(heap.begin(), heap.end());
    graph_.claim_.add(sizeof(Choice));
  }
  return entry->second;
}

bool ExplicitGraph::Ranking::is_known(NodeId node, std::uint64_t rank) const {
  if (rank == 0 || graph_.is_judged(node)) return true;
  const auto entry = progress_.find(node);
  return entry != progress_.end() && rank < entry->second.found.size();
}

double ExplicitGraph::Ranking::weight(NodeId node, std::uint64_t rank) const {
  if (node == none<NodeId>) return 0;
  if (rank == 0) return graph_.best_weights_[raw(node)];
  return graph_.is_judged(node) ? graph_.survivors_.at(node)[rank].weight : progress_.at(node).found[rank].weight;
}

void ExplicitGraph::Ranking::find(Reading wanted) {
  if (is_known(wanted.node, wanted.rank)) return;
  for (std::vector<Reading> agenda{wanted}; !agenda.empty();) {
    const Reading next = agenda.back();
    graph_.budget_.spend(1);
    if (is_known(next.node, next.rank)) {
      agenda.pop_back();
      continue;
    }
    Progress& state = progress(next.node);
    if (!state.has_successors && !add_successors(state, agenda)) continue;
    std::pop_heap(state.heap.begin(), state.heap.end());
    state.found.push_back(state.heap.back());
    state.heap.pop_back();
    state.has_successors = false;
  }
}

// False if the children have to be ranked further first. The left rank moves only while the right one is 0, so that
// no pair is reached twice.
bool ExplicitGraph::Ranking::add_successors(Progress& progress, std::vector<Reading>& agenda) {
  const Choice last = progress.found.back();
  const NodeId left = last.alternative.left;
  const NodeId right = last.alternative.right;
  const bool moves_left = last.right_rank == 0 && last.left_rank + 1 < graph_.count(left);
  const bool moves_right = last.right_rank + 1 < graph_.count(right);
  const std::size_t waiting = agenda.size();
  if (moves_left && !is_known(left, last.left_rank + 1)) agenda.push_back({left, true, last.left_rank + 1});
  if (moves_right && !is_known(right, last.right_rank + 1)) agenda.push_back({right, true, last.right_rank + 1});
  if (agenda.size() != waiting) return false;

  const auto add = [&](std::uint64_t left_rank, std::uint64_t right_rank) {
    const double sum = graph_.own_weight(last.alternative) + weight(left, left_rank) + weight(right, right_rank);
    graph_.claim_.add(2 * sizeof(Choice));
    progress.heap.push_back({sum, last.order, left_rank, right_rank, last.alternative});
    std::push_heap(progress.heap.begin(), progress.heap.end());
  };
  if (moves_left) add(last.left_rank + 1, last.right_rank);
  if (moves_right) add(last.left_rank, last.right_rank + 1);
  progress.has_successors = true;
  return true;
}

}  // namespace modelcc::fence::detail

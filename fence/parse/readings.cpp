// Single readings out of the explicit graph.
#include <algorithm>
#include <deque>

#include "fence/parse/ranking.hpp"
#include "modelcc/fence/detail/explicit_graph.hpp"

namespace modelcc::fence::detail {
namespace {

// A judge builds objects, which is dearer than a step of the chart.
constexpr std::uint64_t cost_of_judging = 4;

}  // namespace

Derivation ExplicitGraph::derive(Reading reading) {
  if (counts_.empty()) {
    const Alternative& only = forest_[reading.node].first;
    return {only.place, {only.left}, {only.right}};
  }
  if (is_judged(reading.node)) return unrank(reading.node, survivors_.at(reading.node)[reading.rank].rank);
  if (!reading.by_weight || purpose_ != Purpose::weigh) return unrank(reading.node, reading.rank);
  if (!ranking_) ranking_ = std::make_unique<Ranking>(*this);
  return ranking_->derive(reading);
}

Derivation ExplicitGraph::unrank(NodeId node, std::uint64_t rank) const {
  Cursor cursor = forest_.alternatives(node);
  for (; rank >= count(*cursor); cursor.advance()) rank -= count(*cursor);
  if (rank == 0) return {cursor->place, {cursor->left}, {cursor->right}};
  const std::uint64_t lefts = count(cursor->left);
  return {cursor->place, {cursor->left, false, rank % lefts}, {cursor->right, false, rank / lefts}};
}

bool ExplicitGraph::walk(Reading reading, Visitor& visitor) {
  // An entry is a reading to walk, or a node whose children have been walked, with its production for a rank.
  struct Task {
    NodeId node;
    bool by_weight;
    bool reduces;
    std::uint64_t rank;
  };
  std::vector<Task> agenda;
  for (Task task{reading.node, reading.by_weight, false, reading.rank};;) {
    const Node& node = forest_[task.node];
    if (judging_) budget_.spend(cost_of_judging);
    if (task.reduces) {
      if (!visitor.reduce(static_cast<ProductionId>(task.rank), node.begin, is_judged(task.node))) return false;
    } else if (node.first.place == Node::token) {
      if (!visitor.token(node.token_type(), node.begin, node.token_end())) return false;
    } else if (node.first.place == Node::built) {
      if (judging_) throw Undecidable{};
    } else if (!is_judged(task.node) || !visitor.recall(task.node)) {
      const auto [place, left, right] = derive({task.node, task.by_weight, task.rank});
      if (tables_[place].dot == 0) agenda.push_back({task.node, false, true, raw(tables_[place].production)});
      if (right.node != none<NodeId>) agenda.push_back({right.node, right.by_weight, false, right.rank});
      if (left.node != none<NodeId>) {
        task = {left.node, left.by_weight, false, left.rank};
        continue;
      }
    }
    if (agenda.empty()) return true;
    task = agenda.back();
    agenda.pop_back();
  }
}

double ExplicitGraph::own_weight(const Alternative& alternative) const {
  return tables_[alternative.place].dot == 0 ? traits_at(alternative.place).weight() : 0;
}

double ExplicitGraph::best_weight(const Alternative& alternative) const {
  const auto best = [&](NodeId node) { return node == none<NodeId> ? 0 : best_weights_[raw(node)]; };
  return own_weight(alternative) + best(alternative.left) + best(alternative.right);
}

double ExplicitGraph::weight_of(Reading reading) {
  double weight = 0;
  for (std::vector<Reading> agenda{reading}; !agenda.empty();) {
    const Reading next = agenda.back();
    agenda.pop_back();
    if (next.node == none<NodeId>) continue;
    if (is_judged(next.node)) {
      weight += survivors_.at(next.node)[next.rank].weight;
    } else if (count(next.node) == 1 && next.node != reading.node) {
      weight += best_weights_[raw(next.node)];
    } else {
      const auto [place, left, right] = derive(next);
      weight += own_weight({place, left.node, right.node});
      agenda.insert(agenda.end(), {left, right});
    }
  }
  return weight;
}

void ExplicitGraph::show_two(NodeId root, const std::function<void(Reading)>& show) {
  struct Arrival {
    NodeId parent;
    Alternative alternative;
  };
  std::unordered_map<NodeId, Arrival> arrivals;
  NodeId smallest = none<NodeId>;
  std::uint64_t smallest_size = UINT64_MAX;
  std::vector<Alternative> two;
  // Of equally long texts, the first.
  const auto consider = [&](NodeId node, NodeId text, std::vector<Alternative> alternatives) {
    const std::uint64_t size = std::uint64_t{forest_[text].end - forest_[text].begin} << 32U | forest_[text].begin;
    if (size > smallest_size) return;
    smallest = node;
    smallest_size = size;
    two = std::move(alternatives);
  };
  for (std::deque<NodeId> queue{root}; !queue.empty(); queue.pop_front()) {
    const NodeId node = queue.front();
    if (is_judged(node)) {
      consider(node, node, {});
      continue;
    }
    std::vector<Alternative> alive;
    Cursor cursor = forest_.alternatives(node);
    for (bool more = true; more; more = cursor.advance()) {
      if (count(*cursor) == 0) continue;
      if (alive.size() < 2) alive.push_back(*cursor);
      for (const NodeId child : {cursor->left, cursor->right}) {
        if (count(child) > 1 && arrivals.try_emplace(child, node, *cursor).second) queue.push_back(child);
      }
    }
    if (alive.size() < 2) continue;
    const bool same_rest = alive[0].place == alive[1].place && alive[0].right == alive[1].right;
    consider(node, same_rest ? alive[0].left : node, alive);
  }

  for (NodeId node = smallest; node != root; node = arrivals.at(node).parent) {
    forest_.set_alternatives(arrivals.at(node).parent, {&arrivals.at(node).alternative, 1});
  }
  for (std::size_t i = 0; i < 2; ++i) {
    if (two.empty()) {
      std::swap(survivors_.at(smallest)[0], survivors_.at(smallest)[i]);
    } else {
      forest_.set_alternatives(smallest, {&two[i], 1});
    }
    show({root});
  }
}

}  // namespace modelcc::fence::detail

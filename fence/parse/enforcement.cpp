// The pass over the implicit graph that applies the constraints and counts what is left.
#include <algorithm>
#include <limits>
#include <tuple>

#include "fence/parse/ranking.hpp"
#include "fence/parse/splits.hpp"
#include "modelcc/fence/detail/explicit_graph.hpp"

namespace modelcc::fence::detail {
namespace {

constexpr std::uint64_t saturated = std::numeric_limits<std::uint64_t>::max();

std::uint64_t sum(std::uint64_t a, std::uint64_t b) { return a > saturated - b ? saturated : a + b; }

std::uint64_t product(std::uint64_t a, std::uint64_t b) {
  std::uint64_t result = 0;
  return __builtin_mul_overflow(a, b, &result) ? saturated : result;
}

Alternative alternative_of(const Derivation& derivation) {
  return {derivation.place, derivation.left.node, derivation.right.node};
}

}  // namespace

struct ExplicitGraph::Frame {
  NodeId node;
  Cursor cursor;
  bool contested;    // some reading of the root may do without this node
  bool under_judge;  // a node above it may be judged
  bool needs_judge;
  bool prefers;
  std::uint64_t count;
};

ExplicitGraph::ExplicitGraph(const Tables& tables, Forest& forest, Budget& budget, Judge& judge, Purpose purpose)
    : tables_(tables), forest_(forest), budget_(budget), claim_(budget), judge_(judge), purpose_(purpose) {}

ExplicitGraph::~ExplicitGraph() { judge_.forget(); }

std::uint64_t ExplicitGraph::count(const Alternative& alternative) const {
  return product(count(alternative.left), count(alternative.right));
}

std::uint64_t ExplicitGraph::visit(NodeId root, bool contested) {
  if (counts_.empty()) {
    claim_.add(std::uint64_t{forest_.size()} * (1 + sizeof(std::uint64_t) + sizeof(double)));
    counts_.resize(forest_.size(), 1);
    marks_.resize(forest_.size());
    best_weights_.resize(purpose_ == Purpose::weigh ? forest_.size() : 0);
    for (std::uint32_t node = 0; node < forest_.size(); ++node)
      marks_[node] = forest_[NodeId{node}].is_leaf() ? visited : 0;
  }
  if (has(root, visited)) return count(root);
  std::vector<Frame> path{frame_for(root, contested, contested)};
  while (!path.empty()) {
    Frame& frame = path.back();
    NodeId child{};
    if (add_alternatives(frame, child)) {
      settle(frame);
      path.pop_back();
    } else {
      const bool has_rivals = forest_[frame.node].others != no_index;
      path.push_back(frame_for(child, frame.contested || has_rivals, frame.under_judge || frame.needs_judge));
    }
  }
  return count(root);
}

ExplicitGraph::Frame ExplicitGraph::frame_for(NodeId node, bool contested, bool under_judge) const {
  return {node, forest_.alternatives(node), contested, under_judge, false, false, 0};
}

void ExplicitGraph::take_note(Frame& frame, PlaceId place) const {
  const Traits& traits = traits_at(place);
  const bool whole = tables_[place].dot == 0;
  const bool weighs = purpose_ == Purpose::weigh && traits.has(Traits::weighed);
  frame.needs_judge = frame.needs_judge || (whole && (traits.has(Traits::checked) || weighs));
  // A checked production's splits are compared only once the judge has seen them.
  const bool composes = traits.composition != Composition::unstated && (whole || !traits.has(Traits::checked));
  frame.prefers = frame.prefers || composes || (whole && traits.beats.count != 0);
}

// False if `child` has to be visited first. This runs once for each alternative of the forest.
bool ExplicitGraph::add_alternatives(Frame& frame, NodeId& child) {
  const std::uint8_t* const marks = marks_.data();
  const std::uint64_t* const counts = counts_.data();
  Cursor cursor = frame.cursor;
  std::uint64_t total = frame.count;
  auto noted = none<PlaceId>;
  for (bool more = true; more; more = cursor.advance()) {
    const auto [place, left, right] = *cursor;
    if (place != noted) take_note(frame, noted = place);
    const bool is_left_ready = left == none<NodeId> || (marks[raw(left)] & visited) != 0;
    if (!is_left_ready || (right != none<NodeId> && (marks[raw(right)] & visited) == 0)) {
      child = is_left_ready ? right : left;
      frame.cursor = cursor;
      frame.count = total;
      return false;
    }
    total = sum(total,
                product(left == none<NodeId> ? 1 : counts[raw(left)], right == none<NodeId> ? 1 : counts[raw(right)]));
  }
  frame.count = total;
  return true;
}

void ExplicitGraph::settle(const Frame& frame) {
  const NodeId node = frame.node;
  counts_[raw(node)] = frame.count;
  marks_[raw(node)] |= visited;
  if (frame.count == 0) return pass_blame(node);
  if (frame.needs_judge && (frame.contested || frame.count > 1)) return put_to_judge(frame);
  if (frame.prefers && frame.count > 1) filter(node);
  if (purpose_ != Purpose::weigh || count(node) == 0) return;
  double& best = best_weights_[raw(node)] = -std::numeric_limits<double>::infinity();
  Cursor cursor = forest_.alternatives(node);
  for (bool more = true; more; more = cursor.advance()) {
    if (count(*cursor) != 0) best = std::max(best, best_weight(*cursor));
  }
}

void ExplicitGraph::filter(NodeId node) {
  std::vector<Candidate> candidates;
  Cursor cursor = forest_.alternatives(node);
  for (bool more = true; more; more = cursor.advance()) {
    if (count(*cursor) != 0) candidates.push_back({{cursor->place, {cursor->left}, {cursor->right}}, {}});
  }
  prefer(node, candidates);
  std::vector<Alternative> kept;
  counts_[raw(node)] = 0;
  for (const Candidate& candidate : candidates) {
    kept.push_back(alternative_of(candidate.derivation));
    counts_[raw(node)] = sum(count(node), count(kept.back()));
  }
  if (!kept.empty()) forest_.set_alternatives(node, kept);
}

void ExplicitGraph::put_to_judge(const Frame& frame) {
  const NodeId node = frame.node;
  const bool two_will_do = purpose_ == Purpose::one && !frame.contested && !frame.under_judge && !frame.prefers;
  budget_.position = forest_[node].begin;
  if (!two_will_do && frame.count > budget_.work()) throw LimitReached{Limit::work};

  std::vector<Candidate> candidates;
  for (std::uint64_t rank = 0; rank < frame.count && !(two_will_do && candidates.size() == 2); ++rank) {
    const Derivation derivation = unrank(node, rank);
    const Traits& traits = traits_at(derivation.place);
    Verdict verdict;
    if (traits.has(Traits::checked) || traits.has(Traits::weighed)) {
      judging_ = true;
      verdict = judge_.judge(*this, {node, false, rank}, frame.count == 1);
      judging_ = false;
    }
    if (!verdict.passes) {
      if (rank == 0) fail(node, derivation.place, verdict.cause);
      continue;
    }
    if (purpose_ == Purpose::weigh) verdict.weight += weight_of({node, false, rank});
    claim_.add(sizeof(Candidate));
    candidates.push_back({derivation, {rank, verdict.weight}});
  }
  if (frame.prefers) prefer(node, candidates);

  std::vector<Survivor>& survivors = survivors_[node];
  for (const Candidate& candidate : candidates) survivors.push_back(candidate.survivor);
  std::ranges::sort(survivors, {}, [](const Survivor& survivor) { return std::pair(-survivor.weight, survivor.rank); });
  counts_[raw(node)] = survivors.size();
  marks_[raw(node)] |= judged;
  if (purpose_ == Purpose::weigh && !survivors.empty()) best_weights_[raw(node)] = survivors.front().weight;
}

void ExplicitGraph::prefer(NodeId node, std::vector<Candidate>& candidates) {
  const auto rival = [&](const Candidate& candidate) { return traits_at(candidate.derivation.place).rival; };
  std::ranges::sort(candidates, {}, [&](const Candidate& candidate) {
    return std::tuple(rival(candidate), candidate.survivor.rank, alternative_of(candidate.derivation));
  });
  std::vector<Candidate> kept;
  std::vector<Candidate> group;
  std::vector<std::uint32_t> beaten;
  for (auto first = candidates.begin(); first != candidates.end();) {
    const auto last = std::ranges::upper_bound(first, candidates.end(), rival(*first), {}, rival);
    group.assign(first, last);
    first = last;
    compose(node, group);
    if (!group.empty()) append(beaten, traits_at(group.front().derivation.place).beats.of(tables_.rivals));
    append(kept, group);
  }
  std::erase_if(kept, [&](const Candidate& candidate) { return std::ranges::count(beaten, rival(candidate)) != 0; });
  candidates = std::move(kept);
}

void ExplicitGraph::compose(NodeId node, std::vector<Candidate>& group) {
  const PlaceId place = group.front().derivation.place;
  const Traits& traits = traits_at(place);
  if (traits.composition == Composition::unstated) return;
  if (traits.composition == Composition::explicit_) {
    const bool several = std::ranges::any_of(group, [&](const Candidate& candidate) {
      const Derivation& derivation = candidate.derivation;
      return (tables_[derivation.place].has(Place::inner) && has(derivation.left.node, several_splits)) ||
             has(derivation.right.node, several_splits) ||
             std::is_neq(compare_splits(*this, budget_, derivation, group.front().derivation));
    });
    if (!several) return;
    if (traits.has(Traits::part) || tables_[place].dot != 0) {
      marks_[raw(node)] |= several_splits;
    } else {
      fail(node, place, no_index);
      group.clear();
    }
    return;
  }
  std::vector<Candidate> best{group.front()};
  for (const Candidate& candidate : View<Candidate>(group).subspan(1)) {
    auto order = compare_splits(*this, budget_, candidate.derivation, best.front().derivation);
    if (traits.composition == Composition::lazy) order = 0 <=> order;  // NOLINT(modernize-use-nullptr)
    if (std::is_gt(order)) best.clear();
    if (!std::is_lt(order)) best.push_back(candidate);
  }
  group = std::move(best);
}

void ExplicitGraph::fail(NodeId node, PlaceId place, std::uint32_t cause) {
  claim_.add(sizeof(Failure) + sizeof(*blame_.begin()));
  blame_[node] = static_cast<std::uint32_t>(failures_.size());
  failures_.push_back({node, tables_[place].production, cause});
}

// Blames what stopped the alternative that got furthest.
void ExplicitGraph::pass_blame(NodeId node) {
  std::uint32_t chosen = no_index;
  const auto reach = [&](std::uint32_t failure) { return forest_[failures_[failure].node].end; };
  Cursor cursor = forest_.alternatives(node);
  for (bool more = true; more; more = cursor.advance()) {
    const std::uint32_t failure = blame_.at(count(cursor->left) == 0 ? cursor->left : cursor->right);
    if (chosen == no_index || reach(failure) > reach(chosen)) chosen = failure;
  }
  blame_[node] = chosen;
}

}  // namespace modelcc::fence::detail

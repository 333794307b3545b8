#include "modelcc/fence/detail/chart.hpp"

#include <algorithm>

namespace modelcc::fence::detail {
namespace {

// Sets the keys of symbols apart from those of places.
constexpr std::uint32_t symbol_key = 1U << 31U;

template <class Array>
std::uint32_t size_of(const Array& array) {
  return static_cast<std::uint32_t>(array.size());
}

}  // namespace

Chart::Chart(Job& job)
    : job_(job),
      tables_(job.tables),
      forest_(job.budget),
      cores_(job.budget),
      vertices_(job.budget),
      edges_(job.budget),
      claim_(job.budget) {}

void Chart::clear() {
  forest_.clear();
  cores_.clear();
  vertices_.clear();
  edges_.clear();
  pending_.clear();
  agenda_.clear();
  others_nodes_.clear();
  deepest_ = none<VertexId>;
}

void Chart::begin() {
  clear();
  open_core(job_.scanner.start());
  add_head(tables_.start, 0);
}

void Chart::begin_on(StackView stack, std::uint32_t at) {
  clear();
  open_core(at);
  stack_ = stack;
  deepest_index_ = stack.size() - 1;
  deepest_ = add_head(stack[deepest_index_].state, 0);
  if (deepest_index_ > 0) uncover(deepest_, deepest_index_);
}

void Chart::resume(View<VertexId> vertices, std::uint32_t at) {
  pending_.clear();
  open_core(at);
  for (const VertexId vertex : vertices) {
    const Vertex from = vertices_[vertex];
    vertices_[add_head(from.state, from.depth)].edges = from.edges;
  }
}

void Chart::suppose(View<VertexId> vertices, TokenType type, std::uint32_t at) {
  pending_.clear();
  const NodeId token = forest_.add_token(type, at, at, at);
  open_core(at);
  for (const VertexId vertex : vertices) {
    const View<Shift> shifts = tables_[vertices_[vertex].state].shifts.of(tables_.shifts);
    const auto shift = std::ranges::find(shifts, type, [](const Shift& each) { return type_of(each.terminal); });
    if (shift != shifts.end()) link(shift->target, vertex, token, {});
  }
}

// Gives the vertex of a stack entry its edge.
void Chart::uncover(VertexId vertex, std::uint32_t index) {
  const Entry& entry = stack_[index];
  const CoreId core = cores_.add({entry.begin, none<CoreId>, no_index});
  deepest_index_ = index - 1;
  deepest_ = vertices_.add({stack_[deepest_index_].state, core, none<EdgeId>, 0, 0});
  const NodeId label = forest_.add_built(entry.begin, offset(vertices_[vertex].core));
  vertices_[vertex].edges = edges_.add({deepest_, label, entry.tally, none<EdgeId>});
}

void Chart::open_core(std::uint32_t at) {
  at_ = job_.budget.position = at;
  core_ = cores_.add({at, none<CoreId>, no_index});
  first_node_ = forest_.size();
  heads_.clear();
  moved_heads_ = 0;
  waiting_.clear();
  open_.clear();
  traced_.clear();
  tokens_.clear();
  stopped_.reset();
}

bool Chart::advance() {
  if (pending_.empty()) return false;
  open_core(std::ranges::min_element(pending_, {}, &Pending::boundary)->boundary);
  std::size_t kept = 0;
  for (const Pending pending : pending_) {
    if (pending.boundary == at_) {
      link(pending.state, pending.from, pending.token, {});
    } else {
      pending_[kept++] = pending;
    }
  }
  pending_.resize(kept);
  job_.budget.spend(kept + heads_.size());
  const auto too_deep = [&](const Head& head) { return vertices_[head.vertex].depth > job_.budget.depth() + 1; };
  if (kept == 0 && std::ranges::all_of(heads_, too_deep)) throw LimitReached{Limit::depth};
  return true;
}

VertexId Chart::add_head(StateId state, std::uint32_t depth) {
  const VertexId vertex = vertices_.add({state, core_, none<EdgeId>, depth & (no_index >> 1U), 0});
  heads_.push_back({state, vertex, no_index});
  return vertex;
}

Chart::Head* Chart::find_head(StateId state) {
  const auto head = std::ranges::find(heads_, state, &Head::state);
  return head == heads_.end() ? nullptr : &*head;
}

void Chart::link(StateId state, VertexId to, NodeId label, Tally tally) {
  const std::uint32_t depth = vertices_[to].depth + tables_[state].opens;
  const Head* head = find_head(state);
  Vertex& vertex = vertices_[head != nullptr ? head->vertex : add_head(state, depth)];
  vertex.edges = edges_.add({to, label, tally, vertex.edges});
  if (head == nullptr) return;
  if (depth < vertex.depth) vertex.depth = depth & (no_index >> 1U);
  for (std::uint32_t i = head->waiting; i != no_index; i = waiting_[i].next) {
    agenda_.push_back({waiting_[i].handle, vertex.edges, true});
  }
}

void Chart::close() {
  job_.lookahead.move_to(at_);
  while (true) {
    while (!agenda_.empty()) {
      const Task task = agenda_.back();
      agenda_.pop_back();
      perform(task);
    }
    if (moved_heads_ == heads_.size()) break;
    make_moves(heads_[moved_heads_++]);
  }
  if (!others_nodes_.empty()) seal();
}

void Chart::run() {
  close();
  while (advance()) close();
}

void Chart::explore() {
  for (Open& open : open_) open.others = no_index;
  for (std::size_t i = 0; i < heads_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows meanwhile
    for (const Reduction& reduction : tables_[heads_[i].state].reductions.of(tables_.reductions)) {
      reduce(heads_[i].vertex, reduction.production);
    }
    close();
    for (Open& open : open_) open.others = no_index;
  }
}

void Chart::make_moves(Head head) {
  for (const Move& move : job_.lookahead.moves(head.state)) {
    if (move.shifts) {
      shift(head.vertex, move);
    } else {
      reduce(head.vertex, ProductionId{move.target});
    }
  }
}

void Chart::shift(VertexId from, const Move& move) {
  const auto known = std::ranges::find(tokens_, move.type, [&](NodeId id) { return forest_[id].token_type(); });
  NodeId token{};
  if (known != tokens_.end()) {
    token = *known;
  } else {
    token = forest_.add_token(move.type, at_, move.end, move.end == at_ ? at_ : job_.scanner.skip(move.end));
    tokens_.push_back(token);
  }
  if (move.end == at_) {
    link(StateId{move.target}, from, token, {});
  } else {
    pending_.push_back({token, forest_[token].end, StateId{move.target}, from});
  }
}

void Chart::reduce(VertexId vertex, ProductionId id) {
  const Production& production = tables_[id];
  if (production.length == 0) {
    reduce_empty(vertex, production);
  } else {
    trace(vertex, {PlaceId{raw(production.first_place) + production.length - 1}, none<NodeId>});
  }
}

void Chart::trace(VertexId vertex, Handle handle) {
  if (vertex == deepest_) uncover(vertex, deepest_index_);
  const Vertex& from = vertices_[vertex];
  if (from.core == core_) {
    Head& head = *find_head(from.state);
    waiting_.push_back({handle, head.waiting});
    head.waiting = size_of(waiting_) - 1;
  }
  agenda_.push_back({handle, from.edges, false});
}

inline bool Chart::passes_tally(const Production& production, Alternative alternative, VertexId origin, Tally& tally) {
  if (job_.tallies.advance(production.traits, tally)) return true;
  const TallyStep::Kind kind = job_.tallies.breach().step.kind;
  if (!stopped_ && (kind == TallyStep::Kind::add || kind == TallyStep::Kind::close)) {
    stopped_ = {job_.tallies.breach(), alternative, offset(vertices_[origin].core)};
  }
  return false;
}

void Chart::perform(const Task& task) {
  const auto [place, right] = task.handle;
  const Production& production = tables_[tables_[place].production];
  const bool completes = place == production.first_place;
  const bool counts = completes && production.traits.counters.count != 0;
  const std::uint32_t key = completes ? symbol_key | production.column : raw(place);
  std::uint64_t steps = 0;
  for (EdgeId id = task.edge; id != none<EdgeId>; ++steps) {
    const Edge& edge = edges_[id];
    id = task.alone ? none<EdgeId> : edge.next;
    const Alternative alternative{place, edge.label, right};
    Tally tally = counts ? edge.tally : Tally{};
    if (counts && !passes_tally(production, alternative, edge.to, tally)) continue;
    const NodeId node = record(key, tally, alternative, edge.to);
    if (node == none<NodeId>) continue;
    if (completes) {
      link(tables_.after(vertices_[edge.to].state, production), edge.to, node, tally);
    } else {
      trace(edge.to, {PlaceId{raw(place) - 1}, node});
    }
  }
  job_.budget.spend(steps);
}

void Chart::reduce_empty(VertexId vertex, const Production& production) {
  const Alternative alternative{production.first_place, none<NodeId>, none<NodeId>};
  Tally tally{};
  if (!passes_tally(production, alternative, vertex, tally)) return;
  const NodeId node = record(symbol_key | production.column, tally, alternative, vertex);
  if (node != none<NodeId>) link(tables_.after(vertices_[vertex].state, production), vertex, node, tally);
}

// Adds an alternative to the node from `origin` to the current core. Returns the node, unless it has reached that
// vertex before.
inline NodeId Chart::record(std::uint32_t key, Tally tally, Alternative alternative, VertexId origin) {
  Core& core = cores_[vertices_[origin].core];
  if (core.seen_from != core_) core = {core.offset, core_, no_index};
  for (std::uint32_t i = core.nodes; i != no_index; i = open_[i].next) {
    Open& open = open_[i];
    if (open.key != key || open.tally != tally) continue;
    if (open.others != no_index) {
      others_[open.others].push_back(alternative);
    } else {
      add_second(open, alternative);
    }
    return open.vertex != origin && is_new(open, origin) ? open.node : none<NodeId>;
  }
  return add_node(key, tally, alternative, origin, core);
}

void Chart::add_second(Open& open, Alternative alternative) {
  const Alternative first = forest_[open.node].first;
  if (first == alternative) return;
  open.others = size_of(others_nodes_);
  others_nodes_.push_back(open.node);
  if (others_.size() == open.others) others_.emplace_back();
  others_[open.others] = {first, alternative};
}

inline NodeId Chart::add_node(std::uint32_t key, Tally tally, Alternative alternative, VertexId origin, Core& core) {
  const NodeId node = forest_.add(alternative, core.offset, at_);
  open_.push_back({key, tally, node, origin, no_index, no_index, core.nodes});
  core.nodes = size_of(open_) - 1;
  if (open_.size() > claimed_) [[unlikely]] {
    claim_.add((open_.capacity() - claimed_) * (sizeof(Open) + sizeof(Task)));
    claimed_ = open_.capacity();
  }
  return node;
}

bool Chart::is_new(Open& open, VertexId vertex) {
  for (std::uint32_t i = open.more_vertices; i != no_index; i = traced_[i].next) {
    if (traced_[i].vertex == vertex) return false;
  }
  traced_.push_back({vertex, open.more_vertices});
  open.more_vertices = size_of(traced_) - 1;
  return true;
}

// Hands the alternatives that this core found to the forest.
void Chart::seal() {
  marks_.resize(std::max<std::size_t>(marks_.size(), forest_.size() - first_node_));
  for (std::size_t i = 0; i < others_nodes_.size(); ++i) {
    drop_repeats(others_[i]);
    forest_.set_alternatives(others_nodes_[i], others_[i]);
  }
  others_nodes_.clear();
}

// An alternative is found once for each state that passes through it. Mostly all differ in `right`, which is quick
// to see.
void Chart::drop_repeats(std::vector<Alternative>& alternatives) {
  ++mark_;
  const bool distinct = std::ranges::all_of(alternatives, [&](const Alternative& alternative) {
    return alternative.right != none<NodeId> &&
           std::exchange(marks_[raw(alternative.right) - first_node_], mark_) != mark_;
  });
  if (distinct) return;
  std::ranges::sort(alternatives);
  alternatives.erase(std::ranges::unique(alternatives).begin(), alternatives.end());
}

NodeId Chart::root() const {
  const auto head = std::ranges::find(heads_, tables_.accept, &Head::state);
  if (head == heads_.end() || at_ != job_.scanner.text().size()) return none<NodeId>;
  return edges_[vertices_[head->vertex].edges].label;
}

bool Chart::only_stack(std::vector<VertexId>& vertices) {
  const Head* head = find_head(tables_.accept);
  if (head == nullptr && (heads_.size() != 1 || !pending_.empty())) return false;
  vertices.clear();
  for (VertexId id = head != nullptr ? head->vertex : heads_.front().vertex;;) {
    const Vertex& vertex = vertices_[id];
    if (vertex.edges == none<EdgeId>) return true;
    const Edge& edge = edges_[vertex.edges];
    if (vertex.forked != 0 || edge.next != none<EdgeId>) break;
    if (forest_[edge.label].first.place == Node::built) return true;
    vertices.push_back(id);
    id = edge.to;
  }
  for (const VertexId id : vertices) vertices_[id].forked = 1;
  return false;
}

}  // namespace modelcc::fence::detail

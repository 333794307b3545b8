#include "modelcc/runtime/recovery/trials.hpp"

#include <algorithm>

namespace modelcc::detail {

using fence::detail::Chart;
using fence::detail::EdgeId;

namespace {

// Setting a trial up costs about so many steps of the chart.
constexpr std::uint64_t cost_of_trial = 32;

}  // namespace

Vertices Trials::heads() const {
  Vertices vertices;
  vertices.reserve(chart_.heads().size());
  for (const Chart::Head& head : chart_.heads()) vertices.push_back(head.vertex);
  return vertices;
}

Vertices Trials::enter(const Start& start) {
  job_.budget.spend(cost_of_trial);
  if (start.supposed == none<TokenType>) {
    chart_.resume(start.from, start.at);
  } else {
    chart_.suppose(start.from, start.supposed, start.at);
  }
  return heads();
}

Site Trials::site(const Start& start) {
  Site site{start.at, enter(start), {}};
  chart_.explore();
  site.heads = heads();
  return site;
}

std::uint32_t Trials::run(const Start& start, std::uint32_t horizon) {
  enter(start);
  chart_.close();
  while (chart_.at() < horizon && chart_.advance()) chart_.close();
  return chart_.root() != none<fence::detail::NodeId> ? finished : std::min(chart_.at(), horizon);
}

std::vector<TokenType> Trials::expected(const Site& site) const {
  std::vector<TokenType> types;
  for (const VertexId head : site.heads) {
    for (const fence::detail::Shift& shift : job_.tables[chart_[head].state].shifts.of(job_.tables.shifts)) {
      types.push_back(type_of(shift.terminal));
    }
  }
  std::ranges::sort(types);
  types.erase(std::ranges::unique(types).begin(), types.end());
  return types;
}

VertexId Trials::accepting(const Site& site) const {
  const auto head = std::ranges::find(site.heads, job_.tables.accept, [&](VertexId id) { return chart_[id].state; });
  return head == site.heads.end() ? none<VertexId> : *head;
}

const Chart::Edge* Trials::edge_below(VertexId vertex) const {
  const Chart::Edge* lowest = nullptr;
  for (EdgeId id = chart_[vertex].edges; id != none<EdgeId>; id = chart_[id].next) {
    if (lowest == nullptr || chart_[id].to < lowest->to) lowest = &chart_[id];
  }
  return lowest;
}

VertexId Trials::below(VertexId vertex) const {
  const Chart::Edge* edge = edge_below(vertex);
  return edge != nullptr ? edge->to : none<VertexId>;
}

TokenType Trials::token_before(VertexId vertex) const {
  const EdgeId edge = chart_[vertex].edges;
  if (edge == none<EdgeId>) return none<TokenType>;
  const fence::detail::Node& label = chart_.forest()[chart_[edge].label];
  return label.is_leaf() ? label.token_type() : none<TokenType>;
}

// The vertices of a core are made one after the other, and its entries first.
Vertices Trials::entries_beside(VertexId vertex) const {
  const fence::detail::CoreId core = chart_[vertex].core;
  std::uint32_t index = raw(vertex);
  while (index > 0 && chart_[VertexId{index - 1}].core == core) --index;
  Vertices entries{VertexId{index}};
  for (++index; index < chart_.vertex_count() && chart_[VertexId{index}].core == core; ++index) {
    const VertexId next{index};
    if (token_before(next) == none<TokenType> || chart_[below(next)].core == core) break;
    entries.push_back(next);
  }
  return entries;
}

}  // namespace modelcc::detail

#include "modelcc/fence/detail/detour.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "fence/parse/scout.hpp"
#include "modelcc/fence/detail/chart.hpp"

namespace modelcc::fence::detail {

namespace {

constexpr std::uint64_t least_worthwhile = 200'000;
constexpr std::uint64_t worthwhile_for_byte = 16;

}  // namespace

struct Detour::Tools {
  explicit Tools(Job& job) : scout(job), chart(job) {}

  Scout scout;
  Chart chart;
  std::vector<VertexId> vertices;
};

Detour::Detour(Job& job, Judge& judge) : job_(job), judge_(judge) {}
Detour::~Detour() = default;

std::uint32_t Detour::take(Stack& stack, std::uint32_t at, lamb::detail::Glance glance) {
  const StackView view = stack.view();
  job_.budget.position = at;
  job_.budget.spend(1);
  if (job_.lookahead.at() != at) job_.lookahead.move_to(at, glance);
  const View<Move> moves = job_.lookahead.moves(view[view.size() - 1].state);
  if (moves.size() <= 1) return moves.empty() ? no_index : make(stack, moves.front(), at);
  if (!tools_) tools_ = std::make_unique<Tools>(job_);
  if (const std::optional<Move> move = tools_->scout.choose(view, moves)) return make(stack, *move, at);
  try {
    return chart(stack, at);
  } catch (const Undecidable&) {
    return no_index;
  }
}

std::uint32_t Detour::make(Stack& stack, const Move& move, std::uint32_t at) {
  if (move.shifts) {
    if (!stack.token(move.type, at, move.end)) return no_index;
    stack.label_top(StateId{move.target}, {});
    return move.end == at ? at : job_.scanner.skip(move.end);
  }
  const Production& production = job_.tables[ProductionId{move.target}];
  const StackView view = stack.view();
  const std::uint32_t first = view.size() - production.length;
  const StateId state = job_.tables.after(view[first - 1].state, production);
  Tally tally = production.length == 0 ? Tally{} : view[first].tally;
  if (!job_.tallies.advance(production.traits, tally)) return no_index;
  if (!stack.reduce(ProductionId{move.target}, at, false)) return no_index;
  stack.label_top(state, tally);
  return at;
}

std::uint32_t Detour::chart(Stack& stack, std::uint32_t at) {
  Chart& chart = tools_->chart;
  std::vector<VertexId>& vertices = tools_->vertices;
  chart.begin_on(stack.view(), at);
  // A chart that turns out ambiguous is made twice. So give up once it has cost more than charting all the rest would.
  const std::uint64_t work = job_.budget.work();
  const std::uint64_t worthwhile = least_worthwhile + (worthwhile_for_byte * job_.scanner.text().size());
  for (bool settled = false; !settled;) {
    if (work - job_.budget.work() > worthwhile) return no_index;
    chart.close();
    const bool goes_on = chart.advance();
    if (!goes_on && chart.root() == none<NodeId>) return no_index;
    settled = chart.only_stack(vertices);
    if (!goes_on && !settled) return no_index;
  }

  ExplicitGraph graph(job_.tables, chart.forest(), job_.budget, judge_, ExplicitGraph::Purpose::one);
  const auto label = [&](VertexId vertex) { return chart[chart[vertex].edges].label; };
  const bool decided =
      std::ranges::all_of(vertices, [&](VertexId vertex) { return graph.enforce(label(vertex)) == 1; }) &&
      std::all_of(vertices.rbegin(), vertices.rend(), [&](VertexId vertex) {
        if (!graph.walk({label(vertex)}, stack)) return false;
        const Chart::Edge& edge = chart[chart[vertex].edges];
        stack.label_top(chart[vertex].state, edge.tally);
        return true;
      });
  return decided ? chart.at() : no_index;
}

}  // namespace modelcc::fence::detail

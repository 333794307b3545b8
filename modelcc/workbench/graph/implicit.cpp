// The implicit graph: a node for each class or list that the chart found over some text, with nothing of its contents.
// The parser has several symbols for one class, by what binding allows at its edges; here they are one.
#include <map>
#include <tuple>

#include "modelcc/workbench/graph/stages.hpp"

namespace modelcc::workbench {
namespace {

using fence::detail::NodeId;

std::vector<bool> nodes_below(const fence::detail::Forest& forest, NodeId root, fence::detail::Budget& budget) {
  std::vector<bool> below(forest.size());
  for (std::vector<NodeId> agenda{root}; !agenda.empty();) {
    const NodeId node = agenda.back();
    agenda.pop_back();
    if (node == none<NodeId> || below[raw(node)]) continue;
    below[raw(node)] = true;
    fence::detail::Cursor cursor = forest.alternatives(node);
    for (bool more = !forest[node].is_leaf(); more; more = cursor.advance()) {
      budget.spend(1);
      agenda.insert(agenda.end(), {cursor->left, cursor->right});
    }
  }
  return below;
}

// Empty for a node that is only a step of the parser's.
std::string implicit_name(const detail::Parser& parser, fence::detail::PlaceId place) {
  const fence::detail::ProductionId production = parser.grammar[place].production;
  const detail::Action& action = action_of(parser, production);
  const bool is_whole = action.kind == detail::Action::Kind::list || action.has(detail::Action::finishes);
  return parser.grammar[place].dot == 0 && is_whole ? name_of(parser, production) : "";
}

}  // namespace

Drawing draw_implicit(const detail::Parser& parser, fence::detail::Job& job, const fence::detail::Chart& chart) {
  const fence::detail::Forest& forest = chart.forest();
  const bool has_root = chart.root() != none<NodeId>;
  const std::vector<bool> is_below_root = nodes_below(forest, chart.root(), job.budget);
  using Key = std::tuple<std::uint32_t, std::uint32_t, bool, std::vector<std::string>>;  // begin, end, token, label
  std::map<Key, bool> found;
  std::map<std::uint32_t, std::uint32_t> cores{{job.scanner.start(), 0}};
  for (std::uint32_t index = 0; index < forest.size(); ++index) {
    const fence::detail::Node& node = forest[NodeId{index}];
    std::vector<std::string> lines;
    if (node.is_leaf()) {
      lines = token_lines(parser.language, node.token_type(),
                          job.scanner.text().substr(node.begin, node.token_end() - node.begin));
    } else if (const std::string name = implicit_name(parser, node.first.place); !name.empty()) {
      lines = {name, std::to_string(node.begin) + "–" + std::to_string(node.end)};
    } else {
      continue;
    }
    job.budget.claim(3 * drawn_size);
    found[{node.begin, node.end, node.is_leaf(), lines}] |= is_below_root[index] || !has_root;
    cores.insert({{node.begin, 0}, {node.end, 0}});
  }

  Drawing drawing{"Implicit graph: what the chart found between its cores", "rankdir=LR, ranksep=0.25, nodesep=0.2"};
  for (auto& [at, core] : cores) core = drawing.add({{std::to_string(at)}, core_style});
  for (const auto& [key, is_live] : found) {
    const auto& [begin, end, is_token, lines] = key;
    const std::string_view style =
        is_token ? (is_live ? token_style : idle_token_style) : (is_live ? symbol_style : idle_symbol_style);
    const std::uint32_t node = drawing.add({lines, style});
    const std::string_view edge = !is_live ? idle_edge_style : is_token ? "weight=8" : R"(color="#3b82c4")";
    drawing.edges.push_back({cores[begin], node, "", edge});
    drawing.edges.push_back({node, cores[end], "", edge});
  }
  return drawing;
}

}  // namespace modelcc::workbench

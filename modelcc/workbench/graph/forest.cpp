// The parse graph: the readings that pass, packed and shared.
//
// The forest has a node for each step of the parser: the rest of a production, an object or list so far, a value that
// is passed on. Such a node is drawn only where readings part at it; otherwise its children take its place. Nodes that
// would look the same, children and all, are drawn once, so the parser's several symbols for a class do not show.
#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "modelcc/workbench/graph/stages.hpp"

namespace modelcc::workbench {
namespace {

using fence::detail::Alternative;
using fence::detail::NodeId;

constexpr std::string_view ambiguous_style = R"(shape=box, fillcolor="#ffd9d4", color="#b3261e")";
constexpr std::string_view fork_style = R"(shape=diamond, fillcolor="#ffd9d4", color="#b3261e", margin=0.02)";

// The ways of one node take these colours in turn.
struct WayStyle {
  std::string_view point;
  std::string_view edge;
};
constexpr std::array way_styles{
    WayStyle{R"(shape=point, width=0.1, color="#c62828")", R"(color="#c62828", fontcolor="#c62828")"},
    WayStyle{R"(shape=point, width=0.1, color="#1b7f3b")", R"(color="#1b7f3b", fontcolor="#1b7f3b")"},
    WayStyle{R"(shape=point, width=0.1, color="#7b3fb5")", R"(color="#7b3fb5", fontcolor="#7b3fb5")"},
    WayStyle{R"(shape=point, width=0.1, color="#b86200")", R"(color="#b86200", fontcolor="#b86200")"},
};

class ForestDrawer {
 public:
  ForestDrawer(const detail::Parser& parser, fence::detail::Job& job, fence::detail::ExplicitGraph& graph)
      : parser_(parser), job_(job), graph_(graph), forest_(graph.forest()), drawn_(forest_.size(), no_index) {}

  Drawing run(NodeId root) && {
    for (std::vector<Pending> agenda{{root, false}}; !agenda.empty();) {
      const auto [node, is_expanded] = agenda.back();
      agenda.pop_back();
      if (drawn_[raw(node)] != no_index) continue;
      if (forest_[node].is_leaf()) {
        drawn_[raw(node)] = add_token(forest_[node]);
        continue;
      }
      std::vector<std::vector<Child>> ways;
      for (const Alternative& alternative : alternatives_of(node)) ways.push_back(children_of(alternative));
      if (is_expanded) {
        drawn_[raw(node)] = add_symbol(node, ways, node == root);
        continue;
      }
      agenda.emplace_back(node, true);
      for (const std::vector<Child>& way : ways) {
        for (auto child = way.rbegin(); child != way.rend(); ++child) agenda.emplace_back(child->node, false);
      }
    }
    line_tokens_up();
    return std::move(drawing_);
  }

 private:
  using Pending = std::pair<NodeId, bool>;
  struct Child {
    NodeId node;
    std::string_view member;
  };
  using Way = std::vector<std::pair<std::uint32_t, std::string_view>>;

  // A judged node has lost readings, and not alternatives.
  std::vector<Alternative> alternatives_of(NodeId node) {
    std::vector<Alternative> alternatives;
    if (graph_.is_judged(node)) {
      std::set<Alternative> distinct;
      for (std::uint64_t rank = 0; rank < graph_.count(node); ++rank) {
        const auto [place, left, right] = graph_.derive({node, false, rank});
        distinct.insert({place, left.node, right.node});
      }
      job_.budget.spend(graph_.count(node));
      return {distinct.begin(), distinct.end()};
    }
    fence::detail::Cursor cursor = forest_.alternatives(node);
    for (bool more = true; more; more = cursor.advance()) {
      job_.budget.spend(1);
      if (graph_.count(*cursor) != 0) alternatives.push_back(*cursor);
    }
    return alternatives;
  }

  const detail::Action& action_at(fence::detail::PlaceId place) const {
    return action_of(parser_, parser_.grammar[place].production);
  }

  bool is_object(NodeId node) const {
    const fence::detail::PlaceId place = forest_[node].first.place;
    return parser_.grammar[place].dot == 0 && action_at(place).has(detail::Action::finishes);
  }

  // The member that the item fills, if it fills one.
  std::string_view member_at(fence::detail::PlaceId place) const {
    const detail::Action& action = action_at(place);
    const bool is_reference = action.kind == detail::Action::Kind::reference;
    if (action.kind != detail::Action::Kind::object && !is_reference) return {};
    const Language& language = parser_.language;
    const ClassId type = is_reference ? language[ShapeId{action.subject}].target : ClassId{action.subject};
    const std::uint32_t dot = parser_.grammar[place].dot;
    for (const detail::Step& step : action.steps.of(parser_.plan.steps)) {
      if (step.item == dot || step.value_item == dot) return language.text(language.members_of(type)[step.member].name);
    }
    return {};
  }

  std::vector<Child> children_of(const Alternative& alternative) {
    std::vector<Child> children;
    std::vector<Child> agenda;
    const auto open = [&](const Alternative& way, std::string_view outer) {
      if (way.right != none<NodeId>) agenda.push_back({way.right, outer});
      if (way.left == none<NodeId>) return;
      const std::string_view own = member_at(way.place);
      agenda.push_back({way.left, own.empty() ? outer : own});
    };
    for (open(alternative, {}); !agenda.empty();) {
      const Child child = agenda.back();
      agenda.pop_back();
      const bool is_step = !forest_[child.node].is_leaf() && !is_object(child.node);
      const std::vector<Alternative> ways = is_step ? alternatives_of(child.node) : std::vector<Alternative>{};
      if (ways.size() == 1) {
        open(ways.front(), child.member);
      } else {
        children.push_back(child);
      }
    }
    return children;
  }

  std::uint32_t add_token(const fence::detail::Node& node) {
    job_.budget.claim(2 * drawn_size);
    const std::string_view text = job_.scanner.text().substr(node.begin, node.token_end() - node.begin);
    const std::uint32_t drawn = drawing_.add({token_lines(parser_.language, node.token_type(), text), token_style});
    tokens_.emplace_back(node.begin, node.end, drawn);
    return drawn;
  }

  std::uint32_t add_symbol(NodeId id, const std::vector<std::vector<Child>>& children, bool is_root) {
    std::set<Way> ways;
    for (const std::vector<Child>& each : children) {
      Way way;
      for (const Child& child : each) way.emplace_back(drawn_[raw(child.node)], child.member);
      job_.budget.claim(drawn_size * (way.size() + 1));
      ways.insert(std::move(way));
    }
    if (is_root && ways.size() == 1 && ways.begin()->size() == 1) return ways.begin()->front().first;

    const fence::detail::Node& node = forest_[id];
    const bool is_named = is_root || is_object(id);
    const std::string name = is_root    ? name_of(parser_.language, parser_.language.root)
                             : is_named ? name_of(parser_, parser_.grammar[node.first.place].production)
                                        : "or";
    const auto [entry, added] = symbols_.try_emplace({name, node.begin, node.end, ways});
    if (!added) return entry->second;
    const std::string_view style = !is_named ? fork_style : ways.size() > 1 ? ambiguous_style : symbol_style;
    const std::uint32_t drawn = entry->second = drawing_.add({{name}, style});
    add_ways(drawn, ways);
    return drawn;
  }

  // The children that all ways begin or end with hang from the node itself.
  void add_ways(std::uint32_t node, const std::set<Way>& ways) {
    const Way& first = *ways.begin();
    std::size_t head = first.size();
    std::size_t tail = first.size();
    for (const Way& way : ways)
      head = std::min<std::size_t>(head, std::ranges::mismatch(first, way).in1 - first.begin());
    for (const Way& way : ways) {
      const std::size_t alike =
          std::mismatch(first.rbegin(), first.rend(), way.rbegin(), way.rend()).first - first.rbegin();
      tail = std::min({tail, alike, way.size() - head});
    }
    const auto link = [&](std::uint32_t from, const Way& way, std::size_t begin, std::size_t end,
                          std::string_view style) {
      for (std::size_t i = begin; i < end; ++i)
        drawing_.edges.push_back({from, way[i].first, std::string(way[i].second), style});
    };
    link(node, first, 0, head, "");
    if (ways.size() == 1) return;
    std::size_t turn = 0;
    for (const Way& way : ways) {
      const WayStyle& style = way_styles[turn++ % way_styles.size()];
      const std::uint32_t point = drawing_.add({{}, style.point});
      drawing_.edges.push_back({node, point, "", style.edge});
      link(point, way, head, way.size() - tail, style.edge);
    }
    link(node, first, first.size() - tail, first.size(), "");
  }

  // So that the text can be read along the bottom.
  void line_tokens_up() {
    std::ranges::sort(tokens_);
    for (const auto& [begin, end, node] : tokens_) {
      if (!drawing_.baseline.empty()) drawing_.edges.push_back({drawing_.baseline.back(), node, "", "style=invis"});
      drawing_.baseline.push_back(node);
    }
  }

  const detail::Parser& parser_;
  fence::detail::Job& job_;
  fence::detail::ExplicitGraph& graph_;
  const fence::detail::Forest& forest_;
  Drawing drawing_{"Parse graph", "ranksep=0.3, nodesep=0.12"};
  std::vector<std::uint32_t> drawn_;  // by node
  std::vector<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> tokens_;
  std::map<std::tuple<std::string, std::uint32_t, std::uint32_t, std::set<Way>>, std::uint32_t> symbols_;
};

}  // namespace

Drawing draw_forest(const detail::Parser& parser, fence::detail::Job& job, fence::detail::ExplicitGraph& graph,
                    NodeId root) {
  return ForestDrawer(parser, job, graph).run(root);
}

}  // namespace modelcc::workbench

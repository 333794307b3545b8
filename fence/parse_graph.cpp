#include "modelcc/fence/parse_graph.hpp"

#include <algorithm>
#include <stdexcept>

#include "fence/parsed_text.hpp"

namespace modelcc::fence {
namespace {

// Those that some reading of the node takes.
std::vector<detail::Alternative> living_alternatives(detail::ExplicitGraph& graph, detail::NodeId node) {
  std::vector<detail::Alternative> found;
  if (graph.is_judged(node)) {
    for (std::uint64_t rank = 0; rank < graph.count(node); ++rank) {
      const auto [place, left, right] = graph.derive({node, false, rank});
      const detail::Alternative alternative{place, left.node, right.node};
      if (found.empty() || found.back() != alternative) found.push_back(alternative);
    }
  } else if (!graph.forest()[node].is_leaf()) {
    detail::Cursor cursor = graph.forest().alternatives(node);
    for (bool more = true; more; more = cursor.advance()) {
      if (graph.count(*cursor) != 0) found.push_back(*cursor);
    }
  }
  return found;
}

}  // namespace

const std::string& Node::symbol() const { return parsed_->symbol_of(detail::NodeId{node_}); }

std::optional<std::size_t> Node::production() const {
  if (parsed_->forest()[detail::NodeId{node_}].is_leaf()) return std::nullopt;
  return parsed_->production_at(parsed_->graph().derive({detail::NodeId{node_}, false, rank_}).place);
}

std::vector<Node> Node::children() const {
  std::vector<Node> found;
  detail::Reading rest{detail::NodeId{node_}, false, rank_};
  if (parsed_->forest()[rest.node].is_leaf()) return found;
  while (rest.node != detail::none<detail::NodeId>) {
    const auto [place, left, right] = parsed_->graph().derive(rest);
    if (left.node != detail::none<detail::NodeId>) found.push_back(parsed_->handle(left));
    rest = right;
  }
  return found;
}

std::uint32_t Node::begin() const { return parsed_->forest()[detail::NodeId{node_}].begin; }

std::uint32_t Node::end() const { return parsed_->end_of({detail::NodeId{node_}, false, rank_}); }

std::string_view Node::text() const { return std::string_view(parsed_->text()).substr(begin(), end() - begin()); }

std::uint64_t ParseGraph::count() const { return parsed_->count(); }

Node ParseGraph::reading(std::uint64_t rank) const {
  if (rank >= count()) {
    throw std::out_of_range(error() ? "the text has no reading: " + error()->message
                                    : "the text has only " + std::to_string(count()) + " readings");
  }
  return parsed_->handle({parsed_->root(), false, rank});
}

const std::optional<Error>& ParseGraph::error() const { return parsed_->error(); }

std::vector<Vertex> ParseGraph::vertices() const {
  std::vector<Vertex> vertices;
  if (count() == 0) return vertices;
  std::vector<detail::NodeId> nodes{parsed_->root()};
  std::unordered_map<detail::NodeId, std::size_t> numbers{{nodes.front(), 0}};
  while (vertices.size() < nodes.size()) {
    const detail::NodeId id = nodes[vertices.size()];
    const detail::Node& node = parsed_->forest()[id];
    vertices.push_back({parsed_->symbol_of(id), node.begin, node.end, parsed_->graph().count(id), {}});
    for (const auto& [place, left, right] : living_alternatives(parsed_->graph(), id)) {
      vertices.back().alternatives.push_back({parsed_->production_at(place), {}});
      for (const detail::NodeId child : {left, right}) {
        if (child == detail::none<detail::NodeId>) continue;
        const auto [number, is_new] = numbers.try_emplace(child, nodes.size());
        if (is_new) nodes.push_back(child);
        vertices.back().alternatives.back().children.push_back(number->second);
      }
    }
  }
  return vertices;
}

}  // namespace modelcc::fence

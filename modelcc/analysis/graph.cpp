#include "modelcc/analysis/graph.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>

namespace modelcc::analysis {
namespace {

using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS>;

BoostGraph to_boost(const Graph& graph) {
  BoostGraph result(graph.size());
  for (std::size_t from = 0; from < graph.size(); ++from) {
    for (const std::size_t to : graph[from]) boost::add_edge(from, to, result);
  }
  return result;
}

}  // namespace

std::vector<Vertices> find_cycles(const Graph& graph) {
  if (graph.empty()) return {};
  Vertices component(graph.size());
  std::vector<boost::default_color_type> colours(graph.size());
  std::vector<Vertices> components(
      boost::strong_components(to_boost(graph), component.data(), boost::color_map(colours.data())));
  for (std::size_t vertex = 0; vertex < graph.size(); ++vertex) components[component[vertex]].push_back(vertex);
  std::erase_if(components, [&](const Vertices& vertices) {
    return vertices.size() == 1 && std::ranges::count(graph[vertices.front()], vertices.front()) == 0;
  });
  return components;
}

Graph transitive_closure(const Graph& graph) {
  const BoostGraph edges = to_boost(graph);
  Graph closure(graph.size());
  for (std::size_t from = 0; from < graph.size(); ++from) {
    std::vector<boost::default_color_type> colours(graph.size(), boost::white_color);
    boost::queue<std::size_t> queue;
    boost::breadth_first_visit(edges, graph[from].begin(), graph[from].end(), queue, boost::default_bfs_visitor(),
                               colours.data());
    for (std::size_t to = 0; to < graph.size(); ++to) {
      if (colours[to] != boost::white_color) closure[from].push_back(to);
    }
  }
  return closure;
}

}  // namespace modelcc::analysis

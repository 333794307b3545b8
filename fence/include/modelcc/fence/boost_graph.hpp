// The parse graph for Boost.Graph's algorithms. Only a program that includes this header needs Boost.
#pragma once

#include <boost/graph/adjacency_list.hpp>
#include <cstddef>
#include <utility>
#include <vector>

#include "modelcc/fence/parse_graph.hpp"

namespace modelcc::fence {

// Vertices are numbered as in ParseGraph::vertices. An edge leads to each child, and holds its alternative's position.
using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, Vertex, std::size_t>;

inline BoostGraph to_boost_graph(const ParseGraph& graph) {
  std::vector<Vertex> vertices = graph.vertices();
  BoostGraph result(vertices.size());
  for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
    const std::vector<Vertex::Alternative>& alternatives = vertices[vertex].alternatives;
    for (std::size_t i = 0; i < alternatives.size(); ++i) {
      for (const std::size_t child : alternatives[i].children) boost::add_edge(vertex, child, i, result);
    }
    result[vertex] = std::move(vertices[vertex]);
  }
  return result;
}

}  // namespace modelcc::fence

// The lexical graph for Boost.Graph's algorithms. Only a program that includes this header needs Boost.
#pragma once

#include <boost/graph/adjacency_list.hpp>
#include <cstdint>

#include "modelcc/lamb/lexical_graph.hpp"

namespace modelcc::lamb {

// A vertex is a token, numbered as its TokenId. An edge leads to each token that may follow it.
using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, Token>;

inline BoostGraph to_boost_graph(const LexicalGraph& graph) {
  BoostGraph result(graph.tokens().size());
  for (std::uint32_t vertex = 0; vertex < graph.tokens().size(); ++vertex) {
    result[vertex] = graph.tokens()[vertex];
    for (const TokenId next : graph.following(TokenId{vertex})) {
      boost::add_edge(vertex, static_cast<std::uint32_t>(next), result);
    }
  }
  return result;
}

}  // namespace modelcc::lamb

// The graph questions that the analysis asks. Only graph.cpp pays for compiling Boost.Graph.
#pragma once

#include <cstddef>
#include <vector>

namespace modelcc::analysis {

using Vertices = std::vector<std::size_t>;
using Graph = std::vector<Vertices>;  // the successors of each vertex

// The strongly connected components that hold a cycle, each in ascending order.
std::vector<Vertices> find_cycles(const Graph& graph);

// For each vertex, those at the end of a path of one edge or more, in ascending order.
Graph transitive_closure(const Graph& graph);

}  // namespace modelcc::analysis

// Counts the nodes and edges that a graph's statements make.
#pragma once

#include <cstddef>

#include "dot.hpp"

namespace dot {

struct Census {
  std::size_t nodes = 0;
  std::size_t edges = 0;
  // The first `--` in a digraph, or `->` in a graph.
  const Link* wrong_link = nullptr;
};

Census take_census(const Graph& graph);

}  // namespace dot

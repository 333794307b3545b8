// dot-count FILE prints the numbers of nodes and edges of each graph in a Graphviz file.
#include <iostream>

#include "census.hpp"
#include "dot.modelcc.hpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: dot-count FILE\n";
    return 2;
  }
  auto file = modelcc::parse_file<dot::File>(argv[1]);
  if (!file && file.error().kind == modelcc::ErrorKind::encoding) {
    file = modelcc::parse_file<dot::File>(argv[1], {.encoding = modelcc::Encoding::latin1});
  }
  if (!file) {
    std::cerr << file.error() << '\n';
    return 1;
  }
  for (const dot::Graph& graph : file->graphs) {
    const dot::Census census = dot::take_census(graph);
    if (census.wrong_link != nullptr) {
      const char* message = graph.kind == dot::Kind::digraph ? "a digraph's edges are written '->'"
                                                             : "an undirected graph's edges are written '--'";
      std::cerr << modelcc::Error{.message = message, .span = census.wrong_link->span, .source_name = argv[1]} << '\n';
      return 1;
    }
    std::cout << census.nodes << ' ' << census.edges << '\n';
  }
}

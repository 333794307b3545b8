// A picture of a graph, before it is written for Graphviz.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace modelcc::workbench {

// Labels are text, and may hold any bytes. A style is a constant list of Graphviz attributes.
struct Drawing {
  struct Node {
    std::vector<std::string> lines;
    std::string_view style;
    std::vector<std::string> fields = {};  // if there are any, they stand in a box below the lines
  };
  struct Edge {
    std::uint32_t from;
    std::uint32_t to;
    std::string label = {};
    std::string_view style = {};
  };

  std::string caption;
  std::string_view style;
  std::vector<Node> nodes = {};
  std::vector<Edge> edges = {};
  std::vector<std::uint32_t> baseline = {};  // nodes that stand on one rank

  std::uint32_t add(Node node) {
    nodes.push_back(std::move(node));
    return static_cast<std::uint32_t>(nodes.size() - 1);
  }
};

void write_dot(const Drawing& drawing, std::ostream& out);

}  // namespace modelcc::workbench

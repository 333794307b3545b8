// The only file of the workbench that includes Boost.Graph, which is slow to compile.
#include "modelcc/workbench/drawing.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <ostream>

#include "modelcc/workbench/names.hpp"

namespace modelcc::workbench {
namespace {

// Graphviz cannot read a string of 16 KiB.
constexpr std::size_t max_line_characters = 200;
constexpr std::size_t max_string_bytes = 8'000;

// Graphviz gives a meaning to backslashes and entities in any label, and to some more characters in a record.
std::string dot_text(std::string_view text, bool in_record = false) {
  std::string result;
  for (const char byte : visible(shortened(text, max_line_characters))) {
    const bool is_special =
        byte == '"' || byte == '\\' || (in_record && std::string_view("{}|<> ").find(byte) != std::string_view::npos);
    if (is_special) result += '\\';
    result += byte;
    if (byte == '&') result += "amp;";
  }
  return result;
}

void write_node(const Drawing::Node& node, std::ostream& out) {
  const bool is_record = !node.fields.empty();
  std::size_t size = 0;
  const auto put = [&](const std::string& piece) {
    if (size + piece.size() > max_string_bytes) {
      out << R"(" + ")";
      size = 0;
    }
    out << piece;
    size += piece.size();
  };
  out << R"( [label=")" << (is_record ? "{" : "");
  for (const std::string& line : node.lines) put((&line == node.lines.data() ? "" : "\\n") + dot_text(line, is_record));
  out << (is_record ? "|" : "");
  for (const std::string& field : node.fields) put(dot_text(field, true) + "\\l");
  out << (is_record ? "}\", " : "\", ") << node.style << (is_record ? ", shape=record]" : "]");
}

void write_edge(const Drawing::Edge& edge, std::ostream& out) {
  if (edge.label.empty() && edge.style.empty()) return;
  out << '[' << edge.style;
  if (!edge.label.empty()) out << (edge.style.empty() ? "" : ", ") << R"(label=" )" << dot_text(edge.label) << R"( ")";
  out << ']';
}

}  // namespace

void write_dot(const Drawing& drawing, std::ostream& out) {
  // It keeps its edges in the order given. (GCC also warns of the edge iterator of a merely directed graph.)
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, boost::no_property, std::size_t>;
  Graph graph(drawing.nodes.size());
  for (std::size_t i = 0; i < drawing.edges.size(); ++i) {
    boost::add_edge(drawing.edges[i].from, drawing.edges[i].to, i, graph);
  }
  const auto write_head = [&](std::ostream& stream) {
    stream << R"(graph [fontname="Helvetica", fontsize=12, label="\n)" << dot_text(drawing.caption) << "\", "
           << drawing.style << "];\n"
           << R"(node [fontname="Helvetica", fontsize=11, style=filled, color="#37474f", height=0.3, width=0.3];)"
           << '\n'
           << R"(edge [fontname="Helvetica", fontsize=10, color="#546e7a", arrowsize=0.7];)" << '\n';
    if (drawing.baseline.empty()) return;
    stream << "{rank=same;";
    for (const std::uint32_t node : drawing.baseline) stream << ' ' << node << ';';
    stream << "}\n";
  };
  boost::write_graphviz(
      out, graph, [&](std::ostream& stream, std::size_t vertex) { write_node(drawing.nodes[vertex], stream); },
      [&](std::ostream& stream, Graph::edge_descriptor edge) { write_edge(drawing.edges[graph[edge]], stream); },
      write_head);
}

}  // namespace modelcc::workbench

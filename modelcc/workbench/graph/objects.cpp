// The object graph: a box for each object with its plain values, and an arrow for each object that it holds or names.
#include "modelcc/detail/wording.hpp"
#include "modelcc/workbench/graph/stages.hpp"

namespace modelcc::workbench {
namespace {

using detail::Value;
using detail::ValueId;

constexpr std::string_view reference_style = R"(style=dashed, color="#b3261e", fontcolor="#b3261e")";

std::string leaf_words(const Language& language, const detail::Tree& tree, ValueId leaf) {
  const ShapeKind kind = language[tree[leaf].shape].kind;
  const bool is_text = kind == ShapeKind::string || kind == ShapeKind::character || kind == ShapeKind::code_point ||
                       kind == ShapeKind::converted;
  return is_text ? detail::quote(tree.text(leaf)) : std::string(tree.text(leaf));
}

}  // namespace

Drawing draw_objects(const Language& language, const detail::Tree& tree) {
  struct Part {
    ValueId value;
    std::uint32_t owner;  // a node
    std::string path;     // from there
  };
  Drawing drawing{"Objects", "ranksep=0.35, nodesep=0.3"};
  std::vector<std::uint32_t> nodes(tree.values.size());
  std::vector<Part> references;
  for (std::vector<Part> agenda{{tree.root, no_index, ""}}; !agenda.empty();) {
    const auto [id, owner, path] = std::move(agenda.back());
    agenda.pop_back();
    const Value& value = tree[id];
    const View<ValueId> children = tree.sorted_children(id);
    if (value.kind == Value::Kind::object) {
      const std::uint32_t node = nodes[raw(id)] = drawing.add({{name_of(language, value.type)}, symbol_style});
      if (owner != no_index) drawing.edges.push_back({owner, node, path});
      for (std::size_t i = children.size(); i-- > 0;) {
        if (children[i] == none<ValueId>) continue;
        agenda.push_back({children[i], node, std::string(language.text(language.members_of(value.type)[i].name))});
      }
    } else if (value.kind == Value::Kind::reference) {
      references.push_back({value.target, owner, path});
    } else if (value.kind == Value::Kind::leaf) {
      drawing.nodes[owner].fields.push_back(path + " = " + leaf_words(language, tree, id));
    } else if (children.empty()) {
      drawing.nodes[owner].fields.push_back(path + (value.kind == Value::Kind::null ? " = null" : " = []"));
    } else {
      for (std::size_t i = children.size(); i-- > 0;) {
        const bool is_entry = value.kind == Value::Kind::entry;
        agenda.push_back(
            {children[i], owner, path + (is_entry ? (i == 0 ? ".key" : ".value") : "[" + std::to_string(i) + "]")});
      }
    }
  }
  for (const auto& [target, owner, path] : references) {
    drawing.edges.push_back({owner, nodes[raw(target)], path, reference_style});
  }
  return drawing;
}

}  // namespace modelcc::workbench

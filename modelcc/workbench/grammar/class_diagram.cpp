// The classes of a language: what each inherits, holds and refers to.
#include <algorithm>
#include <map>
#include <set>

#include "modelcc/workbench/grammar/grammar.hpp"

namespace modelcc::workbench {
namespace {

constexpr std::string_view read_class_style = R"(shape=box, fillcolor="#d9ecff")";
constexpr std::string_view token_class_style = R"(shape=box, fillcolor="#fff3c4")";
constexpr std::string_view base_class_style = R"(shape=box, fillcolor=white, fontname="Helvetica-Oblique")";
constexpr std::string_view inherits_style = "dir=back, arrowtail=empty, arrowsize=1.1, weight=4";
constexpr std::string_view holds_style =
    R"(dir=both, arrowtail=diamond, arrowhead=vee, color="#3b82c4", fontcolor="#1660a8")";
constexpr std::string_view refers_style = R"(style=dashed, arrowhead=vee, color="#b3261e", fontcolor="#b3261e")";

std::string multiplicity_of(const Language& language, const detail::Member& member) {
  ShapeId id = member.shape;
  while (language[id].kind == ShapeKind::optional) id = language.children(id).front();
  const detail::Shape& shape = language[id];
  const bool is_optional = member.has(detail::Member::optional) && shape.kind != ShapeKind::flag;
  if (shape.kind != ShapeKind::list) return is_optional ? " [0..1]" : "";
  const std::uint32_t minimum = is_optional ? 0 : shape.minimum;
  const std::string most = shape.maximum == no_index ? "*" : std::to_string(shape.maximum);
  return " [" + (minimum == shape.maximum ? most : std::to_string(minimum) + ".." + most) + "]";
}

// The classes that a shape holds, and with `true` those that it refers to.
std::set<std::pair<ClassId, bool>> targets_of(const Language& language, ShapeId top) {
  std::set<std::pair<ClassId, bool>> targets;
  for (std::vector<ShapeId> agenda{top}; !agenda.empty();) {
    const ShapeId id = agenda.back();
    agenda.pop_back();
    const detail::Shape& shape = language[id];
    if (shape.target != none<ClassId>) targets.emplace(shape.target, shape.kind == ShapeKind::reference);
    if (!shape.is_leaf()) append(agenda, language.children(id));
  }
  return targets;
}

// Without namespaces, and so also without what the standard library's names add.
std::string short_type(const std::string& spelling) {
  std::string result;
  for (std::size_t at = 0; at < spelling.size(); ++at) {
    if (spelling.compare(at, 2, "::") == 0) {
      result.erase(result.find_last_of("<, ") + 1);
      ++at;
    } else {
      result += spelling[at];
    }
  }
  return result;
}

}  // namespace

Drawing class_diagram_of(const annotations::Model& model, const analysis::Definition& definition) {
  const Language language = view_of(definition.language);
  Drawing drawing{std::string(language.text(language[language[language.root].target].qualified_name)),
                  "ranksep=0.5, nodesep=0.25"};
  std::map<annotations::ClassIndex, std::uint32_t> nodes;
  for (const detail::Class& type : language.classes) {
    const std::string_view style = !type.has(detail::Class::is_read)   ? base_class_style
                                   : type.has(detail::Class::is_token) ? token_class_style
                                                                       : read_class_style;
    nodes[definition.model_classes[drawing.nodes.size()]] = next_index<std::uint32_t>(drawing.nodes);
    drawing.add({{std::string(language.text(type.name))}, style});
  }
  for (const auto& [index, node] : nodes) {
    for (const annotations::ClassIndex base : model[index].bases) {
      if (nodes.contains(base)) drawing.edges.push_back({nodes.at(base), node, "", inherits_style});
    }
  }
  // A base class that is never read has its members' records only in its subclasses.
  std::set<std::pair<ClassId, std::string_view>> seen;
  for (const detail::Member& member : language.members) {
    const std::string name(language.text(member.name));
    if (!seen.emplace(member.declared_by, language.text(member.name)).second) continue;
    const std::uint32_t node = raw(member.declared_by);
    const annotations::Class& owner = model[definition.model_classes[node]];
    const auto declared = std::ranges::find(owner.members, name, &annotations::Member::name);
    if (declared == owner.members.end() || language[member.shape].kind == ShapeKind::span) continue;
    drawing.nodes[node].fields.push_back(name + ": " + short_type(model[declared->type].spelling) +
                                         (member.has(detail::Member::id) ? " {id}" : ""));
    for (const auto& [target, refers] : targets_of(language, member.shape)) {
      drawing.edges.push_back(
          {node, raw(target), name + multiplicity_of(language, member), refers ? refers_style : holds_style});
    }
  }
  return drawing;
}

}  // namespace modelcc::workbench

#include "modelcc/workbench/check/finding.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "modelcc/runtime/errors/ambiguity.hpp"

namespace modelcc::workbench {
namespace {

using detail::Tree;
using detail::Value;

// A value, with the text and the token of each of its own parts.
struct Outline {
  std::uint32_t begin;
  std::uint32_t end;
  Value::Kind kind;
  ClassId type;
  ShapeId leaf;
  std::vector<std::uint32_t> parts;

  auto operator<=>(const Outline&) const = default;
};

std::set<Outline> outlines_of(const Tree& tree) {
  std::set<Outline> outlines;
  for (std::vector<detail::ValueId> agenda{tree.root}; !agenda.empty();) {
    const detail::ValueId id = agenda.back();
    agenda.pop_back();
    const Value& value = tree[id];
    Outline outline{
        value.begin, value.end, value.kind, value.type, value.kind == Value::Kind::leaf ? value.shape : none<ShapeId>,
        {}};
    for (std::vector<detail::ValueId> parts(tree.children(id).begin(), tree.children(id).end()); !parts.empty();) {
      const detail::ValueId part = parts.back();
      parts.pop_back();
      outline.parts.push_back(part == none<detail::ValueId> ? no_index : raw(tree[part].token));
      if (part == none<detail::ValueId>) continue;
      append(outline.parts, std::array{tree[part].begin, tree[part].end});
      if (tree[part].kind == Value::Kind::list || tree[part].kind == Value::Kind::entry) {
        append(parts, tree.children(part));
      } else {
        agenda.push_back(part);
      }
    }
    outlines.insert(std::move(outline));
  }
  return outlines;
}

}  // namespace

Ambiguity explain(const analysis::Definition& definition, const detail::Source& source, const Tree& first,
                  const Tree& second, bool knows_names) {
  const Language language = view_of(definition.language);
  const Error error = ambiguity_error(language, source, first, second);
  Ambiguity result{.text = std::string(source.text()), .message = error.message};

  result.lacks_definitions = !knows_names;

  const std::set<Outline> a = outlines_of(first);
  const std::set<Outline> b = outlines_of(second);
  std::vector<Outline> differing;
  std::ranges::set_symmetric_difference(a, b, std::back_inserter(differing));
  std::set<ClassId> classes;
  std::set<detail::HookId> deciders;
  const auto add_constraints = [&](ClassId type) {
    for (const auto& constraint : language[type].constraints.of(language.constraints))
      deciders.insert(constraint.method);
  };
  for (const Outline& outline : differing) {
    if (outline.kind == Value::Kind::object) {
      classes.insert(outline.type);
      add_constraints(outline.type);
    } else if (outline.kind == Value::Kind::reference) {
      result.references_may_decide = !knows_names;
    } else if (outline.kind == Value::Kind::leaf && language[outline.leaf].converter != none<detail::HookId>) {
      deciders.insert(language[outline.leaf].converter);
    }
  }
  for (const Outline& outline : a) {
    const bool encloses = outline.kind == Value::Kind::object && std::ranges::any_of(differing, [&](const auto& inner) {
                            return outline.begin <= inner.begin && inner.end <= outline.end;
                          });
    if (encloses) add_constraints(outline.type);
  }
  // A matcher that wins against a token of the text might take that token away.
  for (std::size_t type = 0; type < language.tokens.size(); ++type) {
    const auto is_in_text = [&](TokenType loser) {
      return std::ranges::count(first.tokens, loser, &detail::ReadToken::type) !=
             std::ranges::count(second.tokens, loser, &detail::ReadToken::type);
    };
    if (language.tokens[type].kind == TokenKind::matcher &&
        std::ranges::any_of(definition.lexicon.tokens[type].precedes, is_in_text)) {
      deciders.insert(language.tokens[type].matcher);
    }
  }
  if (classes.empty()) classes.insert(first[first.root].type);
  result.classes.assign(classes.begin(), classes.end());
  result.deciders.assign(deciders.begin(), deciders.end());
  return result;
}

}  // namespace modelcc::workbench

#include "modelcc/runtime/print/script.hpp"

#include <algorithm>
#include <utility>

#include "modelcc/detail/shapes.hpp"

namespace modelcc::detail::printing {
namespace {

// Appends the values that have text directly inside a node, in the order of the text.
void append_parts(const Script& script, std::uint32_t node, std::vector<Node>& parts) {
  const Language& language = *script.language;
  const Tree& tree = *script.tree;
  const Value& owner = script.value(node);
  const auto add = [&](ValueId value, const Member* member, ShapeId slot, ShapeId list) {
    if (tree[value].begin == tree[value].end) return;
    parts.push_back({.value = value, .member = member, .slot = slot, .list = list, .parent = node});
  };
  const auto add_elements = [&](ValueId list, const Member* member) {
    const ShapeId shape = tree[list].shape;
    for (const ValueId element : tree.children(list)) add(element, member, element_of(language, shape), shape);
  };
  if (owner.kind == Value::Kind::leaf) return;
  if (owner.kind == Value::Kind::list) return add_elements(script.nodes[node].value, nullptr);
  const View<ValueId> children = tree.children(script.nodes[node].value);
  for (std::size_t i = 0; i < children.size(); ++i) {
    if (children[i] == none<ValueId>) continue;
    if (owner.kind == Value::Kind::entry) {
      add(children[i], nullptr, language.children(owner.shape)[i], none<ShapeId>);
      continue;
    }
    const Member& member = language.members_of(owner.type)[i];
    if (tree[children[i]].kind == Value::Kind::list) {
      add_elements(children[i], &member);
    } else {
      add(children[i], &member, member.shape, none<ShapeId>);
    }
  }
  std::ranges::sort(parts, {}, [&](const Node& part) { return tree[part.value].begin; });
}

}  // namespace

Script transcribe(const Language& language, std::string_view text, const Tree& tree) {
  Script script{.language = &language, .tree = &tree, .characters = std::string(text)};
  std::vector<Node> coming;  // the next one last
  std::vector<Node> parts;
  std::uint32_t current = 0;
  const auto open = [&](Node node) {
    node.first = script.size();
    current = next_index<std::uint32_t>(script.nodes);
    script.nodes.push_back(node);
    parts.clear();
    append_parts(script, current, parts);
    coming.insert(coming.end(), parts.rbegin(), parts.rend());
  };
  const auto close = [&] {
    Node& node = script.nodes[current];
    node.end = script.size();
    node.after = next_index<std::uint32_t>(script.nodes);
    current = node.parent;
  };
  open({.value = tree.root, .slot = language.root});
  for (const ReadToken& token : tree.tokens) {
    if (token.begin == token.end) continue;
    while (current != 0 && script.value(current).end <= token.begin) close();
    while (!coming.empty() && coming.back().parent == current && tree[coming.back().value].begin <= token.begin) {
      const Node next = coming.back();
      coming.pop_back();
      open(next);
    }
    script.words.push_back({token.type, {token.begin, token.end - token.begin}, current});
  }
  while (current != 0) close();
  close();
  return script;
}

Script settled(Script script, const std::vector<Enclosure>& enclosures) {
  const std::vector<Word> words = std::exchange(script.words, {});
  script.words.reserve(words.size() + (2 * enclosures.size()));
  const auto add = [&](Word word) {
    const bool is_line_end = (*script.language)[word.type].kind == TokenKind::line_end;
    word.follows_line_end = std::exchange(script.ends_in_line_end, is_line_end);
    if (!is_line_end) script.words.push_back(word);
  };
  std::vector<const Enclosure*> unclosed;
  auto enclosure = enclosures.begin();
  std::uint32_t current = 0;
  std::uint32_t next = 1;
  for (std::uint32_t at = 0; at <= words.size(); ++at) {
    for (; current != 0 && script.nodes[current].end == at; current = script.nodes[current].parent) {
      script.nodes[current].end = script.size();
      if (unclosed.empty() || unclosed.back()->node != current) continue;
      add(unclosed.back()->close);
      unclosed.pop_back();
    }
    for (; next < script.nodes.size() && script.nodes[next].first == at; current = next++) {
      if (enclosure != enclosures.end() && enclosure->node == next) {
        add(enclosure->open);
        unclosed.push_back(&*enclosure++);
      }
      script.nodes[next].first = script.size();
    }
    if (at < words.size()) add(words[at]);
  }
  script.nodes.front().end = script.size();
  return script;
}

bool admits(const Language& language, ShapeId slot, ClassId type) {
  const auto owns = [&](ShapeId id) {
    const bool is_owner = language[id].kind == ShapeKind::pointer || language[id].kind == ShapeKind::object;
    return is_owner && std::ranges::count(language.classes_of(id), type) != 0;
  };
  slot = without_optional(language, slot);
  if (language[slot].kind == ShapeKind::variant) return std::ranges::any_of(alternatives_of(language, slot), owns);
  return language[slot].has(Shape::is_choice) && owns(slot);
}

}  // namespace modelcc::detail::printing

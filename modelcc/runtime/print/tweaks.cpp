#include "modelcc/runtime/print/tweaks.hpp"

#include <algorithm>

#include "modelcc/runtime/print/compare.hpp"

namespace modelcc::detail::printing {
namespace {

constexpr std::size_t most_inside = 48;
constexpr std::size_t most_around = 6;
constexpr std::uint32_t most_spellings = 3;
constexpr std::uint32_t most_orders = 8;

void append_tweaks(const Probe& probe, const Script& script, const Choices& choices, std::uint32_t index,
                   std::vector<Tweak>& tweaks) {
  const Language& language = *script.language;
  const Tree& tree = *script.tree;
  const Node& node = script.nodes[index];
  const Value& value = script.value(index);
  const auto number_of = [&](const Member* member) {
    return member != nullptr ? static_cast<std::uint32_t>(member - language.members.data()) : no_index;
  };
  // Nodes of one kind fill the same member with the same class, and begin with the same token, which has the same
  // rivals.
  const std::uint32_t start = node.first != node.end ? probe.rivalry(script.text(node.first)) : no_index;
  const auto offer = [&](Site site, std::uint32_t count, const Member* member) {
    for (std::uint32_t option = choices.option(site) + 1; option <= count; ++option) {
      tweaks.push_back({{{raw(site.aspect), number_of(member), raw(value.type), start}, site}, option});
    }
  };
  const auto offer_trailing = [&](ValueId list, const Member* member) {
    if (language[tree[list].shape].has(Shape::trailing_separator))
      offer({Aspect::trailing, raw(list), raw(node.via)}, 1, member);
  };
  if (value.kind == Value::Kind::leaf) offer(site_of(Aspect::spelling, node), most_spellings, node.member);
  const Class* type = script.class_of(index);
  if (type == nullptr) return;
  if (index != 0) offer(site_of(Aspect::brackets, node), type->groups.count, node.member);
  if (type->token != none<TokenType> && language[type->token].kind == TokenKind::pattern) {
    offer(site_of(Aspect::spelling, node), most_spellings, node.member);
  }
  const View<Member> members = language.members_of(value.type);
  bool has_order = type->has(Class::free_order);
  for (std::size_t i = 0; i < members.size(); ++i) {
    const ValueId child = tree.children(node.value)[i];
    has_order = has_order || members[i].positions.count != 0;
    if (child == none<ValueId> || tree[child].kind == Value::Kind::null) continue;
    if (tree[child].kind == Value::Kind::list) offer_trailing(child, &members[i]);
    if (members[i].has(Member::optional) && language[members[i].shape].kind != ShapeKind::flag &&
        is_default(language, tree, members[i], child)) {
      offer({Aspect::stated, raw(child), raw(node.via)}, 1, &members[i]);
    }
  }
  if (has_order) offer(site_of(Aspect::order, node), std::min(2 * type->members.count - 1, most_orders), node.member);
}

}  // namespace

std::vector<Tweak> tweaks_near(const Probe& probe, const Script& script, const Choices& choices, Range nodes) {
  std::vector<std::uint32_t> near;
  const auto add_siblings = [&](std::uint32_t first, std::size_t end) {
    for (; first < end && near.size() < most_inside; first = script.nodes[first].after) near.push_back(first);
  };
  add_siblings(nodes.first, nodes.first + nodes.count);
  for (std::size_t i = 0; i < near.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows meanwhile
    add_siblings(near[i] + 1, script.nodes[near[i]].after);
  }
  std::uint32_t node = nodes.first;
  for (std::size_t step = 0; step < most_around && node != 0; ++step) {
    const Node& inner = script.nodes[node];
    near.push_back(inner.parent);
    const std::uint32_t later = std::max(inner.after, nodes.first + nodes.count);
    if (later != script.nodes[inner.parent].after) near.push_back(later);
    std::uint32_t earlier = node - 1;
    while (earlier != inner.parent && script.nodes[earlier].parent != inner.parent)
      earlier = script.nodes[earlier].parent;
    if (earlier != inner.parent) near.push_back(earlier);
    node = inner.parent;
  }
  std::vector<Tweak> tweaks;
  for (const std::uint32_t index : near) append_tweaks(probe, script, choices, index, tweaks);
  return tweaks;
}

std::vector<Tweak> tweaks_like(const Probe& probe, const Script& script, const Choices& choices, const Tweak& model) {
  std::vector<Tweak> found;
  std::vector<Tweak> own;
  for (std::uint32_t node = 0; node < script.nodes.size(); ++node) {
    own.clear();
    append_tweaks(probe, script, choices, node, own);
    std::ranges::copy_if(own, std::back_inserter(found), [&](const Tweak& tweak) {
      return tweak.liberty.kind == model.liberty.kind && tweak.option == model.option;
    });
  }
  return found;
}

}  // namespace modelcc::detail::printing

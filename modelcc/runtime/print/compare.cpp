#include "modelcc/runtime/print/compare.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/tree/json.hpp"
#include "modelcc/runtime/tree/keys.hpp"

namespace modelcc::detail::printing {
namespace {

// Whether the value has no reference and at most so many values in it.
bool is_plain_and_small(const Tree& tree, ValueId value, std::size_t most) {
  std::vector<ValueId> found{value};
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] == none<ValueId>) continue;
    const View<ValueId> children = tree.children(found[i]);
    if (tree[found[i]].kind == Value::Kind::reference || found.size() + children.size() > most) return false;
    append(found, children);
  }
  return true;
}

bool differ_themselves(const Tree& wanted, ValueId left, const Tree& got, ValueId right) {
  const Value& a = wanted[left];
  const Value& b = got[right];
  if (a.kind != b.kind || a.alternative != b.alternative || a.type != b.type) return true;
  if (a.kind == Value::Kind::reference) return false;
  if (a.kind == Value::Kind::list) return false;
  if (a.children.count != b.children.count) return true;
  return a.kind == Value::Kind::leaf && a.children.count == 0 && wanted.text(left) != got.text(right);
}

// The order of a set of pointers is that of their addresses, which says nothing.
std::vector<ValueId> in_order_of_value(const Language& language, const Tree& tree, ValueId list) {
  std::vector<std::pair<std::string, ValueId>> keyed;
  for (const ValueId element : tree.children(list)) {
    append_key(language, tree, element, Pointers::by_value, keyed.emplace_back("", element).first);
  }
  std::ranges::sort(keyed);
  std::vector<ValueId> elements;
  elements.reserve(keyed.size());
  for (const auto& [key, element] : keyed) elements.push_back(element);
  return elements;
}

}  // namespace

bool is_default(const Language& language, const Tree& tree, const Member& member, ValueId value) {
  if (language[member.shape].kind == ShapeKind::flag) return tree.text(value) == "false";
  const std::string_view json = language.text(member.absent_json);
  if (json == "null") return tree[value].kind == Value::Kind::null;
  return is_plain_and_small(tree, value, json.size()) && write_json(language, tree, value) == json;
}

std::optional<Difference> first_difference(const Language& language, const Tree& wanted, const Tree& got) {
  std::vector<ValueId> counterparts(wanted.values.size(), none<ValueId>);
  std::vector<Difference> references;
  for (std::vector<Difference> agenda{{wanted.root, got.root}}; !agenda.empty();) {
    const Difference pair = agenda.back();
    agenda.pop_back();
    // A pair that comes a second time is of two lists, one of which is the start of the other.
    if (pair.got == none<ValueId> || std::exchange(counterparts[raw(pair.wanted)], pair.got) != none<ValueId> ||
        differ_themselves(wanted, pair.wanted, got, pair.got)) {
      return pair;
    }
    const Value& value = wanted[pair.wanted];
    if (value.kind == Value::Kind::reference) {
      references.push_back(pair);
      continue;
    }
    const std::uint32_t count = std::min(value.children.count, got[pair.got].children.count);
    if (value.children.count != got[pair.got].children.count) agenda.push_back(pair);
    if (value.kind == Value::Kind::list && is_unique(language[value.shape]) && value.children.count > 1) {
      const std::vector<ValueId> lefts = in_order_of_value(language, wanted, pair.wanted);
      const std::vector<ValueId> rights = in_order_of_value(language, got, pair.got);
      for (std::size_t i = count; i-- > 0;) agenda.push_back({lefts[i], rights[i]});
      continue;
    }
    for (std::uint32_t i = count; i-- > 0;) {
      const ValueId left = wanted.children(pair.wanted)[i];
      const ValueId right = got.children(pair.got)[i];
      const auto is_absent = [&](const Tree& tree, ValueId id) {
        return id == none<ValueId> || is_default(language, tree, language.members_of(value.type)[i], id);
      };
      if (left == none<ValueId> && !is_absent(got, right)) return pair;
      if (left != none<ValueId> && (right != none<ValueId> || !is_absent(wanted, left)))
        agenda.push_back({left, right});
    }
  }
  for (const Difference& pair : references) {
    const ValueId target = wanted[pair.wanted].target;
    if (target == none<ValueId> || counterparts[raw(target)] != got[pair.got].target) return pair;
  }
  return std::nullopt;
}

}  // namespace modelcc::detail::printing

#include "modelcc/runtime/print/compare.hpp"

#include <algorithm>
#include <string>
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
    const auto [left, right] = agenda.back();
    agenda.pop_back();
    if (right == none<ValueId> || differ_themselves(wanted, left, got, right)) return Difference{left, right};
    counterparts[raw(left)] = right;
    const Value& value = wanted[left];
    if (value.kind == Value::Kind::reference) {
      references.push_back({left, right});
    } else if (value.kind == Value::Kind::list && is_unique(language[value.shape]) && value.children.count > 1) {
      const std::vector<ValueId> lefts = in_order_of_value(language, wanted, left);
      const std::vector<ValueId> rights = in_order_of_value(language, got, right);
      for (std::size_t i = lefts.size(); i-- > 0;) agenda.push_back({lefts[i], rights[i]});
    } else {
      for (std::uint32_t i = value.children.count; i-- > 0;) {
        const Difference pair{wanted.children(left)[i], got.children(right)[i]};
        if (pair.wanted == none<ValueId> && pair.got == none<ValueId>) continue;
        if (pair.wanted == none<ValueId>) {
          if (is_default(language, got, language.members_of(value.type)[i], pair.got)) continue;
          return Difference{left, right};
        }
        if (pair.got != none<ValueId> ||
            !is_default(language, wanted, language.members_of(value.type)[i], pair.wanted)) {
          agenda.push_back(pair);
        }
      }
    }
  }
  for (const Difference& pair : references) {
    const ValueId target = wanted[pair.wanted].target;
    if (target == none<ValueId> || counterparts[raw(target)] != got[pair.got].target) return pair;
  }
  return std::nullopt;
}

}  // namespace modelcc::detail::printing

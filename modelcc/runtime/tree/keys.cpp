#include "modelcc/runtime/tree/keys.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "modelcc/detail/scalars.hpp"
#include "modelcc/detail/shapes.hpp"

namespace modelcc::detail {
namespace {

// Each value begins with one of the last two, and each sequence of values ends with the first.
constexpr char end_mark = 0;
constexpr char null_mark = 1;
constexpr char value_mark = 2;

void append_word(std::uint64_t word, std::string& key) {
  for (unsigned shift = 64; shift != 0;) key += static_cast<char>(word >> (shift -= 8));
}

void append_string(std::string_view text, std::string& key) {
  for (const char byte : text) key += byte == 0 ? std::string_view("\0\1", 2) : std::string_view(&byte, 1);
  key.append(2, '\0');
}

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;

void append_floating(std::string_view text, std::string& key) {
  long double rest = 0;
  read_floating(text, true, rest);
  // Two doubles hold a long double's digits.
  for (int part = 0; part < 2; ++part) {
    const double value = static_cast<double>(rest) + 0.0;
    const auto bits = std::bit_cast<std::uint64_t>(value);
    append_word((bits & sign_bit) != 0 ? ~bits : bits | sign_bit, key);
    rest = std::isfinite(value) ? rest - value : 0;
  }
}

void append_leaf(const Language& language, const Shape& shape, std::string_view text, std::string& key) {
  if (shape.kind == ShapeKind::floating) return append_floating(text, key);
  if (shape.kind == ShapeKind::integer) {
    std::int64_t negative = 0;
    std::uint64_t positive = 0;
    const bool is_positive = read_integer(text, false, positive);
    if (!is_positive) read_integer(text, false, negative);
    key += is_positive ? value_mark : null_mark;
    return append_word(is_positive ? positive : static_cast<std::uint64_t>(negative), key);
  }
  if (shape.kind != ShapeKind::enumeration) return append_string(text, key);
  const Shape& plain = shape.children.count != 0 ? language[language.shape_lists[shape.children.first]] : shape;
  for (const Spelling& spelling : plain.spellings.of(language.spellings)) {
    if (language.text(spelling.value) == text) return append_word(spelling.rank, key);
  }
  append_string(text, key);
}

// The same as for the value that it keeps, where that is a simple one.
void append_absent(const Language& language, const Member& member, std::string& key) {
  const Shape& shape = language[without_optional(language, member.shape)];
  std::string text(shape.kind == ShapeKind::flag ? "false" : language.text(member.absent_json));
  if (shape.kind == ShapeKind::span) return;
  if (text == "null") {
    key += null_mark;
    return;
  }
  key += {value_mark, 0};
  if (text == "[]") {
    key += end_mark;
    return;
  }
  if (text.starts_with('"')) read_quoted(language.text(member.absent_json), text);
  append_leaf(language, shape, text, key);
}

struct Task {
  ValueId value;
  const Member* member;  // with no value: the one that is absent. With neither, the end of a list
};

void append_tasks(const Language& language, const Tree& tree, Task first, Pointers pointers, std::string& key) {
  std::vector<Task> agenda;
  for (Task task = first;; agenda.pop_back()) {
    if (task.value == none<ValueId> && task.member != nullptr) {
      append_absent(language, *task.member, key);
    } else if (task.value == none<ValueId>) {
      key += end_mark;
    } else if (const Value& value = tree[task.value];
               value.kind == Value::Kind::null || value.kind == Value::Kind::reference) {
      key += null_mark;
    } else {
      const View<ValueId> children = tree.sorted_children(task.value);
      const bool is_object = value.kind == Value::Kind::object;
      key += {value_mark, static_cast<char>(value.alternative)};
      if (is_object && pointers == Pointers::by_identity && language[value.shape].kind == ShapeKind::pointer) {
        append_word(raw(task.value), key);
      } else if (value.kind == Value::Kind::leaf && children.empty()) {
        append_leaf(language, language[value.shape], tree.text(task.value), key);
      } else {
        if (is_object) append_word(raw(value.type), key);
        if (value.kind == Value::Kind::list) agenda.push_back({none<ValueId>, nullptr});
        for (std::size_t i = children.size(); i-- > 0;) {
          agenda.push_back({children[i], is_object ? &language.members_of(value.type)[i] : nullptr});
        }
      }
    }
    if (agenda.empty()) return;
    task = agenda.back();
  }
}

// A reference that was read has its own copy of the id. One that was copied from an object has only its target.
void append_named_id(const Language& language, const Tree& tree, ValueId reference, std::string& key) {
  const ValueId owner = tree[reference].children.count != 0 ? reference : tree[reference].target;
  if (owner == none<ValueId>) return;
  for (const Member& member : language.members_of(tree[reference].type)) {
    if (!member.has(Member::id)) continue;
    const ValueId value = tree.children(owner)[inherited_index(language, tree[owner].type, member)];
    append_member_key(language, tree, member, value, key);
  }
}

}  // namespace

void append_key(const Language& language, const Tree& tree, ValueId value, Pointers pointers, std::string& key) {
  if (tree[value].kind == Value::Kind::entry) value = tree.children(value).front();
  if (tree[value].kind == Value::Kind::reference) return append_named_id(language, tree, value, key);
  append_tasks(language, tree, {value, nullptr}, pointers, key);
}

void append_member_key(const Language& language, const Tree& tree, const Member& member, ValueId value,
                       std::string& key) {
  append_tasks(language, tree, {value, &member}, Pointers::by_value, key);
}

void sort_elements(const Language& language, Tree& tree, ValueId list) {
  std::vector<std::pair<std::string, ValueId>> keyed;
  for (const ValueId element : tree.children(list)) {
    append_key(language, tree, element, Pointers::by_value, keyed.emplace_back("", element).first);
  }
  std::ranges::sort(keyed);
  if (language[tree[list].shape].has(Shape::descending)) std::ranges::reverse(keyed);
  tree[list].sorted = next_index<std::uint32_t>(tree.links);
  for (const auto& [key, element] : keyed) tree.links.push_back(element);
}

}  // namespace modelcc::detail

#include "modelcc/runtime/print/recast.hpp"

#include <algorithm>
#include <map>

#include "modelcc/detail/scalars.hpp"
#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/print/compare.hpp"
#include "modelcc/runtime/print/failure.hpp"

namespace modelcc::detail::printing {
namespace {

bool can_hold(const Shape& shape, Value::Kind kind) {
  switch (kind) {
    case Value::Kind::leaf:
      return shape.is_leaf();
    case Value::Kind::object:
      return shape.kind == ShapeKind::object || shape.kind == ShapeKind::pointer;
    case Value::Kind::reference:
      return shape.kind == ShapeKind::reference;
    case Value::Kind::list:
      return shape.kind == ShapeKind::list;
    default:
      return true;
  }
}

class Recaster {
 public:
  Recaster(const Language& from, const Tree& tree, const Language& to) : from_(from), to_(to), old_(tree), tree_(tree) {
    for (std::uint32_t type = 0; type < to.classes.size(); ++type) {
      classes_.emplace(to.text(to.classes[type].qualified_name), ClassId{type});
    }
  }

  Tree run() && {
    for (agenda_ = {{tree_.root, to_.root}}; !agenda_.empty();) {
      const auto [id, slot] = agenda_.back();
      agenda_.pop_back();
      move(id, slot);
    }
    return std::move(tree_);
  }

 private:
  [[noreturn]] void fail(ValueId id, const std::string& reason) const { throw failure(from_, old_, id, reason); }

  void move(ValueId id, ShapeId slot) {
    const Value& old = old_[id];
    ShapeId shape = without_optional(to_, slot);
    if (to_[shape].kind == ShapeKind::variant && old.kind != Value::Kind::null) {
      shape = without_optional(to_, alternatives_of(to_, shape).at(old.alternative));
    }
    if (!can_hold(to_[shape], old.kind)) fail(id, "only one of the syntaxes reads it through a converter");
    tree_[id].shape = shape;
    if (old.kind == Value::Kind::object) return move_object(id, shape);
    if (old.kind == Value::Kind::reference) {
      tree_[id].type = to_[shape].target;
      tree_[id].children = {};
      return;
    }
    const View<ValueId> children = old_.children(id);
    for (std::size_t i = 0; i < children.size(); ++i) {
      agenda_.emplace_back(children[i], to_.children(shape)[old.kind == Value::Kind::entry ? i : 0]);
    }
  }

  void move_object(ValueId id, ShapeId shape) {
    const Class& old = from_[old_[id].type];
    const auto found = classes_.find(from_.text(old.qualified_name));
    if (found == classes_.end() || std::ranges::count(to_.classes_of(shape), found->second) == 0) {
      fail(id, "the other syntax reads no " + std::string(from_.text(old.name)) + " here");
    }
    const View<Member> members = to_.members_of(found->second);
    const Range links = tree_.add_links(next_index<std::uint32_t>(members));
    tree_[id].type = found->second;
    tree_[id].children = links;
    const View<Member> old_members = old.members.of(from_.members);
    for (std::size_t i = 0; i < old_members.size(); ++i) {
      const Member& source = old_members[i];
      const ValueId child = old_.children(id)[i];
      const auto member = std::ranges::find_if(members, [&](const Member& other) {
        return to_.text(other.name) == from_.text(source.name) &&
               to_.text(to_[other.declared_by].qualified_name) == from_.text(from_[source.declared_by].qualified_name);
      });
      if (member == members.end()) {
        if (child != none<ValueId> && !is_default(from_, old_, source, child))
          fail(child, "the other syntax ignores it");
        continue;
      }
      const bool is_implied = child == none<ValueId> && !member->has(Member::optional);
      const ValueId value = is_implied ? add_default(source, *member) : child;
      tree_.links[links.first + static_cast<std::size_t>(member - members.begin())] = value;
      if (child != none<ValueId>) agenda_.emplace_back(child, member->shape);
    }
  }

  // For a member that only the source may leave out. None unless the value is a leaf or an empty list.
  ValueId add_default(const Member& source, const Member& member) {
    const Shape& shape = to_[member.shape];
    std::string text(from_[source.shape].kind == ShapeKind::flag ? "false" : from_.text(source.absent_json));
    if (shape.kind == ShapeKind::list && text == "[]") {
      return tree_.add({.kind = Value::Kind::list, .shape = member.shape, .text = {}, .children = {}});
    }
    if (!shape.is_leaf() || text.empty()) return none<ValueId>;
    if (text.starts_with('"')) read_quoted(from_.text(source.absent_json), text);
    const std::size_t size = tree_.characters.size();
    tree_.characters += text;
    return tree_.add(
        {.kind = Value::Kind::leaf, .shape = member.shape, .text = tree_.text_since(size), .children = {}});
  }

  const Language& from_;
  const Language& to_;
  const Tree& old_;
  Tree tree_;
  std::map<std::string_view, ClassId> classes_;
  std::vector<std::pair<ValueId, ShapeId>> agenda_;
};

}  // namespace

Tree recast(const Language& from, const Tree& tree, const Language& to) { return Recaster(from, tree, to).run(); }

}  // namespace modelcc::detail::printing

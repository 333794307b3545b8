// NOLINTBEGIN(misc-no-recursion): shapes nest only as deep as C++ types do
#include "modelcc/runtime/errors/openings.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"

namespace modelcc::detail {
namespace {

std::vector<Member> written_members(const Language& language, ClassId type) {
  std::vector<Member> members;
  std::ranges::copy_if(language.members_of(type), std::back_inserter(members),
                       [&](const Member& member) { return language[member.shape].kind != ShapeKind::span; });
  return members;
}

}  // namespace

Openings::Opening& Openings::Opening::then(const Opening& next) {
  if (!may_be_empty) return *this;
  tokens.insert(next.tokens.begin(), next.tokens.end());
  may_be_empty = next.may_be_empty;
  return *this;
}

Openings::Opening& Openings::Opening::or_else(const Opening& other) {
  tokens.insert(other.tokens.begin(), other.tokens.end());
  may_be_empty = may_be_empty || other.may_be_empty;
  return *this;
}

Openings::Openings(const Language& language)
    : language_(language), classes_(language.classes.size(), {{}, false}), ids_(classes_) {
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (std::size_t index = classes_.size(); index-- > 0;) {
      Opening opening = of_class(static_cast<ClassId>(index));
      Opening ids = of_ids(static_cast<ClassId>(index));
      has_grown = has_grown || opening != classes_[index] || ids != ids_[index];
      ids_[index] = std::move(ids);
      classes_[index] = std::move(opening);
    }
  }
}

Openings::Opening Openings::of_delimiters(Range delimiters) const {
  return delimiters.count == 0 ? Opening{} : Opening{{language_.delimiters[delimiters.first]}, false};
}

Openings::Opening Openings::of_shape(ShapeId id) const {
  const Shape& shape = language_[id];
  Opening opening{{},
                  shape.kind == ShapeKind::optional || shape.kind == ShapeKind::span ||
                      (shape.kind == ShapeKind::list && shape.minimum == 0)};
  if (shape.is_leaf()) {
    for (const Spelling& spelling : shape.spellings.of(language_.spellings)) opening.tokens.insert(spelling.token);
    return opening;
  }
  if (shape.kind == ShapeKind::entry) return of_shape(language_.children(id).front());
  if (shape.kind == ShapeKind::reference) return ids_[raw(shape.target)];
  for (const ShapeId child : language_.children(id)) opening.or_else(of_shape(child));
  for (const ClassId type : language_.classes_of(id)) {
    opening.or_else(classes_[raw(type)]);
    for (const Group& group : language_[type].groups.of(language_.groups)) opening.tokens.insert(group.open);
  }
  return opening;
}

Openings::Opening Openings::of_member(const Member& member) const {
  Opening opening = of_delimiters(member.prefix).then(of_shape(member.shape)).then(of_delimiters(member.suffix));
  opening.may_be_empty = opening.may_be_empty || member.has(Member::optional);
  return opening;
}

Openings::Opening Openings::of_class(ClassId id) const {
  const Class& type = language_[id];
  Opening opening = of_delimiters(type.prefix);
  if (type.token != none<TokenType>) return opening.then({{type.token}, false});
  Opening members;
  for (const Member& member : language_.members_of(id)) {
    if (!opening.may_be_empty || (!members.may_be_empty && !type.has(Class::free_order))) break;
    const Opening next = of_member(member);
    members.tokens.insert(next.tokens.begin(), next.tokens.end());
    members.may_be_empty = members.may_be_empty && next.may_be_empty;
  }
  return opening.then(members).then(of_delimiters(type.suffix));
}

Openings::Opening Openings::of_ids(ClassId type) const {
  Opening opening;
  for (const Member& member : language_.members_of(type)) {
    if (member.has(Member::id)) opening.then(of_shape(member.shape));
  }
  return opening;
}

TokenSet Openings::operators_of(ClassId type) const {
  if (outer_operand(language_, type, true) == none<ShapeId>) return {};
  const std::vector<Member> members = written_members(language_, type);
  Opening opening = of_delimiters(language_[members.front().shape].delimiters);
  opening.then(of_delimiters(members.front().suffix));
  if (members.size() > 1) opening.then(of_delimiters(language_[type].infix));
  for (const Member& member : View<Member>(members).subspan(1)) opening.then(of_member(member));
  return opening.then(of_delimiters(language_[type].suffix)).tokens;
}

ShapeId outer_operand(const Language& language, ClassId type, bool at_left) {
  const std::vector<Member> members = written_members(language, type);
  if (members.empty() || (at_left ? language[type].prefix : language[type].suffix).count != 0) return none<ShapeId>;
  const Member& member = at_left ? members.front() : members.back();
  if ((at_left ? member.prefix : member.suffix).count != 0) return none<ShapeId>;
  ShapeId shape = without_optional(language, member.shape);
  if (language[shape].kind == ShapeKind::list) shape = element_of(language, shape);
  const bool is_operand =
      language[shape].kind == ShapeKind::pointer && std::ranges::count(language.classes_of(shape), type) != 0;
  return is_operand ? shape : none<ShapeId>;
}

}  // namespace modelcc::detail
// NOLINTEND(misc-no-recursion)

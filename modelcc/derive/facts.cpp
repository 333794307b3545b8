#include "modelcc/derive/facts.hpp"

#include <set>

namespace modelcc::derive {

Operator operator_of(const Binding& binding) {
  Operator result{.associativity = static_cast<fence::detail::Associativity>(binding.associativity)};
  if (binding.has_priority != 0) result.priority = binding.priority;
  return result;
}

std::vector<std::uint32_t> read_members(const Language& language, ClassId type) {
  std::vector<std::uint32_t> result;
  const View<Member> members = language.members_of(type);
  for (std::uint32_t i = 0; i < members.size(); ++i) {
    if (language[members[i].shape].kind != ShapeKind::span) result.push_back(i);
  }
  return result;
}

Facts::Facts(const Language& language, std::vector<bool> nullable_tokens)
    : language_(language), nullable_tokens_(std::move(nullable_tokens)), nullable_shapes_(language.shapes.size()) {
  for (bool changed = true; changed;) {
    changed = false;
    for (std::uint32_t shape = 0; shape < nullable_shapes_.size(); ++shape) {
      if (!nullable_shapes_[shape] && can_be_empty(ShapeId{shape})) nullable_shapes_[shape] = changed = true;
    }
  }
}

bool Facts::are_nullable(Range delimiters) const {
  return std::ranges::all_of(delimiters.of(language_.delimiters), [&](TokenType token) { return is_nullable(token); });
}

bool Facts::is_nullable(const Member& member) const {
  return member.has(Member::optional) ||
         (are_nullable(member.prefix) && is_nullable(member.shape) && are_nullable(member.suffix));
}

// These two may say yes where the answer is no, which costs only a production that Fence then drops.
bool Facts::can_be_empty(ClassId id) const {
  const Class& type = language_[id];
  return are_nullable(type.prefix) && are_nullable(type.suffix) &&
         (type.token == none<TokenType> || is_nullable(type.token)) &&
         std::ranges::all_of(language_.members_of(id), [&](const Member& member) { return is_nullable(member); });
}

bool Facts::can_be_empty(ShapeId id) const {
  const Shape& shape = language_[id];
  const auto nullable = [&](ShapeId child) { return is_nullable(child); };
  switch (shape.kind) {
    case ShapeKind::object:
    case ShapeKind::pointer:
      return std::ranges::any_of(language_.classes_of(id), [&](ClassId type) { return can_be_empty(type); });
    case ShapeKind::reference:
      return std::ranges::all_of(language_.members_of(shape.target), [&](const Member& member) {
        return !member.has(Member::id) || member.has(Member::optional) || is_nullable(member.shape);
      });
    case ShapeKind::optional:
      return !is_box(shape) || is_nullable(element_of(language_, id));
    case ShapeKind::span:
      return true;
    case ShapeKind::variant:
      return std::ranges::any_of(language_.children(id), nullable);
    case ShapeKind::list:
      return shape.minimum == 0;
    case ShapeKind::entry:
      return std::ranges::all_of(language_.children(id), nullable) && are_nullable(shape.delimiters);
    default:
      return std::ranges::any_of(shape.spellings.of(language_.spellings),
                                 [&](const Spelling& spelling) { return is_nullable(spelling.token); });
  }
}

bool Facts::is_operand(ClassId owner, ShapeId shape) const {
  shape = without_optional(language_, shape);
  const auto admits = [&](ShapeId id) {
    const bool owns = language_[id].kind == ShapeKind::pointer || language_[id].kind == ShapeKind::object;
    return owns && std::ranges::count(language_.classes_of(id), owner) != 0;
  };
  if (language_[shape].kind == ShapeKind::variant)
    return std::ranges::any_of(alternatives_of(language_, shape), admits);
  return language_[shape].has(Shape::is_choice) && admits(shape);
}

bool Facts::holds_operands(ClassId owner, ShapeId shape) const {
  shape = without_optional(language_, shape);
  if (language_[shape].kind != ShapeKind::list) return is_operand(owner, shape);
  const ShapeId element = element_of(language_, shape);
  if (language_[element].kind != ShapeKind::entry) return is_operand(owner, element);
  return std::ranges::any_of(language_.children(element), [&](ShapeId half) { return is_operand(owner, half); });
}

bool Facts::has_operands(ClassId type) const {
  return std::ranges::any_of(language_.members_of(type),
                             [&](const Member& member) { return holds_operands(type, member.shape); });
}

bool Facts::is_nary(ClassId type) const {
  const std::vector<std::uint32_t> members = read_members(language_, type);
  if (members.size() != 1) return false;
  const Member& member = language_.members_of(type)[members.front()];
  const ShapeId list = without_optional(language_, member.shape);
  const std::uint32_t delimiters =
      language_[type].prefix.count + language_[type].suffix.count + member.prefix.count + member.suffix.count;
  return delimiters == 0 && language_[list].kind == ShapeKind::list && is_operand(type, element_of(language_, list));
}

bool Facts::is_spread(ClassId type, const Member& member) const {
  const ShapeId id = without_optional(language_, member.shape);
  const Shape& shape = language_[id];
  return language_[type].has(Class::free_order) && shape.kind == ShapeKind::list && !is_nary(type) &&
         member.prefix.count + member.suffix.count + shape.delimiters.count == 0;
}

bool Facts::has_members_within(ClassId type, std::uint32_t list) const {
  return std::ranges::any_of(language_.members_of(type), [&](const Member& member) {
    return std::ranges::any_of(member.positions.of(language_.positions), [&](const Position& position) {
      return position.other == list && position.place >= Position::Place::within;
    });
  });
}

bool Facts::is_checked(ClassId type) const {
  const View<Member> members = language_.members_of(type);
  for (std::uint32_t i = 0; i < members.size(); ++i) {
    const bool unique = is_unique(language_[without_optional(language_, members[i].shape)]);
    if (unique && (is_spread(type, members[i]) || has_members_within(type, i))) return true;
  }
  return language_[type].constraints.count != 0;
}

Operator Facts::lent_by(ClassId type) const {
  return language_[type].has(Class::is_token) ? operator_of(language_[type].binding) : Operator{};
}

std::vector<Operator> Facts::lent_by(ShapeId shape) const {
  std::set<Operator> lent;
  for (const ShapeId id : alternatives_of(language_, without_optional(language_, shape))) {
    if (language_[id].kind == ShapeKind::object || language_[id].kind == ShapeKind::pointer) {
      for (const ClassId type : language_.classes_of(id)) lent.insert(lent_by(type));
    } else if (language_[id].is_leaf()) {
      for (const Spelling& spelling : language_[id].spellings.of(language_.spellings)) {
        lent.insert(operator_of(spelling.binding));
      }
    } else {
      lent.emplace();
    }
  }
  return {lent.begin(), lent.end()};
}

// `prefix ... operand [optional]`, with nothing else after the operand.
bool Facts::dangles(ClassId id) const {
  const Class& type = language_[id];
  const std::vector<std::uint32_t> order = read_members(language_, id);
  if (type.composition != Composition::eager || type.has(Class::free_order) || type.suffix.count != 0 ||
      order.size() < 2) {
    return false;
  }
  const View<Member> members = language_.members_of(id);
  const Member& first = members[order.front()];
  const Member& operand = members[order[order.size() - 2]];
  const bool has_prefix = !are_nullable(type.prefix) || (!first.has(Member::optional) && !are_nullable(first.prefix));
  return has_prefix && members[order.back()].has(Member::optional) && !operand.has(Member::optional) &&
         operand.suffix.count == 0 && is_operand(id, operand.shape) &&
         std::ranges::all_of(members, [](const Member& member) { return member.positions.count == 0; });
}

// Whether no hard rule of `other` can mind that an optional part moves from an object around it to one inside it.
bool Facts::tolerates_dangling(ClassId other, const Binding& binding) const {
  const Class& type = language_[other];
  if (is_checked(other) || type.composition == Composition::explicit_) return false;
  std::vector<Operator> operators{operator_of(type.binding)};
  for (const Member& member : language_.members_of(other)) {
    if (!is_operand(other, member.shape)) append(operators, lent_by(member.shape));
  }
  const bool associates = binding.associativity != Associativity::unstated;
  return std::ranges::all_of(operators, [&](const Operator& op) {
    const bool plain = op.associativity == fence::detail::Associativity::unstated && !associates;
    if (!op.priority) return plain || (op == Operator{} && binding.has_priority != 0);
    return binding.has_priority != 0 &&
           (*op.priority < binding.priority || (*op.priority == binding.priority && plain));
  });
}

// Suppose that the optional part follows an operand that ends in an object of this class without one. Giving the part
// to that inner object makes the operand longer, so eager composition prefers it. If no hard rule can tell the two
// readings apart, the first never wins, and the grammar need not derive it.
bool Facts::settles_dangling(ClassId type) const {
  if (!dangles(type)) return false;
  std::vector<ClassId> spine{type};
  for (std::size_t i = 0; i < spine.size(); ++i) {
    if (!tolerates_dangling(spine[i], language_[type].binding)) return false;
    for (std::uint32_t other = 0; other < language_.classes.size(); ++other) {
      const auto id = ClassId{other};
      const bool related = std::ranges::any_of(language_.members_of(spine[i]), [&](const Member& member) {
        return holds_operands(spine[i], member.shape) && holds_operands(id, member.shape);
      });
      if (related && has_operands(id) && std::ranges::count(spine, id) == 0) spine.push_back(id);
    }
  }
  return true;
}

}  // namespace modelcc::derive

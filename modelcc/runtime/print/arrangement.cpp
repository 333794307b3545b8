// The mirror of derive/fixed_order.cpp and derive/free_order.cpp. It recurses only from a member to those that
// `position` places beside it.
#include "modelcc/runtime/print/arrangement.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/print/compare.hpp"
#include "modelcc/runtime/print/failure.hpp"

namespace modelcc::detail::printing {

const std::vector<Cue>& Arrangement::of(const Node& node, std::uint32_t since) {
  const Value& value = tree_[node.value];
  cues_.clear();
  positions_.clear();
  is_reference_ = value.kind == Value::Kind::reference;
  via_ = is_reference_ ? node.value : node.via;
  order_ = choices_.option(site_of(Aspect::order, node));
  if (value.kind == Value::Kind::list) {
    add_elements(node.value, no_index);
  } else if (value.kind == Value::Kind::entry) {
    const View<ShapeId> halves = language_.children(value.shape);
    cues_.push_back({.kind = Cue::Kind::value, .value = tree_.children(node.value)[0], .slot = halves[0]});
    add(language_[value.shape].delimiters);
    cues_.push_back({.kind = Cue::Kind::value, .value = tree_.children(node.value)[1], .slot = halves[1]});
  } else {
    of_members(value.type, is_reference_ ? value.target : node.value, since);
  }
  return cues_;
}

void Arrangement::add(Range delimiters) {
  if (delimiters.count != 0) cues_.push_back({.delimiters = delimiters});
}

void Arrangement::of_members(ClassId type, ValueId object, std::uint32_t since) {
  members_ = language_.members_of(type);
  infix_ = language_[type].infix;
  previous_ = no_index;
  values_.assign(members_.size(), none<ValueId>);
  const auto count = next_index<std::uint32_t>(members_);
  for (std::uint32_t i = 0; i < count; ++i) {
    const Member& member = members_[i];
    if (language_[member.shape].kind == ShapeKind::span || (is_reference_ && !member.has(Member::id))) continue;
    const ValueId value =
        tree_.children(object)[is_reference_ ? inherited_index(language_, tree_[object].type, member) : i];
    if (value == none<ValueId> && !member.has(Member::optional)) {
      throw failure(language_, tree_, object, "it has no value, and is not optional", language_.text(member.name));
    }
    if (is_written(member, value)) values_[i] = value;
  }
  for (const Member& member : members_) positions_.push_back(position_of(member));

  const bool is_free = language_[type].has(Class::free_order);
  for (std::uint32_t step = 0; step < count; ++step) {
    const std::uint32_t turned = (step + (order_ / 2)) % count;
    const std::uint32_t member = !is_free ? step : order_ % 2 == 0 ? turned : count - 1 - turned;
    if (positions_[member] != nullptr) continue;
    // In free order, a member with no text brings no infix.
    const bool is_lazy = is_free && !is_reference_ && infix_.count != 0;
    if (is_lazy) cues_.push_back({.kind = Cue::Kind::joint, .delimiters = infix_, .since = since});
    visit(member, is_lazy);
    if (is_lazy) cues_.push_back({.kind = Cue::Kind::retract});
  }
}

// What a text has spelled out stays so.
bool Arrangement::is_written(const Member& member, ValueId value) const {
  if (!member.has(Member::optional)) return true;
  if (value == none<ValueId> || tree_[value].kind == Value::Kind::null) return false;
  if (language_[member.shape].kind == ShapeKind::flag) return tree_.text(value) == "true";
  if (tree_[value].kind == Value::Kind::list && tree_[value].children.count == 0 &&
      member.prefix.count + member.suffix.count == 0) {
    return false;
  }
  const bool is_nameless = language_[tree_[value].shape].kind == ShapeKind::enumeration && tree_.text(value).empty();
  if (is_nameless && member.absent_json.count == 0) return false;
  const bool is_stated = tree_[value].end != 0 || choices_.option({Aspect::stated, raw(value), raw(via_)}) != 0;
  return is_stated || !is_default(language_, tree_, member, value);
}

const Position* Arrangement::position_of(const Member& member) const {
  const View<Position> positions = member.positions.of(language_.positions);
  const Position* fallback = nullptr;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const Position& position = positions[(i + order_) % positions.size()];
    if (is_reference_ && !members_[position.other].has(Member::id)) continue;
    const ValueId host = values_[position.other];
    const bool has_room =
        host != none<ValueId> && (position.place != Position::Place::before_last || tree_[host].children.count != 0);
    if (has_room) return &position;
    if (fallback == nullptr || position.place < Position::Place::within) fallback = &position;
  }
  return fallback;
}

void Arrangement::visit(std::uint32_t member, bool is_inside) {
  for (const Position::Place place : {Position::Place::before, Position::Place::after}) {
    if (place == Position::Place::after) add_member(member, is_inside);
    for (std::uint32_t guest = 0; guest < positions_.size(); ++guest) {
      const Position* position = positions_[guest];
      if (position != nullptr && position->other == member && position->place == place) visit(guest, is_inside);
    }
  }
}

void Arrangement::add_member(std::uint32_t member, bool is_inside) {
  const Member& record = members_[member];
  const ValueId value = values_[member];
  if (value == none<ValueId>) return;
  const bool is_joined = !is_inside && previous_ != no_index;
  if (is_joined && is_reference_) add(members_[previous_].suffix);
  if (is_joined) add(infix_);
  if (is_joined || !is_reference_) add(record.prefix);
  if (!is_inside) previous_ = member;
  if (tree_[value].kind == Value::Kind::list) {
    add_elements(value, member);
  } else {
    cues_.push_back({.kind = Cue::Kind::value, .value = value, .member = &record, .slot = record.shape});
  }
  if (!is_reference_) add(record.suffix);
}

void Arrangement::add_elements(ValueId list, std::uint32_t member) {
  const ShapeId id = tree_[list].shape;
  const Shape& shape = language_[id];
  const View<ValueId> elements = tree_[list].end != 0 ? tree_.children(list) : tree_.sorted_children(list);
  const std::size_t size = elements.size();
  if (size < shape.minimum || size > shape.maximum) {
    const std::string bound =
        size < shape.minimum ? "at least " + std::to_string(shape.minimum) : "at most " + std::to_string(shape.maximum);
    throw failure(
        language_, tree_, list,
        "it has " + std::to_string(size) + (size == 1 ? " element" : " elements") + ", and must have " + bound);
  }
  using Separator = Position::Separator;
  const bool is_host = std::ranges::any_of(positions_, [&](const Position* at) { return at && at->other == member; });
  for (std::size_t gap = 0; gap <= size; ++gap) {
    const bool is_between = gap != 0 && gap != size;
    const auto guests = [&](Separator separator, Range after = {}) {
      return is_host && add_guests(member, gap, size, separator, after);
    };
    if (gap == size && choices_.option({Aspect::trailing, raw(list), raw(via_)}) != 0) add(shape.delimiters);
    guests(Separator::before);
    if (!guests(Separator::replace) && is_between) add(shape.delimiters);
    guests(Separator::extra, is_between ? shape.delimiters : Range{});
    guests(Separator::after);
    if (gap == size) break;
    cues_.push_back({.kind = Cue::Kind::value,
                     .value = elements[gap],
                     .member = member != no_index ? &members_[member] : nullptr,
                     .slot = element_of(language_, id),
                     .list = id});
  }
}

bool Arrangement::add_guests(std::uint32_t host, std::size_t gap, std::size_t size, Position::Separator separator,
                             Range after) {
  bool has_guests = false;
  for (std::uint32_t guest = 0; guest < positions_.size(); ++guest) {
    const Position* at = positions_[guest];
    if (at == nullptr || at->other != host || at->place < Position::Place::within || at->separator != separator)
      continue;
    const std::size_t own_gap =
        at->place == Position::Place::before_last ? size - 1 : ((size > 1 ? 1 : 0) + (order_ * size)) % (size + 1);
    if (own_gap != gap || values_[guest] == none<ValueId>) continue;
    visit(guest, true);
    add(after);
    has_guests = true;
  }
  return has_guests;
}

}  // namespace modelcc::detail::printing

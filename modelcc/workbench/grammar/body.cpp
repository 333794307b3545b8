// NOLINTBEGIN(misc-no-recursion): shapes nest as C++ types do, and `position` never goes in a circle
#include "modelcc/workbench/grammar/body.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"

namespace modelcc::workbench {
namespace {

using detail::Member;
using detail::Position;

Phrase delimiters_of(const Language& language, Vocabulary& vocabulary, detail::Range range) {
  std::vector<Phrase> parts;
  for (const TokenType type : range.of(language.delimiters)) parts.push_back(vocabulary.token(type));
  return sequence_of(std::move(parts));
}

Phrase repetition_of(const detail::Shape& list, Phrase element, Phrase gap) {
  if (list.maximum == 0) return {};
  if (list.maximum == 1) return element;
  return {Phrase::Kind::repetition, "", {std::move(element), std::move(gap)}, std::max(list.minimum, 1U), list.maximum};
}

class BodyPhraser {
 public:
  BodyPhraser(const Language& language, Vocabulary& vocabulary, ClassId type, bool ids_only)
      : language_(language),
        vocabulary_(vocabulary),
        type_(language[type]),
        members_(language.members_of(type)),
        ids_only_(ids_only),
        infix_(delimiters(type_.infix)) {
    for (std::uint32_t index = 0; index < members_.size(); ++index) {
      const Member& member = members_[index];
      if (language[member.shape].kind != ShapeKind::span && (!ids_only || member.has(Member::id)))
        read_.push_back(index);
    }
  }

  Phrase run() {
    std::vector<Slot> slots;
    for (const std::uint32_t index : read_) {
      if (places_of(index).empty()) place(index, false, slots);
    }
    Phrase members = type_.has(detail::Class::free_order) && slots.size() > 1 ? in_any_order(slots) : in_order(slots);
    if (ids_only_) return members;
    const Phrase own = type_.token != none<TokenType> ? vocabulary_.token(type_.token) : Phrase{};
    return sequence_of({delimiters(type_.prefix), own, std::move(members), delimiters(type_.suffix)});
  }

 private:
  struct Slot {
    Phrase phrase;
    bool is_optional;
  };

  Phrase delimiters(detail::Range range) const { return delimiters_of(language_, vocabulary_, range); }

  std::vector<Position> places_of(std::uint32_t index) const {
    std::vector<Position> places;
    for (const Position& position : members_[index].positions.of(language_.positions)) {
      if (std::ranges::count(read_, position.other) != 0) places.push_back(position);
    }
    return places;
  }

  // A member that has several places is optional in each.
  void place(std::uint32_t index, bool may_be_elsewhere, std::vector<Slot>& slots) {
    for (const Position::Place side : {Position::Place::before, Position::Place::after}) {
      if (side == Position::Place::after) {
        slots.push_back({present(index), may_be_elsewhere || members_[index].has(Member::optional)});
      }
      for (const std::uint32_t guest : read_) {
        const std::vector<Position> places = places_of(guest);
        for (const Position& position : places) {
          if (position.other == index && position.place == side)
            place(guest, may_be_elsewhere || places.size() > 1, slots);
        }
      }
    }
  }

  Phrase present(std::uint32_t index) {
    const Member& member = members_[index];
    // A reference has no delimiter before its first id, or after its last.
    Phrase prefix = ids_only_ && index == read_.front() ? Phrase{} : delimiters(member.prefix);
    Phrase suffix = ids_only_ && index == read_.back() ? Phrase{} : delimiters(member.suffix);
    const ShapeId shape = detail::without_optional(language_, member.shape);
    Phrase value = language_[shape].kind == ShapeKind::list ? with_guests(index, shape) : phrase(shape);
    const bool needs_text = member.has(Member::optional) && prefix.is_empty() && suffix.is_empty();
    if (needs_text && value.kind == Phrase::Kind::optional) value = Phrase(value.parts.front());
    Phrase named{Phrase::Kind::member, std::string(language_.text(member.name)), {std::move(value)}};
    return sequence_of({std::move(prefix), std::move(named), std::move(suffix)});
  }

  Phrase phrase(ShapeId shape) const { return phrase_of(language_, vocabulary_, shape); }

  // The members that stand within a list are optional in each of its gaps.
  Phrase with_guests(std::uint32_t index, ShapeId shape) {
    const detail::Shape& list = language_[shape];
    const Phrase separator = delimiters(list.delimiters);
    Phrase gap = separator;
    std::vector<Phrase> first;
    std::vector<Phrase> last;
    for (const std::uint32_t guest : read_) {
      for (const Position& position : places_of(guest)) {
        if (position.other != index || position.place < Position::Place::within) continue;
        std::vector<Slot> slots;
        place(guest, false, slots);
        std::vector<Phrase> parts;
        for (const Slot& slot : slots) parts.push_back(slot.phrase);
        const Phrase visit = sequence_of(std::move(parts));
        first.push_back(optional_of(visit));
        if (position.place == Position::Place::within) last.push_back(optional_of(visit));
        gap = with_guest(std::move(gap), separator, visit, position.separator);
      }
    }
    if (first.empty()) return phrase(shape);
    Phrase elements = repetition_of(list, phrase(element_of(language_, shape)), std::move(gap));
    if (list.has(detail::Shape::trailing_separator)) elements = sequence_of({elements, optional_of(separator)});
    elements = sequence_of({std::move(elements), sequence_of(std::move(last))});
    return sequence_of({sequence_of(std::move(first)), list.minimum == 0 ? optional_of(elements) : elements});
  }

  static Phrase with_guest(Phrase gap, const Phrase& separator, const Phrase& guest, Position::Separator where) {
    if (where == Position::Separator::before) return sequence_of({optional_of(guest), std::move(gap)});
    if (where == Position::Separator::replace && !gap.is_empty()) return choice_of({std::move(gap), guest});
    const bool is_extra = where == Position::Separator::extra;
    return sequence_of({std::move(gap), optional_of(is_extra ? sequence_of({guest, separator}) : guest)});
  }

  // An infix goes with the optional member, on the side of one that is sure to be there.
  Phrase in_order(const std::vector<Slot>& slots) const {
    const auto anchor = std::ranges::find(slots, false, &Slot::is_optional);
    if (anchor != slots.end() || infix_.is_empty()) return around(slots, 0, anchor - slots.begin());
    std::vector<Phrase> by_first;
    for (std::size_t first = 0; first < slots.size(); ++first) by_first.push_back(around(slots, first, first));
    return slots.empty() ? Phrase{} : optional_of(choice_of(std::move(by_first)));
  }

  Phrase around(const std::vector<Slot>& slots, std::size_t first, std::size_t anchor) const {
    std::vector<Phrase> parts;
    for (std::size_t i = first; i < slots.size(); ++i) {
      const Phrase part =
          sequence_of({i > anchor ? infix_ : Phrase{}, slots[i].phrase, i < anchor ? infix_ : Phrase{}});
      parts.push_back(slots[i].is_optional && i != anchor ? optional_of(part) : part);
    }
    return sequence_of(std::move(parts));
  }

  static Phrase in_any_order(const std::vector<Slot>& slots) {
    Phrase result{Phrase::Kind::any_order};
    for (const Slot& slot : slots) result.parts.push_back(slot.is_optional ? optional_of(slot.phrase) : slot.phrase);
    return result;
  }

  const Language& language_;
  Vocabulary& vocabulary_;
  const detail::Class& type_;
  View<Member> members_;
  bool ids_only_;
  Phrase infix_;
  std::vector<std::uint32_t> read_;
};

}  // namespace

Phrase phrase_of(const Language& language, Vocabulary& vocabulary, ShapeId shape) {
  const detail::Shape& record = language[shape];
  const auto inner = [&](ShapeId child) { return phrase_of(language, vocabulary, child); };
  switch (record.kind) {
    case ShapeKind::optional: {
      Phrase held = inner(language.children(shape).front());
      return detail::is_box(record) ? held : optional_of(std::move(held));
    }
    case ShapeKind::entry:
      return sequence_of({inner(language.children(shape).front()),
                          delimiters_of(language, vocabulary, record.delimiters),
                          inner(language.children(shape).back())});
    case ShapeKind::variant: {
      std::vector<Phrase> alternatives;
      for (const ShapeId child : detail::alternatives_of(language, shape)) alternatives.push_back(inner(child));
      return choice_of(std::move(alternatives), Phrase::Kind::preference);
    }
    case ShapeKind::list: {
      const Phrase separator = delimiters_of(language, vocabulary, record.delimiters);
      Phrase elements = repetition_of(record, inner(element_of(language, shape)), separator);
      if (record.has(detail::Shape::trailing_separator)) elements = sequence_of({elements, optional_of(separator)});
      return record.minimum == 0 ? optional_of(std::move(elements)) : elements;
    }
    default:
      return vocabulary.single(shape);
  }
}

Phrase body_of(const Language& language, Vocabulary& vocabulary, ClassId type, bool ids_only) {
  return BodyPhraser(language, vocabulary, type, ids_only).run();
}

}  // namespace modelcc::workbench
// NOLINTEND(misc-no-recursion)

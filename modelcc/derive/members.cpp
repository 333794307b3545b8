#include "modelcc/derive/members.hpp"

namespace modelcc::derive {

Members::Members(Symbols& symbols, const Symbols::Body& body, std::map<std::uint32_t, Operator> lenders)
    : symbols_(symbols),
      language_(symbols.language()),
      type_(body.type),
      is_reference_(body.reference != none<ShapeId>),
      lenders_(std::move(lenders)),
      order_(read_members(language_, type_)) {
  if (is_reference_) std::erase_if(order_, [&](std::uint32_t member) { return !(*this)[member].has(Member::id); });
}

Use Members::use(std::uint32_t member) const {
  Use use{.owner = type_, .member = member, .has_operands = !is_reference_};
  use.inner_composition = language_[type_].composition;
  // A constraint has to see every split before composition chooses among them.
  if (is_reference_ || !symbols_.facts().is_checked(type_)) use.composition = use.inner_composition;
  if (const auto lender = lenders_.find(member); lender != lenders_.end()) use.lends = lender->second;
  return use;
}

bool Members::may_be_absent(std::uint32_t member) const {
  return (*this)[member].has(Member::optional) && use(member).lends.value_or(Operator{}) == Operator{};
}

std::vector<Piece> Members::forms(std::uint32_t member) const {
  const Member& record = (*this)[member];
  const Shape& held = language_[shape(member)];
  const bool is_list = held.kind == ShapeKind::list;
  Item item = is_list ? symbols_.filled_list(shape(member), use(member)) : symbols_.value(shape(member), use(member));
  item.member = member;
  item.key = record.has(Member::id) && !is_reference_;

  std::vector<Piece> result;
  const auto add = [&](Piece piece) {
    if (!is_reference_) {
      piece = symbols_.delimiters(record.prefix, member) + piece + symbols_.delimiters(record.suffix, member);
    }
    append(result, record.has(Member::optional) ? symbols_.with_text(piece) : std::vector{piece});
  };
  add({{item}, {{Step::Kind::assign, member, 0}}});
  // A list that is not optional is emptied when its object is made.
  if (is_list && held.minimum == 0)
    add(record.has(Member::optional) ? Piece{{}, {{Step::Kind::open, member}}} : Piece{});
  return result;
}

Piece Members::element(std::uint32_t member) const {
  Piece piece = symbols_.element(shape(member), use(member), member);
  for (Item& item : piece.items) item.key = item.element && (*this)[member].has(Member::id) && !is_reference_;
  return piece;
}

Piece Members::joint(std::uint32_t previous, std::uint32_t member) const {
  if (previous == no_index) return {};
  Piece infix = symbols_.delimiters(language_[type_].infix);
  if (!is_reference_) return infix;
  return symbols_.delimiters((*this)[previous].suffix, previous) + infix +
         symbols_.delimiters((*this)[member].prefix, member);
}

std::uint32_t Members::as_previous(std::uint32_t member) const {
  if (is_reference_) return member;
  return language_[type_].infix.count != 0 ? order_.front() : no_index;
}

Piece Members::presence(std::uint32_t member, bool present) const {
  const Member& record = (*this)[member];
  if (is_reference_ || !record.has(Member::has_probability)) return {};
  return {.probability = present ? record.probability.value() : 1 - record.probability.value()};
}

}  // namespace modelcc::derive

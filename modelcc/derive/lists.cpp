// Lists. A list is left-recursive, so that it takes no room on the stack. A small minimum is written out, which lets
// the parser tell `a` from `a + b` without counting; other bounds are left to a tally. NOLINTBEGIN(misc-no-recursion):
// lists nest only as deep as C++ types do
#include "modelcc/derive/symbols.hpp"

namespace modelcc::derive {
namespace {

constexpr std::uint32_t max_written_out = 8;

}  // namespace

std::uint32_t Symbols::note_on_bounds(ShapeId list, const Use& use) {
  const Shape& shape = language_[list];
  if (shape.minimum == 0 && shape.maximum == no_index) return no_index;
  return draft_.add_note({use.owner, use.member, list});
}

Piece Symbols::element(ShapeId list, const Use& use, std::uint32_t member) {
  const auto read = [&](ShapeId shape) {
    Use inner = use;
    inner.composition = use.inner_composition;
    inner.has_operands = use.has_operands && facts_.is_operand(use.owner, shape);
    Item item = value(shape, inner);
    item.member = member;
    item.element = true;
    return Piece{{item}};
  };
  const ShapeId element = element_of(language_, list);
  const bool is_entry = language_[element].kind == ShapeKind::entry;
  Piece piece = read(is_entry ? language_.children(element).front() : element);
  Step step{Step::Kind::append, member, 0};
  if (is_entry) {
    piece += delimiters(language_[element].delimiters, member);
    step.value_item = next_index<std::uint32_t>(piece.items);
    piece += read(language_.children(element).back());
  }
  piece.steps.push_back(step);
  return piece;
}

// `counted_minimum` is what the tally still has to see to.
SymbolId Symbols::repetition(ShapeId list, const Use& use, std::uint32_t& counted_minimum) {
  const Shape& shape = language_[list];
  const std::uint32_t note = note_on_bounds(list, use);
  Piece one = element(list, use, no_index);
  const Piece separator = delimiters(shape.delimiters);
  const bool plain = !is_nullable(separator + one) || (separator.items.empty() && one.items.size() == 1);
  const std::uint32_t written = plain ? std::clamp(shape.minimum, 1U, max_written_out) : 1;
  const bool fixed = shape.maximum == written && separator.items.empty();
  counted_minimum = shape.minimum > written ? shape.minimum : 0;

  Rule rule{.symbol = add_part(true)};
  // A split that repeats an element is no rival, and only the closed list is checked for that.
  if (!is_unique(shape)) rule.traits.composition = composition_of(use.composition);
  if (counted_minimum != 0 || (shape.maximum != no_index && !fixed)) {
    rule.traits.counters = append(draft_.rules.counters, std::vector{Counter{counted_minimum, shape.maximum, 0, note}});
    one.tally_steps.emplace_back();
  }
  const std::vector<Piece> more = with_text(separator + one);
  Action action{.kind = Action::Kind::list, .subject = raw(list), .steps = {}};

  if (fixed) rule.note = note;
  for (Piece first : separator.items.empty() ? more : std::vector{one}) {
    for (std::uint32_t i = 1; i < written; ++i) first += more.front();
    for (Item& item : first.items) item.note = written > 1 ? note : no_index;
    draft_.add(rule, first, action);
  }
  if (fixed) return rule.symbol;

  rule.traits.flags |= rule.traits.counters.count != 0 ? Traits::carries_tally : 0U;
  action.flags = Action::continues;
  for (const Piece& next : more) draft_.add(rule, Piece{{{rule.symbol}}} + next, action);
  return rule.symbol;
}

// The whole of a list: with its trailing separator, and with what can be checked only at its end.
SymbolId Symbols::closed_list(ShapeId list, const Use& use) {
  const Shape& shape = language_[list];
  std::uint32_t counted_minimum = 0;
  const SymbolId elements = repetition(list, use, counted_minimum);
  const bool trails = shape.has(Shape::trailing_separator) && shape.delimiters.count != 0;
  const bool may_be_empty = shape.delimiters.count != 0 && facts_.is_nullable(element_of(language_, list));
  if (counted_minimum == 0 && !trails && !is_unique(shape) && !may_be_empty) return elements;

  Rule rule;
  Piece piece{{{elements}}};
  if (counted_minimum != 0) {
    rule.traits.counters = draft_.rules.rules.back().traits.counters;
    rule.traits.flags |= Traits::carries_tally;
    piece.tally_steps.push_back({TallyStep::Kind::close});
  }
  rule.symbol = add_part(false);
  rule.traits.composition = composition_of(use.composition);
  if (is_unique(shape)) rule.traits.flags |= Traits::checked;
  for (const Piece& separator : trails ? with_text(delimiters(shape.delimiters)) : std::vector<Piece>{}) {
    draft_.add(rule, piece + separator, {});
  }
  piece.items.front().extent = Extent::text;
  draft_.add(rule, piece, {});
  return rule.symbol;
}

Item Symbols::filled_list(ShapeId list, const Use& use) {
  const ValueKey key = key_of(Form::filled_list, list, use);
  if (!values_.contains(key)) {
    const SymbolId symbol = closed_list(list, use);
    values_[key] = symbol;
  }
  const std::uint32_t note = language_[list].minimum != 0 ? note_on_bounds(list, use) : no_index;
  return {.symbol = values_[key], .extent = Extent::text, .note = note};
}

}  // namespace modelcc::derive
// NOLINTEND(misc-no-recursion)

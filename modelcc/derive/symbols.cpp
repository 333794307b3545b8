// Tokens, leaves, variants and optionals. Shapes nest only as deep as C++ types do, so recursion here is shallow.
// NOLINTBEGIN(misc-no-recursion)
#include "modelcc/derive/symbols.hpp"

#include <stdexcept>

namespace modelcc::derive {
namespace {

// A slot holds the number of an alternative in 8 bits.
constexpr std::size_t max_alternatives = 256;

}  // namespace

Symbols::Symbols(const Language& language, std::vector<bool> nullable_tokens)
    : language_(language), facts_(language, std::move(nullable_tokens)) {}

SymbolId Symbols::add(fence::detail::Symbol symbol, bool nullable) {
  nullable_.push_back(nullable);
  return draft_.rules.add(std::move(symbol));
}

SymbolId Symbols::add_part(bool nullable) { return add({.kind = SymbolKind::part}, nullable); }

SymbolId Symbols::alias(std::vector<SymbolId> members, std::uint32_t identity) {
  if (members.size() == 1 && identity == no_index) return members.front();
  return add({.kind = SymbolKind::alias, .members = std::move(members), .identity = identity}, true);
}

void Symbols::add_start() {
  draft_.rules.start = add({}, true);
  draft_.add({.symbol = draft_.rules.start}, {{value(language_.root, {})}}, {});
}

std::optional<Symbols::Body> Symbols::next_body() {
  if (bodies_.empty()) return std::nullopt;
  const Body body = bodies_.front();
  bodies_.pop_front();
  return body;
}

Item Symbols::token(TokenType type) {
  const auto [entry, added] = tokens_.try_emplace(type);
  if (added) entry->second = add({.kind = SymbolKind::token, .token = type}, facts_.is_nullable(type));
  return {entry->second};
}

Piece Symbols::delimiters(Range tokens, std::uint32_t member) {
  Piece piece;
  for (const TokenType type : tokens.of(language_.delimiters)) {
    piece.items.push_back({.symbol = token(type).symbol, .member = member});
  }
  return piece;
}

bool Symbols::is_nullable(const Piece& piece) const {
  return std::ranges::all_of(
      piece.items, [&](const Item& item) { return item.extent != Extent::text && nullable_[raw(item.symbol)]; });
}

std::vector<Piece> Symbols::with_text(const Piece& piece) const {
  if (!is_nullable(piece)) return {piece};
  std::vector<Piece> ways;
  Piece way = piece;
  for (Item& first : way.items) {
    if (first.extent == Extent::empty) continue;
    first.extent = Extent::text;
    ways.push_back(way);
    first.extent = Extent::empty;
  }
  return ways;
}

// Places that read a shape alike share its symbol, so that the parser need not tell them apart while it reads it.
Symbols::ValueKey Symbols::key_of(Form form, ShapeId shape, const Use& use) {
  std::vector<bool> operands;
  std::uint32_t note = no_index;
  Composition composition = Composition::unstated;
  Composition inner_composition = Composition::unstated;
  for (std::vector<ShapeId> inside{shape}; !inside.empty();) {
    const ShapeId next = inside.back();
    inside.pop_back();
    if (language_[next].is_leaf()) continue;
    append(inside, language_.children(next));
    if (next != shape) operands.push_back(use.has_operands && facts_.is_operand(use.owner, next));
    if (language_[next].kind != ShapeKind::list) continue;
    if (next == shape) composition = use.composition;
    if (next != shape) inner_composition = use.inner_composition;
    note = std::min(note, note_on_bounds(next, use));
  }
  if (language_[shape].kind != ShapeKind::list) operands.clear();
  return {form, shape, composition, inner_composition, operands, use.lends, note};
}

Item Symbols::value(ShapeId shape, const Use& use) {
  Use inner = use;
  inner.has_operands = use.has_operands && language_[shape].kind == ShapeKind::list;
  const ValueKey key = key_of(Form::value, shape, inner);
  if (!values_.contains(key)) {
    const SymbolId symbol = make_value(shape, inner);
    // An alias of one symbol is that symbol, which other shapes may share.
    nullable_[raw(symbol)] = nullable_[raw(symbol)] && facts_.is_nullable(shape);
    values_[key] = symbol;
  }
  const bool operand = use.has_operands && facts_.is_operand(use.owner, shape);
  return {.symbol = values_[key], .role = operand ? Role::operand : Role::plain};
}

SymbolId Symbols::make_value(ShapeId id, const Use& use) {
  const Shape& shape = language_[id];
  switch (shape.kind) {
    case ShapeKind::object:
    case ShapeKind::pointer: {
      Choice choice{{}, shape.kind == ShapeKind::object, no_index};
      std::ranges::copy_if(language_.classes_of(id), std::back_inserter(choice.classes),
                           [&](ClassId type) { return !use.lends || facts_.lent_by(type) == use.lends; });
      if (shape.has(Shape::is_choice))
        choice.identity = next_index<std::uint32_t>(language_.classes) + raw(shape.target);
      return this->choice(choice);
    }
    case ShapeKind::reference:
      bodies_.push_back({add({}, true), shape.target, false, id});
      return bodies_.back().symbol;
    case ShapeKind::optional: {
      Item item = value(element_of(language_, id), use);
      if (is_box(shape)) return item.symbol;
      item.role = Role::same;
      return maybe(SymbolKind::whole, item, use);
    }
    case ShapeKind::variant:
      return variant(id, use);
    case ShapeKind::list:
      if (shape.minimum == 0) return maybe(SymbolKind::part, filled_list(id, use), use);
      return closed_list(id, use);
    default:
      return leaf(id, use);
  }
}

SymbolId Symbols::leaf(ShapeId id, const Use& use) {
  std::vector<SymbolId> tokens;
  for (const Spelling& spelling : language_[id].spellings.of(language_.spellings)) {
    if (!use.lends || operator_of(spelling.binding) == use.lends) tokens.push_back(token(spelling.token).symbol);
  }
  return alias(std::move(tokens));
}

SymbolId Symbols::variant(ShapeId id, const Use& use) {
  const std::vector<ShapeId> alternatives = alternatives_of(language_, id);
  if (alternatives.size() > max_alternatives) throw std::length_error("a variant has more than 256 alternatives");
  const SymbolId symbol = add({.identity = (2 * next_index<std::uint32_t>(language_.classes)) + raw(id)}, true);
  const auto first_rival = next_index<std::uint32_t>(draft_.rules.rivals);
  const auto count = next_index<std::uint32_t>(alternatives);
  for (std::uint32_t i = 0; i < count; ++i) draft_.rules.rivals.push_back(i);
  for (std::uint32_t i = 0; i < count; ++i) {
    Use inner = use;
    inner.composition = use.inner_composition;
    // The tokens inside a list or an optional are not the member's own, and lend nothing.
    const ShapeKind kind = language_[alternatives[i]].kind;
    if (kind == ShapeKind::list || kind == ShapeKind::optional) inner.lends.reset();
    const std::vector<Operator> lent = inner.lends ? facts_.lent_by(alternatives[i]) : std::vector<Operator>(1);
    if (use.lends && std::ranges::count(lent, *use.lends) == 0) continue;
    Item item = value(alternatives[i], inner);
    item.role = Role::same;
    Rule rule{.symbol = symbol};
    rule.traits.rival = i;
    rule.traits.beats = {first_rival + i + 1, count - i - 1};
    draft_.add(rule, {{item}}, {.kind = Action::Kind::alternative, .subject = i, .steps = {}});
  }
  return symbol;
}

SymbolId Symbols::maybe(SymbolKind kind, Item item, const Use& use) {
  Rule rule{.symbol = add({.kind = kind}, true)};
  if (kind == SymbolKind::part) rule.traits.composition = composition_of(use.composition);
  item.extent = Extent::text;
  draft_.add(rule, {{item}}, {});
  draft_.add(rule, {}, {.kind = Action::Kind::nothing, .steps = {}});
  return rule.symbol;
}

}  // namespace modelcc::derive
// NOLINTEND(misc-no-recursion)

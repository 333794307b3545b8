// The symbols that read the values of a language, each made when it is first asked for.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "modelcc/derive/facts.hpp"

namespace modelcc::derive {

// Where a value is read.
struct Use {
  ClassId owner = none<ClassId>;
  std::uint32_t member = no_index;
  Composition composition = Composition::unstated;        // of the list that it is
  Composition inner_composition = Composition::unstated;  // of the lists inside it
  bool has_operands = false;                              // false inside a list's elements: operands are not nested
  std::optional<Operator> lends = {};                     // only the values that lend this
};

class Symbols {
 public:
  // A class, or a reference to one, whose symbol has no rules yet.
  struct Body {
    SymbolId symbol;
    ClassId type;
    bool by_value;
    ShapeId reference;
  };

  Symbols(const Language& language, std::vector<bool> nullable_tokens);

  void add_start();
  std::optional<Body> next_body();

  Item value(ShapeId shape, const Use& use);
  // A list with at least one element, and some text.
  Item filled_list(ShapeId list, const Use& use);
  // One element, with a step that appends it to the member or, if there is none, to the list.
  Piece element(ShapeId list, const Use& use, std::uint32_t member);
  Piece delimiters(Range tokens, std::uint32_t member = no_index);
  Item token(TokenType type);
  // The ways for a piece to have some text. No text fits two of them.
  std::vector<Piece> with_text(const Piece& piece) const;
  bool is_nullable(const Piece& piece) const;
  std::uint32_t note_on_bounds(ShapeId list, const Use& use);

  const Language& language() const { return language_; }
  const Facts& facts() const { return facts_; }
  Draft& draft() { return draft_; }
  SymbolId add_part(bool nullable);

 private:
  using Classes = std::vector<ClassId>;
  struct Choice {
    Classes classes;
    bool by_value;
    std::uint32_t identity;

    auto operator<=>(const Choice&) const = default;
  };
  enum class Form { value, filled_list };
  using ValueKey =
      std::tuple<Form, ShapeId, Composition, Composition, std::vector<bool>, std::optional<Operator>, std::uint32_t>;

  SymbolId add(fence::detail::Symbol symbol, bool nullable);
  SymbolId alias(std::vector<SymbolId> members, std::uint32_t identity = no_index);
  ValueKey key_of(Form form, ShapeId shape, const Use& use);

  SymbolId make_value(ShapeId id, const Use& use);
  SymbolId leaf(ShapeId id, const Use& use);
  SymbolId variant(ShapeId id, const Use& use);
  SymbolId maybe(SymbolKind kind, Item item, const Use& use);

  SymbolId object(ClassId type, bool by_value);
  SymbolId choice(const Choice& choice);
  SymbolId without_rivalry(const Choice& choice);
  bool beats(ClassId winner, ClassId loser) const;

  SymbolId repetition(ShapeId list, const Use& use, std::uint32_t& counted_minimum);
  SymbolId closed_list(ShapeId list, const Use& use);

  const Language& language_;
  Facts facts_;
  Draft draft_;
  std::vector<bool> nullable_;  // by symbol; may err towards true
  std::deque<Body> bodies_;
  std::map<TokenType, SymbolId> tokens_;
  std::map<std::pair<ClassId, bool>, SymbolId> objects_;
  std::map<Choice, SymbolId> choices_;
  std::map<Choice, SymbolId> plain_choices_;
  std::map<ValueKey, SymbolId> values_;
};

inline fence::detail::Composition composition_of(Composition composition) {
  return static_cast<fence::detail::Composition>(composition);
}

}  // namespace modelcc::derive

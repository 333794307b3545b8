// A grammar with its constraints, before they are compiled into tables. The public Grammar and the grammars derived
// from models are both written in these terms.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "modelcc/fence/detail/tables.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::fence::detail {

enum class SymbolId : std::uint32_t {};

enum class SymbolKind {
  token,
  alias,  // any of its members. It has no rules, makes no node and costs no reduction
  whole,  // an object, or a choice that needs a node
  part,   // a stretch of the whole above it: binding and composition look through it
};

struct Symbol {
  SymbolKind kind = SymbolKind::whole;
  TokenType token{};
  std::vector<SymbolId> members = {};  // of an alias; no alias contains itself
  // No identity occurs twice on one path over the same text. Every cycle of the grammar passes a symbol that has one.
  std::uint32_t identity = no_index;
};

enum class Extent { any, text, empty };

enum class Role {
  plain,
  operand,
  same,  // the rule's only item, which stands for the rule's own symbol as far as binding goes
};

struct Item {
  SymbolId symbol{};
  Extent extent = Extent::any;
  Role role = Role::plain;
  std::uint32_t member = no_index;  // see Place::member
  bool element = false;
  bool key = false;
  std::uint32_t shuns = no_index;  // no rule that `dangles` this may end the item's text
  std::uint32_t note = no_index;

  auto operator<=>(const Item&) const = default;
};

enum class Associativity { unstated, left, right, none };

struct Operator {
  std::optional<int> priority = {};
  Associativity associativity = Associativity::unstated;
  std::uint32_t family = no_index;  // the class: operators without a priority meet only within one
  bool nary = false;                // the object is just a list of operands

  auto operator<=>(const Operator&) const = default;
};

struct Rule {
  SymbolId symbol{};
  std::vector<Item> items = {};
  Operator binding = {};  // a part's rules take that of the whole instead
  std::uint32_t dangles = no_index;
  std::uint32_t note = no_index;  // see Place::note; for the end of the rule
  Traits traits = {};
};

struct Rules {
  std::vector<Symbol> symbols;
  std::vector<Rule> rules;
  SymbolId start{};  // a whole that no rule uses
  // What the rules' traits refer to.
  std::vector<Counter> counters;
  std::vector<TallyStep> tally_steps;
  std::vector<std::uint32_t> rivals;

  const Symbol& operator[](SymbolId id) const { return symbols[raw(id)]; }

  SymbolId add(Symbol symbol) {
    symbols.push_back(std::move(symbol));
    return static_cast<SymbolId>(symbols.size() - 1);
  }
};

// Which token types can have no text.
std::vector<bool> nullable_tokens(const lamb::detail::Tables& lexicon);

// Throws std::length_error if the tables would be too large.
TablesOf<Store> compile(const Rules& rules, const lamb::detail::Tables& lexicon);

}  // namespace modelcc::fence::detail

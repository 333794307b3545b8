// A compiled grammar. Binding, empty text and cycles are compiled into its productions; its cores are precomputed as
// LALR(1) states, with every conflict kept.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>

#include "modelcc/lamb/detail/storage.hpp"
#include "modelcc/lamb/specification.hpp"

namespace modelcc::fence::detail {

using lamb::TokenType;
using modelcc::detail::append;
using modelcc::detail::next_index;
using modelcc::detail::no_index;
using modelcc::detail::none;
using modelcc::detail::Range;
using modelcc::detail::raw;
using modelcc::detail::Store;
using modelcc::detail::View;

enum class ProductionId : std::uint32_t {};
enum class PlaceId : std::uint32_t {};  // a production with a dot in it
enum class StateId : std::uint32_t {};  // where the state's row begins among the cells

enum class Composition : std::uint32_t { unstated, eager, lazy, explicit_ };

// How often something may occur in one object. A grammar cannot count without growing, so a tally does.
struct Counter {
  std::uint32_t minimum = 0;
  std::uint32_t maximum = no_index;
  std::uint32_t optional = 0;     // 1 if none at all will do too
  std::uint32_t note = no_index;  // for the grammar's author to explain a breach
};

struct TallyStep {
  enum class Kind : std::uint32_t {
    add,      // one more
    require,  // there has been one
    forbid,   // there has been none
    close,    // every counter has reached its minimum
  };
  Kind kind = Kind::add;
  std::uint32_t counter = 0;  // among Traits::counters
  std::uint32_t item = 0;     // the one to point at in a breach

  auto operator<=>(const TallyStep&) const = default;
};

// What a production means, apart from its symbols.
struct Traits {
  enum Flag : std::uint32_t {
    object = 1,         // counts as a level of nesting
    checked = 2,        // a judge may discard its readings
    weighed = 4,        // a judge knows the probability of its readings
    carries_tally = 8,  // its tally goes on from that of its first item
    part = 16,
  };
  std::uint32_t action = 0;  // for the grammar's author
  std::uint32_t flags = 0;
  Composition composition = Composition::unstated;  // among the productions of one symbol and one `rival`
  std::uint32_t rival = no_index;
  Range beats;  // of `rivals`: over the same text, this production wins against those
  Range counters;
  Range tally_steps;
  std::uint32_t weight_low = 0;  // the logarithm of its probability, as the two words of a double
  std::uint32_t weight_high = 0;

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
  constexpr double weight() const { return std::bit_cast<double>(std::uint64_t{weight_high} << 32U | weight_low); }
  constexpr void set_weight(double weight) {
    weight_low = static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(weight));
    weight_high = static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(weight) >> 32U);
  }
};

struct Production {
  std::uint32_t column = 0;  // its symbol's
  std::uint32_t length = 0;
  PlaceId first_place{};  // it has one more than it has items
  Traits traits;
};

// Says what the item after the dot is.
struct Place {
  enum Flag : std::uint32_t {
    inner = 1,    // a part that is no element
    element = 2,  // of a list
    key = 4,      // for the grammar's author
  };
  ProductionId production{};
  std::uint32_t dot = 0;
  std::uint32_t member = no_index;  // whose text it is, for composition. In a part: by default, the part's member
  std::uint32_t flags = 0;
  std::uint32_t note = no_index;  // for the grammar's author to explain an error here

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
};

// A terminal is a token type with text, the same without text, or the end of the input.
enum class Terminal : std::uint32_t {};
inline constexpr Terminal end_terminal{0};
constexpr Terminal terminal_of(TokenType type, bool empty) { return Terminal{(2 * raw(type)) + (empty ? 2 : 1)}; }
constexpr TokenType type_of(Terminal terminal) { return TokenType{(raw(terminal) - 1) / 2}; }
constexpr bool is_empty(Terminal terminal) { return raw(terminal) % 2 == 0; }

struct Shift {
  Terminal terminal{};
  StateId target{};

  auto operator<=>(const Shift&) const = default;
};

struct Reduction {
  ProductionId production{};
  std::uint32_t lookahead = 0;  // where its set of terminals begins in `bits`
};

struct State {
  Range shifts;  // in order of terminal
  Range reductions;
  Range matchers;                 // of `types`: those that it has a move for
  std::uint32_t note = no_index;  // that of all the places in its kernel, if they agree
  std::uint32_t wanted = 0;       // where the set of token types that it has a move for begins in `bits`
  std::uint32_t opens = 0;        // 1 if its symbol is always the first of a new object
};

// Rows of cells are laid over one another. A cell belongs to a row if it names the column that it stands in.
// Column 0 holds the index of the State; then come the lexer's outcomes, and then the symbols, for after a reduction.
struct Cell {
  enum Kind : std::uint32_t {
    shift,
    reduce,
    open,  // the outcome does not settle what to do
    // As those, provided that none of the state's matchers matches.
    shift_unmatched,
    reduce_unmatched,
    open_unmatched,
  };
  static constexpr std::uint32_t kind_bits = 3;
  static constexpr std::uint32_t detail_bits = 16;

  std::uint32_t key = no_index;  // the column, the kind, and a shift's token type or a reduction's length
  std::uint32_t target = 0;      // a state or a production

  static constexpr std::uint32_t head_of(std::uint32_t column, Kind kind) { return column << kind_bits | kind; }
  constexpr std::uint32_t head() const { return key & 0xFFFFU; }
  constexpr std::uint32_t column() const { return head() >> kind_bits; }
  constexpr Kind kind() const { return static_cast<Kind>(key & ((1U << kind_bits) - 1)); }
  constexpr std::uint32_t detail() const { return key >> detail_bits; }
};
inline constexpr std::uint32_t max_outcome_column = (1U << (Cell::detail_bits - Cell::kind_bits)) - 2;

// Binding forbids that an object of production `later` goes on, with `token`, after one of production `earlier`.
struct Clash {
  ProductionId earlier{};
  ProductionId later{};
  TokenType token{};
};

template <template <class> class Array>
struct TablesOf {
  Array<Cell> cells;
  Array<State> states;
  Array<Production> productions;
  Array<Place> places;
  Array<Shift> shifts;
  Array<Reduction> reductions;
  Array<std::uint32_t> bits;
  Array<TokenType> types;
  Array<Counter> counters;
  Array<TallyStep> tally_steps;
  Array<std::uint32_t> rivals;
  Array<Clash> clashes;
  StateId start{};
  StateId accept{};
  std::uint32_t token_words = 0;  // in a set of token types
  std::uint32_t flags = 0;        // of all productions together

  template <class Visit, class... Self>
  static void fields(Visit&& visit, Self&... self) {
    visit("cells", self.cells...);
    visit("states", self.states...);
    visit("productions", self.productions...);
    visit("places", self.places...);
    visit("shifts", self.shifts...);
    visit("reductions", self.reductions...);
    visit("bits", self.bits...);
    visit("types", self.types...);
    visit("counters", self.counters...);
    visit("tally_steps", self.tally_steps...);
    visit("rivals", self.rivals...);
    visit("clashes", self.clashes...);
    visit("start", self.start...);
    visit("accept", self.accept...);
    visit("token_words", self.token_words...);
    visit("flags", self.flags...);
  }

  constexpr const State& operator[](StateId id) const { return states[cells[raw(id)].target]; }
  constexpr const Production& operator[](ProductionId id) const { return productions[raw(id)]; }
  constexpr const Place& operator[](PlaceId id) const { return places[raw(id)]; }
  constexpr StateId after(StateId state, const Production& reduced) const {
    return StateId{cells[raw(state) + reduced.column].target};
  }
  constexpr bool has(std::uint32_t set, std::uint32_t bit) const {
    return (bits[set + (bit / 32)] >> (bit % 32) & 1U) != 0;
  }
  constexpr bool any(Traits::Flag flag) const { return (flags & flag) != 0; }
};

using Tables = TablesOf<View>;

}  // namespace modelcc::fence::detail

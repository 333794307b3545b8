// A compiled Specification: all that a Scanner needs.
#pragma once

#include <cstdint>

#include "modelcc/lamb/detail/storage.hpp"
#include "modelcc/lamb/specification.hpp"

namespace modelcc::lamb::detail {

using modelcc::detail::no_index;
using modelcc::detail::Range;
using modelcc::detail::raw;
using modelcc::detail::Store;
using modelcc::detail::View;

inline constexpr std::uint32_t dead_state = 0;
inline constexpr std::uint32_t start_state = 1;  // no transition leads back to it

inline constexpr std::uint32_t end_outcome = 0;        // the end of the input, and nothing else
inline constexpr std::uint32_t catch_all_outcome = 1;  // every token is unsure

struct State {
  static constexpr std::uint32_t no_loop = 0;
  static constexpr std::uint32_t gives_up = no_index;  // no loop either, and a glance ends here

  // Only the byte classes from `first_class` on have a transition, stored from `row` on. The others are dead.
  std::uint32_t row = 0;
  std::uint32_t first_class = 0;
  std::uint32_t class_count = 0;
  std::uint32_t loop = no_loop;  // one more than the place in `loops` of some bytes that lead back to this state
  std::uint32_t outcome = 0;     // of a glance that ends here
  std::uint32_t accepts = 0;     // the place in `label_sets` of what matches up to here
};

// A deterministic automaton over bytes, for several patterns. A pattern's label is its number.
template <template <class> class Array>
struct AutomatonOf {
  Array<std::uint8_t> classes;  // by byte
  Array<State> states;
  Array<std::uint16_t> transitions;
  Array<std::uint8_t> loops;  // see byte_run.hpp
  Array<Range> label_sets;    // of `labels`; the first is empty
  Array<std::uint32_t> labels;
  std::uint32_t label_count = 0;

  std::uint32_t next(const State& state, std::uint8_t byte) const {
    const std::uint32_t column = classes[byte] - state.first_class;
    return column < state.class_count ? transitions[state.row + column] : dead_state;
  }
  View<std::uint32_t> accepted(const State& state) const { return label_sets[state.accepts].of(labels); }

  template <class Visit, class... Self>
  static void fields(Visit&& visit, Self&... self) {
    visit("classes", self.classes...);
    visit("states", self.states...);
    visit("transitions", self.transitions...);
    visit("loops", self.loops...);
    visit("label_sets", self.label_sets...);
    visit("labels", self.labels...);
    visit("label_count", self.label_count...);
  }
};

using Automaton = AutomatonOf<View>;

struct Rule {
  static constexpr std::uint32_t literal = 1U << 0U;
  static constexpr std::uint32_t guarded = 1U << 1U;  // a literal that ends in an identifier's character
  static constexpr std::uint32_t matcher = 1U << 2U;
  static constexpr std::uint32_t line_end = 1U << 3U;
  static constexpr std::uint32_t excludes_keywords = 1U << 4U;
  static constexpr std::uint32_t no_point_after_digit = 1U << 5U;
  static constexpr std::uint32_t checked = 1U << 6U;

  std::uint32_t flags = 0;
  Range preceded_by;  // of `types`, transitively; those that need no user code come first

  bool is(std::uint32_t any_of) const { return (flags & any_of) != 0; }
};

// Both of `types`, in ascending order.
struct Outcome {
  Range sure;
  Range unsure;
};

// What a byte at a would-be token boundary may start.
struct Gap {
  static constexpr std::uint8_t none = 0;
  static constexpr std::uint8_t blank = 1;  // it is skipped, and what is skipped with it is blanks too
  static constexpr std::uint8_t other = 2;
};

template <template <class> class Array>
struct TablesOf {
  static constexpr std::uint32_t opening_shift = 16;
  static constexpr std::uint32_t opening_state_mask = (1U << opening_shift) - 1;

  AutomatonOf<Array> tokens;  // labelled by TokenType; the label after the last is Specification::identifier
  AutomatonOf<Array> skips;
  Array<Rule> rules;  // by TokenType
  Array<Outcome> outcomes;
  Array<TokenType> types;
  Array<TokenType> unscanned;     // matchers and line ends, which no automaton finds
  Array<std::uint32_t> openings;  // by first byte: the state after it, or, shifted, the outcome that it settles
  Array<std::uint8_t> gaps;       // by byte: a Gap
  Array<std::uint8_t> blanks;     // see byte_run.hpp; empty if no byte is a blank
  Array<std::uint32_t> steps;     // these three: see sprint.hpp
  Array<std::uint8_t> step_classes;
  Array<std::uint8_t> sets;
  std::uint32_t point = no_index;  // the byte `.`, if a digit before it makes a difference
  std::uint32_t has_line_end = 0;

  std::uint32_t token_count() const { return static_cast<std::uint32_t>(rules.size()); }
  std::uint32_t outcome_count() const { return static_cast<std::uint32_t>(outcomes.size()); }
  // These match exactly up to the end of the glance. Only their own check is outstanding.
  View<TokenType> sure(std::uint32_t outcome) const { return outcomes[outcome].sure.of(types); }
  // These may match, with any length. What is in neither list is a matcher, or does not match.
  View<TokenType> unsure(std::uint32_t outcome) const { return outcomes[outcome].unsure.of(types); }
  bool is_matcher(TokenType type) const { return rules[raw(type)].is(Rule::matcher); }
  bool is_checked(TokenType type) const { return rules[raw(type)].is(Rule::checked); }

  template <class Visit, class... Self>
  static void fields(Visit&& visit, Self&... self) {
    visit("tokens", self.tokens...);
    visit("skips", self.skips...);
    visit("rules", self.rules...);
    visit("outcomes", self.outcomes...);
    visit("types", self.types...);
    visit("unscanned", self.unscanned...);
    visit("openings", self.openings...);
    visit("gaps", self.gaps...);
    visit("blanks", self.blanks...);
    visit("steps", self.steps...);
    visit("step_classes", self.step_classes...);
    visit("sets", self.sets...);
    visit("point", self.point...);
    visit("has_line_end", self.has_line_end...);
  }
};

using Tables = TablesOf<View>;

}  // namespace modelcc::lamb::detail

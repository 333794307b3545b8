// A language's LALR automaton, with the shortest text for each part of it: for a symbol, for the rest of a production,
// and for what has to stand around a state to make a whole text. Preferences are left out, and tallies only guessed at.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "fence/compile/automaton.hpp"
#include "modelcc/derive/compile.hpp"
#include "modelcc/workbench/names.hpp"

namespace modelcc::workbench {

using fence::detail::Terminals;
using Indices = std::vector<std::uint32_t>;

// The length of a text: so much for each word, and a little for each character.
using Length = std::uint32_t;
inline constexpr Length word_length = 64;
inline constexpr Length too_long = 2000 * word_length;  // also where there is no text
constexpr Length plus(Length a, Length b) { return a + b < too_long ? a + b : too_long; }

// The top of a parser's stack, as states, the lowest first.
using StateStack = std::u32string;

// States and productions are numbered as in the parser's tables.
struct Cores {
  explicit Cores(const derive::Compiled& compiled);

  // no_index if there is none.
  std::uint32_t transition(std::uint32_t state, std::uint32_t symbol) const;
  std::uint32_t after(std::uint32_t state, std::uint32_t symbol) const;
  std::uint32_t production_at(std::uint32_t place) const { return automaton.production_at[place]; }
  std::uint32_t dot_at(std::uint32_t place) const { return place - automaton.first_place[production_at(place)]; }
  // The set of symbols after the dot; no_index at the end of a production.
  std::uint32_t set_at(std::uint32_t place) const;

  fence::detail::PlainGrammar grammar;
  fence::detail::Automaton automaton;
  std::vector<Terminals> wanted;   // by state: those that it has a move for
  std::vector<Terminals> follows;  // by terminal: those that may come next
  std::vector<Length> counted;     // by production: a guess at the text that only its tally asks for
};

class Atlas {
 public:
  struct Arrival {
    std::uint32_t from;    // a state
    std::uint32_t symbol;  // the shortest that leads here from it
  };
  // How to make a whole text of a stack: finish these productions, and go on as the context says.
  struct Ending {
    Length length = too_long;  // of that, and of the text below the stack
    Indices places;
    std::uint32_t context = no_index;
  };

  // `terminals` has the length of each.
  Atlas(const Cores& cores, std::vector<Length> terminals);

  Length length_of(std::uint32_t symbol) const { return of_symbol_[symbol]; }
  Length length_from(std::uint32_t place) const { return of_rest_[place]; }
  const std::vector<Arrival>& arrivals(std::uint32_t state) const { return arrivals_[state]; }
  // Adds its steps to `work`.
  const Ending& ending(const StateStack& stack, std::uint64_t& work);

  // These append terminals.
  void write_symbol(std::uint32_t symbol, Indices& out) const;
  void write_from(std::uint32_t place, Indices& out) const;
  void write_around(const Ending& ending, Indices& before, Indices& after) const;

 private:
  // The shortest text before a state, and after the production of one of its places or a symbol that it predicts.
  struct Context {
    Length length = too_long;
    std::uint32_t outer = no_index;
    std::uint32_t symbol = no_index;  // read since the outer context, or
    std::uint32_t place = no_index;   // where the outer production goes on
  };

  void measure_symbols();
  void measure_contexts();
  void find_arrivals();
  std::uint32_t context_of_place(std::uint32_t state, std::uint32_t place) const;
  std::uint32_t context_of_transition(std::uint32_t state, std::uint32_t transition) const;
  Ending find_ending(const StateStack& stack, std::uint64_t& work);

  const Cores& cores_;
  std::vector<Length> of_symbol_;
  std::vector<Length> of_rest_;  // by place
  Indices best_production_;      // by symbol
  Indices best_symbol_;          // by set
  Indices first_context_;        // by state: one for each place of its kernel, then one for each transition
  std::vector<Context> contexts_;
  std::vector<std::vector<Arrival>> arrivals_;
  std::unordered_map<StateStack, Ending> endings_;
};

}  // namespace modelcc::workbench

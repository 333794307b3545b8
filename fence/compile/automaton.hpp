// The LALR(1) automaton of a plain grammar. A state is a precomputed core: a set of handles, less their positions.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <utility>
#include <vector>

#include "fence/compile/plain_grammar.hpp"

namespace modelcc::fence::detail {

using Terminals = boost::dynamic_bitset<std::uint32_t>;

struct Automaton {
  struct State {
    Words kernel;  // places: the productions in order, each with its dot at 0 to its length
    std::vector<std::pair<std::uint32_t, std::uint32_t>> transitions;  // symbol and state, in order of symbol
    std::vector<std::pair<std::uint32_t, Terminals>> reductions;       // production and lookahead
  };

  static constexpr std::uint32_t start = 0;
  static constexpr std::uint32_t accept = 1;  // after any start symbol

  std::vector<State> states;
  Words first_place;              // by production
  Words production_at;            // by place
  std::vector<Terminals> firsts;  // by place: what the items from there on can begin with
};

Automaton build_automaton(const PlainGrammar& grammar);

}  // namespace modelcc::fence::detail

// A grammar that needs no more rules than its productions: no cycles, and no reading that breaks binding.
#pragma once

#include <cstdint>
#include <vector>

#include "fence/compile/interner.hpp"
#include "modelcc/fence/detail/rules.hpp"

namespace modelcc::fence::detail {

// Symbols are numbered terminals first. Each item of a production is a set of symbols, any of which may stand there.
struct PlainGrammar {
  struct Production {
    std::uint32_t symbol = 0;
    std::uint32_t rule = 0;  // the one in Rules that it refines, item for item
    Words sets;
    // Its object's place in `operators`, if an operand begins or ends the object's text here.
    std::uint32_t opens_left = no_index;
    std::uint32_t opens_right = no_index;
  };

  std::uint32_t terminal_count = 0;
  std::uint32_t symbol_count = 0;
  std::vector<Words> sets;  // each sorted
  std::vector<Production> productions;
  std::uint32_t start = 0;  // a set
  std::vector<Operator> operators;

  bool is_terminal(std::uint32_t symbol) const { return symbol < terminal_count; }

  // For each symbol, the places of its productions.
  std::vector<Words> by_symbol() const {
    std::vector<Words> result(symbol_count);
    for (std::uint32_t i = 0; i < productions.size(); ++i) result[productions[i].symbol].push_back(i);
    return result;
  }
};

// Whether `inner` may not stand at the end of the first operand of `outer`.
bool barred_before(const Operator& inner, const Operator& outer);
// Whether `inner` may not stand at the beginning of the last operand of `outer`.
bool barred_after(const Operator& inner, const Operator& outer);

PlainGrammar refine(const Rules& rules, const std::vector<bool>& nullable_tokens);

// Drops what no text can use, and merges symbols that read the same.
PlainGrammar minimise(const PlainGrammar& grammar, const Rules& rules);

}  // namespace modelcc::fence::detail

// Refining copies a symbol for each context, and most copies read alike. Symbols start in one block, and blocks are
// split until all symbols of a block have the same productions over the same blocks (Moore's algorithm). Merging the
// copies is what lets an LR parser reduce an operand before it knows which operator follows.
#include <algorithm>
#include <array>

#include "fence/compile/plain_grammar.hpp"

namespace modelcc::fence::detail {
namespace {

// Equal for rules that differ in their symbols alone.
Words number_meanings(const Rules& rules) {
  Interner<Words> meanings;
  Words result;
  for (const Rule& rule : rules.rules) {
    const auto traits = std::bit_cast<std::array<std::uint32_t, sizeof(Traits) / sizeof(std::uint32_t)>>(rule.traits);
    Words meaning(traits.begin(), traits.end());
    meaning.push_back(rule.note);
    for (const Item& item : rule.items) {
      meaning.insert(meaning.end(), {item.member, item.note, item.element ? 1U : 0U, item.key ? 1U : 0U});
    }
    result.push_back(meanings(meaning));
  }
  return result;
}

class Minimiser {
 public:
  Minimiser(const PlainGrammar& grammar, const Rules& rules)
      : grammar_(grammar), meanings_(number_meanings(rules)), block_(grammar.symbol_count, no_index) {}

  PlainGrammar run() && {
    keep_productive();
    for (std::uint32_t count = 0, before = no_index; count != before;) before = std::exchange(count, split());
    return rebuild();
  }

 private:
  // Gives a block to each symbol that derives some text, and keeps the productions that do.
  void keep_productive() {
    std::vector<Words> sets_with(grammar_.symbol_count);
    std::vector<Words> productions_with(grammar_.sets.size());
    Words missing;
    Words agenda;
    kept_.resize(grammar_.symbol_count);
    const auto complete = [&](std::uint32_t production) {
      const std::uint32_t symbol = grammar_.productions[production].symbol;
      kept_[symbol].push_back(production);
      if (std::exchange(block_[symbol], grammar_.terminal_count) == no_index) agenda.push_back(symbol);
    };
    for (std::uint32_t set = 0; set < grammar_.sets.size(); ++set) {
      for (const std::uint32_t symbol : grammar_.sets[set]) sets_with[symbol].push_back(set);
    }
    for (std::uint32_t terminal = 0; terminal < grammar_.terminal_count; ++terminal) {
      agenda.push_back(block_[terminal] = terminal);
    }
    for (std::uint32_t i = 0; i < grammar_.productions.size(); ++i) {
      for (const std::uint32_t set : grammar_.productions[i].sets) productions_with[set].push_back(i);
      missing.push_back(static_cast<std::uint32_t>(grammar_.productions[i].sets.size()));
      if (missing.back() == 0) complete(i);
    }
    while (!agenda.empty()) {
      const std::uint32_t symbol = agenda.back();
      agenda.pop_back();
      for (const std::uint32_t set : sets_with[symbol]) {
        for (const std::uint32_t production : std::exchange(productions_with[set], {})) {
          if (--missing[production] == 0) complete(production);
        }
      }
    }
    for (Words& productions : kept_) std::ranges::sort(productions);
  }

  template <class Number>
  Words image_of(std::uint32_t set, Number number) const {
    Words image;
    for (const std::uint32_t symbol : grammar_.sets[set]) {
      if (block_[symbol] != no_index) image.push_back(number(symbol));
    }
    std::ranges::sort(image);
    image.erase(std::ranges::unique(image).begin(), image.end());
    return image;
  }

  // One round. Returns the number of blocks.
  std::uint32_t split() {
    Interner<Words> images;
    Words image_of_set;
    for (std::uint32_t set = 0; set < grammar_.sets.size(); ++set) {
      image_of_set.push_back(images(image_of(set, [&](std::uint32_t symbol) { return block_[symbol]; })));
    }
    Interner<Words> signatures;
    Words signature;
    for (std::uint32_t symbol = grammar_.terminal_count; symbol < grammar_.symbol_count; ++symbol) {
      if (block_[symbol] == no_index) continue;
      signature.assign(1, block_[symbol]);
      for (const std::uint32_t index : kept_[symbol]) {
        signature.push_back(meanings_[grammar_.productions[index].rule]);
        for (const std::uint32_t set : grammar_.productions[index].sets) signature.push_back(image_of_set[set]);
      }
      block_[symbol] = grammar_.terminal_count + signatures(signature);
    }
    return signatures.size();
  }

  // Takes one symbol of each block that the start reaches.
  PlainGrammar rebuild() const {
    PlainGrammar result;
    result.terminal_count = grammar_.terminal_count;
    result.operators = grammar_.operators;
    Words chosen;
    Interner<std::uint32_t> blocks;
    Interner<Words> sets;
    const auto renumber_symbol = [&](std::uint32_t symbol) {
      if (grammar_.is_terminal(symbol)) return symbol;
      const std::uint32_t number = blocks(block_[symbol]);
      if (number == chosen.size()) chosen.push_back(symbol);
      return result.terminal_count + number;
    };
    Words renumbered(grammar_.sets.size(), no_index);
    const auto renumber_set = [&](std::uint32_t set) {
      if (renumbered[set] == no_index) renumbered[set] = sets(image_of(set, renumber_symbol));
      return renumbered[set];
    };

    result.start = renumber_set(grammar_.start);
    for (std::uint32_t i = 0; i < chosen.size(); ++i) {
      for (const std::uint32_t index : kept_[chosen[i]]) {
        PlainGrammar::Production production = grammar_.productions[index];
        production.symbol = result.terminal_count + i;
        for (std::uint32_t& set : production.sets) set = renumber_set(set);
        result.productions.push_back(std::move(production));
      }
    }
    result.symbol_count = result.terminal_count + blocks.size();
    for (std::uint32_t i = 0; i < sets.size(); ++i) result.sets.push_back(sets[i]);
    return result;
  }

  const PlainGrammar& grammar_;
  Words meanings_;           // by rule
  Words block_;              // by symbol; a terminal is a block by itself
  std::vector<Words> kept_;  // by symbol, its productions
};

}  // namespace

PlainGrammar minimise(const PlainGrammar& grammar, const Rules& rules) { return Minimiser(grammar, rules).run(); }

}  // namespace modelcc::fence::detail

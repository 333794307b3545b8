#include "modelcc/workbench/check/search.hpp"

#include <algorithm>

namespace modelcc::workbench {
namespace {

constexpr std::size_t max_stack_height = 200;

}  // namespace

bool Counting::advance(std::uint32_t production, char32_t& tally) {
  const fence::detail::Traits& traits = tables_.productions[production].traits;
  if (tally == unknown && traits.has(fence::detail::Traits::carries_tally)) return true;
  fence::detail::Tally known{tally};
  if (!tallies_.advance(traits, known)) return false;
  tally = raw(known);
  return true;
}

Search::Search(const Cores& cores, const Lexemes& lexemes, Atlas& atlas, Counting& counting, const Conflict& conflict)
    : cores_(cores), lexemes_(lexemes), atlas_(atlas), counting_(counting) {
  std::uint64_t work = 0;
  for (const Fork& fork : conflict.forks) {
    if (!lexemes.all[fork.lexeme].is_whole) continue;
    const StateStack stack(1, fork.state);
    enqueue({.sides = {Side{stack, {Counting::unknown}, 0, fork.moves[0]},
                       Side{stack, {Counting::unknown}, 0, fork.moves[1]}},
             .lexeme = fork.lexeme,
             .trail = grow(no_index, fork.lexeme, no_index),
             .length = lexemes.all[fork.lexeme].length},
            work);
  }
}

std::optional<Indices> Search::next(std::uint64_t& work, std::uint64_t until) {
  while (work < until && !is_over()) {
    ++work;
    if (!at_hand_.empty()) {
      const Pair pair = std::move(at_hand_.back());
      at_hand_.pop_back();
      advance(pair, work);
      continue;
    }
    const Pair pair = std::move(pairs_[queue_.top().pair]);
    queue_.pop();
    const bool is_between = has_read(pair, 0) && has_read(pair, 1);
    if (is_between && pair.sides[0].stack == pair.sides[1].stack) {
      if (pair.sides[0].tallies != pair.sides[1].tallies && is_new(pair)) read_on(pair, work);
      return text_of(pair, work);
    }
    if (!is_new(pair)) continue;
    if (is_between) {
      read_on(pair, work);
    } else {
      advance(pair, work);
    }
  }
  return std::nullopt;
}

bool Search::has_read(const Pair& pair, std::size_t side) const {
  return pair.sides[side].read == lexemes_.all[pair.lexeme].terminals[side].size();
}

bool Search::wants(std::uint32_t state, const Lexeme& lexeme, std::uint32_t terminal) const {
  const Terminals& wanted = cores_.wanted[state];
  if (wanted.test(terminal) || (terminal == 0 && state == fence::detail::Automaton::accept)) return true;
  return std::any_of(lexeme.empties.begin(), lexeme.empties.end(), [&](auto empty) { return wanted.test(empty); });
}

std::uint32_t Search::grow(std::uint32_t trail, std::uint32_t lexeme, std::uint32_t symbol) {
  trails_.push_back({trail, lexeme, symbol});
  return next_index<std::uint32_t>(trails_) - 1;
}

void Search::enqueue(Pair pair, std::uint64_t& work) {
  Length estimate = pair.length;
  for (std::size_t side = 0; side < 2; ++side) {
    const Length read = pair.length - (has_read(pair, side) ? 0 : lexemes_.all[pair.lexeme].length);
    estimate = std::max(estimate, plus(read, atlas_.ending(pair.sides[side].stack, work).length));
  }
  work += 1 + (pair.sides[0].stack.size() / 8);
  if (estimate >= too_long) {
    has_cut_ = true;
    return;
  }
  queue_.push({estimate, pair.length, next_index<std::uint32_t>(pairs_)});
  pairs_.push_back(std::move(pair));
}

bool Search::is_new(const Pair& pair) {
  const bool is_between = has_read(pair, 0) && has_read(pair, 1);
  std::u32string key(1, is_between ? no_index : pair.lexeme);
  for (const Side& side : pair.sides) {
    key.append(
        {static_cast<char32_t>(side.stack.size()), is_between ? 0 : side.read, side.due.production, side.due.terminal});
    key.append(side.stack).append(side.tallies);
  }
  return seen_.insert(std::move(key)).second;
}

void Search::read_on(const Pair& pair, std::uint64_t& work) {
  work += lexemes_.all.size() / 32;
  for (std::uint32_t index = 0; index < lexemes_.all.size(); ++index) {
    const Lexeme& lexeme = lexemes_.all[index];
    if (lexeme.length == too_long || !lexeme.is_whole || (index != 0 && lexeme.text.empty()) ||
        !wants(pair.sides[0].stack.back(), lexeme, lexeme.terminals[0].front()) ||
        !wants(pair.sides[1].stack.back(), lexeme, lexeme.terminals[1].front())) {
      continue;
    }
    Pair next = pair;
    next.sides[0].read = next.sides[1].read = 0;
    next.lexeme = index;
    ++next.lexeme_count;
    next.trail = grow(pair.trail, index, no_index);
    next.length += lexeme.length;
    enqueue(std::move(next), work);
  }
}

// One parser reads the lexeme, and then the other. One that is due to shift goes first, so that the other's many ways
// to reduce need not each wait for it.
void Search::advance(const Pair& pair, std::uint64_t& work) {
  if (has_read(pair, 0) && has_read(pair, 1)) {
    furthest_ = std::max(furthest_, pair.lexeme_count);
    return enqueue(pair, work);
  }
  const bool second_shifts = !has_read(pair, 1) && pair.sides[1].due.terminal != no_index;
  const std::size_t side = has_read(pair, 0) || second_shifts ? 1 : 0;
  const Side& own = pair.sides[side];
  if (own.due != ParserMove{}) return make(pair, side, own.due, work);
  const Lexeme& lexeme = lexemes_.all[pair.lexeme];
  std::vector<ParserMove> moves;
  find_moves(cores_, own.stack.back(), lexeme, lexeme.terminals[side][own.read], moves);
  for (const ParserMove& move : moves) make(pair, side, move, work);
}

void Search::make(Pair pair, std::size_t side, ParserMove move, std::uint64_t& work) {
  Side& own = pair.sides[side];
  const Lexeme& lexeme = lexemes_.all[pair.lexeme];
  std::uint32_t symbol = move.terminal;
  char32_t tally = 0;
  if (move.reduces()) {
    const auto& production = cores_.grammar.productions[move.production];
    own.due = move;
    if (production.sets.size() >= own.stack.size()) return uncover(pair, side, work);
    own.stack.resize(own.stack.size() - production.sets.size());
    if (!production.sets.empty()) tally = own.tallies[own.stack.size()];
    own.tallies.resize(own.stack.size());
    if (!counting_.advance(move.production, tally)) return;
    symbol = production.symbol;
  }
  own.due = {};
  own.tallies += tally;
  own.stack += static_cast<char32_t>(cores_.after(own.stack.back(), symbol));
  const bool accepts = own.stack.back() == fence::detail::Automaton::accept;
  if (accepts && pair.lexeme != 0) return;
  if (accepts || symbol == lexeme.terminals[side][own.read]) ++own.read;
  if (own.stack.size() > max_stack_height) {
    has_cut_ = true;
  } else if (!move.reduces() || !cores_.grammar.productions[move.production].sets.empty()) {
    at_hand_.push_back(std::move(pair));
  } else {
    enqueue(std::move(pair), work);  // empty productions can pile up without end
  }
}

// Tries each state that may lie below the two stacks.
void Search::uncover(const Pair& pair, std::size_t side, std::uint64_t& work) {
  const Side& own = pair.sides[side];
  const Lexeme& lexeme = lexemes_.all[pair.lexeme];
  const auto& production = cores_.grammar.productions[own.due.production];
  const std::vector<Atlas::Arrival>& arrivals = atlas_.arrivals(own.stack.front());
  work += arrivals.size() / 8;
  for (const auto [below, symbol] : arrivals) {
    if (production.sets.size() == own.stack.size() &&
        !wants(cores_.after(below, production.symbol), lexeme, lexeme.terminals[side][own.read])) {
      continue;
    }
    Pair next = pair;
    for (Side& each : next.sides) {
      each.stack.insert(0, 1, below);
      each.tallies.insert(0, 1, Counting::unknown);
    }
    next.trail = grow(pair.trail, no_index, symbol);
    next.length += atlas_.length_of(symbol);
    enqueue(std::move(next), work);
  }
}

Indices Search::text_of(const Pair& pair, std::uint64_t& work) {
  Indices text;
  Indices after;
  atlas_.write_around(atlas_.ending(pair.sides[0].stack, work), text, after);
  Indices lexemes;
  for (std::uint32_t trail = pair.trail; trail != no_index; trail = trails_[trail].previous) {
    if (trails_[trail].symbol != no_index) {
      atlas_.write_symbol(trails_[trail].symbol, text);
    } else {
      lexemes.push_back(trails_[trail].lexeme);
    }
  }
  text.insert(text.end(), lexemes.rbegin(), lexemes.rend());
  append(text, after);
  return text;
}

}  // namespace modelcc::workbench

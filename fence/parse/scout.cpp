#include "fence/parse/scout.hpp"

#include <algorithm>

namespace modelcc::fence::detail {

std::optional<Move> Scout::choose(StackView stack, View<Move> moves) {
  if (moves.size() > max_threads) return std::nullopt;
  stack_ = stack;
  count_ = 0;
  for (std::uint32_t i = 0; i < moves.size(); ++i) {
    first_moves_[i] = moves[i];
    Thread& thread = threads_[count_];
    thread.first_move = i;
    thread.at = job_.lookahead.at();
    thread.kept = stack.size();
    thread.height = 0;
    if (make(thread, moves[i]) == Fate::lives) ++count_;
  }
  for (std::size_t step = 0; step < max_steps && count_ != 0; ++step) {
    std::size_t hindmost = 0;
    bool agree = true;
    for (std::size_t i = 1; i < count_; ++i) {
      agree = agree && threads_[i].first_move == threads_[0].first_move;
      if (threads_[i].at < threads_[hindmost].at) hindmost = i;
    }
    if (agree) return first_moves_[threads_[0].first_move];
    if (threads_[hindmost].at == no_index || meets_rival(hindmost)) break;
    job_.budget.spend(1);
    job_.lookahead.move_to(threads_[hindmost].at);
    if (!branch(hindmost, job_.lookahead.moves(entry(threads_[hindmost], 0).state))) break;
  }
  return std::nullopt;
}

Scout::Top Scout::entry(const Thread& thread, std::uint32_t from_top) const {
  if (from_top < thread.height) return thread.tops[thread.height - 1 - from_top];
  const Entry& entry = stack_[thread.kept - 1 - (from_top - thread.height)];
  return {entry.state, entry.tally};
}

Scout::Fate Scout::make(Thread& thread, const Move& move) {
  Top top{StateId{move.target}, {}};
  if (!move.shifts) {
    const Production& production = job_.tables[ProductionId{move.target}];
    if (production.length != 0) top.tally = entry(thread, production.length - 1).tally;
    if (!job_.tallies.advance(production.traits, top.tally)) return Fate::dies;
    top.state = job_.tables.after(entry(thread, production.length).state, production);
    const std::uint32_t own = std::min(thread.height, production.length);
    thread.height -= own;
    thread.kept -= production.length - own;
    if (top.state == job_.tables.accept) thread.at = no_index;
  } else if (move.end != thread.at) {
    thread.at = job_.scanner.skip(move.end);
  }
  if (thread.height == max_height) return Fate::unknown;
  thread.tops[thread.height++] = top;
  return Fate::lives;
}

// False if the scout has to give up.
bool Scout::branch(std::size_t index, View<Move> moves) {
  if (moves.empty()) {
    remove(index);
    return true;
  }
  if (count_ + moves.size() - 1 > max_threads) return false;
  for (const Move& move : moves.subspan(1)) {
    threads_[count_] = threads_[index];
    const Fate fate = make(threads_[count_], move);
    if (fate == Fate::unknown) return false;
    if (fate == Fate::lives) ++count_;
  }
  const Fate fate = make(threads_[index], moves.front());
  if (fate == Fate::dies) remove(index);
  return fate != Fate::unknown;
}

// Two threads with one stack live or die together: the text is ambiguous, or wrong.
bool Scout::meets_rival(std::size_t index) const {
  const Thread& thread = threads_[index];
  return std::any_of(threads_.begin(), threads_.begin() + count_, [&](const Thread& other) {
    return other.first_move != thread.first_move && other.at == thread.at && other.kept == thread.kept &&
           other.height == thread.height &&
           std::equal(other.tops.begin(), other.tops.begin() + other.height, thread.tops.begin());
  });
}

}  // namespace modelcc::fence::detail

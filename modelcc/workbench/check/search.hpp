// Looks for texts that go both ways at a conflict, the shortest first.
//
// Two parsers start at a fork, make its two moves, and then read the same lexemes. What lies below the fork's state is
// not known, and is chosen, for both at once, only when a reduction reaches it (as in Isradisaikul and Myers's search
// for unifying counterexamples). Once the two stacks are equal, any text that completes one completes both.
//
// The search is A*, and its estimate is the shortest whole text that the worse off of the two could still make. So the
// size of the language around the conflict hardly matters.
#pragma once

#include <optional>
#include <queue>
#include <unordered_set>

#include "modelcc/fence/detail/tally.hpp"
#include "modelcc/workbench/check/conflicts.hpp"

namespace modelcc::workbench {

// The tallies of all searches.
class Counting {
 public:
  static constexpr char32_t unknown = no_index;

  explicit Counting(const fence::detail::Tables& tables) : tables_(tables), tallies_(tables, budget_) {}

  // Takes `tally` from that of the production's first item to its own. False if that is known to break a bound.
  bool advance(std::uint32_t production, char32_t& tally);

 private:
  const fence::detail::Tables& tables_;
  fence::detail::Budget budget_{UINT64_MAX, UINT64_MAX, UINT64_MAX};
  fence::detail::Tallies tallies_;
};

class Search {
 public:
  Search(const Cores& cores, const Lexemes& lexemes, Atlas& atlas, Counting& counting, const Conflict& conflict);

  // The lexemes of the next text with two derivations. Nothing if there is none, or once `work` has reached `until`.
  std::optional<Indices> next(std::uint64_t& work, std::uint64_t until);

  bool is_over() const { return queue_.empty() && at_hand_.empty(); }
  // Whether it is over, and has left nothing out.
  bool is_complete() const { return is_over() && !has_cut_; }
  // The most lexemes after the fork that both parsers have survived.
  std::uint32_t furthest() const { return furthest_; }

 private:
  struct Side {
    StateStack stack;
    std::u32string tallies;  // by entry; unknown for what was there before the fork
    std::uint32_t read = 0;  // terminals of the lexeme
    ParserMove due;          // the move that it has to make next, if any
  };
  struct Pair {
    std::array<Side, 2> sides;
    std::uint32_t lexeme = 0;
    std::uint32_t lexeme_count = 1;
    std::uint32_t trail = no_index;
    Length length = 0;  // of the trail and the lexeme
  };
  // How the text has grown: by a lexeme at its end, or a symbol at its beginning.
  struct Growth {
    std::uint32_t previous;
    std::uint32_t lexeme;
    std::uint32_t symbol;
  };
  struct Entry {
    Length estimate;
    Length length;
    std::uint32_t pair;

    // The greatest comes first: the shortest estimate, then the one nearest to it, then the oldest.
    bool operator<(const Entry& other) const {
      return std::tie(other.estimate, length, other.pair) < std::tie(estimate, other.length, pair);
    }
  };

  bool has_read(const Pair& pair, std::size_t side) const;
  bool wants(std::uint32_t state, const Lexeme& lexeme, std::uint32_t terminal) const;
  void enqueue(Pair pair, std::uint64_t& work);
  bool is_new(const Pair& pair);
  void read_on(const Pair& pair, std::uint64_t& work);
  void advance(const Pair& pair, std::uint64_t& work);
  void make(Pair pair, std::size_t side, ParserMove move, std::uint64_t& work);
  void uncover(const Pair& pair, std::size_t side, std::uint64_t& work);
  std::uint32_t grow(std::uint32_t trail, std::uint32_t lexeme, std::uint32_t symbol);
  Indices text_of(const Pair& pair, std::uint64_t& work);

  const Cores& cores_;
  const Lexemes& lexemes_;
  Atlas& atlas_;
  Counting& counting_;
  std::vector<Pair> pairs_;
  std::priority_queue<Entry> queue_;
  std::vector<Pair> at_hand_;  // in the middle of a lexeme, with nothing to choose that would cost text
  std::vector<Growth> trails_;
  std::unordered_set<std::u32string> seen_;
  std::uint32_t furthest_ = 0;
  bool has_cut_ = false;
};

}  // namespace modelcc::workbench

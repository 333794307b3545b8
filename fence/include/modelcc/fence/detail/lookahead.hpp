// The tokens at one boundary, found as states ask for them, and the moves that a state can make on them.
#pragma once

#include <cstdint>
#include <vector>

#include "modelcc/fence/detail/tables.hpp"
#include "modelcc/lamb/detail/scanner.hpp"

namespace modelcc::fence::detail {

struct Move {
  bool shifts = false;
  std::uint32_t target = 0;  // a StateId for a shift, else a ProductionId
  TokenType type{};          // of a shift
  std::uint32_t end = 0;
};

class Lookahead {
 public:
  Lookahead(const Tables& tables, lamb::detail::Scanner& scanner, const lamb::detail::Callbacks* callbacks)
      : tables_(tables), scanner_(scanner), callbacks_(callbacks) {}

  void move_to(std::uint32_t at) {
    if (at != at_) move_to(at, scanner_.glance(at));
  }
  void move_to(std::uint32_t at, lamb::detail::Glance glance) {
    at_ = at;
    glance_ = glance;
    has_asked_ = false;
  }
  std::uint32_t at() const { return at_; }

  // Valid until the next call. Shifts are exact. A reduction may be one that leads nowhere.
  View<Move> moves(StateId state) {
    const Cell cell = tables_.cells[raw(state) + 1 + glance_.outcome];
    return cell.head() == Cell::head_of(1 + glance_.outcome, Cell::reduce) ? only(cell) : find_moves(state, cell);
  }

 private:
  View<Move> only(Cell cell) {
    only_ = {cell.kind() % Cell::shift_unmatched == Cell::shift, cell.target, TokenType{cell.detail()}, glance_.end};
    return {&only_, 1};
  }
  View<Move> find_moves(StateId id, Cell cell);
  View<Move> exact_moves(const State& state);
  bool any_matcher_matches(const State& state) const;
  bool passes_check(TokenType type) const;
  void ask(const State& state);

  const Tables& tables_;
  lamb::detail::Scanner& scanner_;
  const lamb::detail::Callbacks* callbacks_;
  std::uint32_t at_ = no_index;
  lamb::detail::Glance glance_{};
  Move only_;
  std::vector<Move> moves_;

  bool has_asked_ = false;  // until then, these two are left over from another boundary
  std::vector<std::uint32_t> asked_;
  std::vector<lamb::detail::Match> found_;
  std::vector<std::uint32_t> question_;
};

}  // namespace modelcc::fence::detail

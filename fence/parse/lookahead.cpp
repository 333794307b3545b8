#include "modelcc/fence/detail/lookahead.hpp"

#include <algorithm>

namespace modelcc::fence::detail {

View<Move> Lookahead::find_moves(StateId id, Cell cell) {
  const bool has_cell = cell.column() == 1 + glance_.outcome;
  if (!has_cell || cell.kind() >= Cell::shift_unmatched) {
    if (any_matcher_matches(tables_[id])) return exact_moves(tables_[id]);
    if (!has_cell) return {};
  }
  switch (cell.kind() % Cell::shift_unmatched) {
    case Cell::shift:
      return passes_check(TokenType{cell.detail()}) ? only(cell) : View<Move>{};
    case Cell::reduce:
      return only(cell);
    default:
      return exact_moves(tables_[id]);
  }
}

bool Lookahead::any_matcher_matches(const State& state) const {
  return callbacks_ != nullptr && std::ranges::any_of(state.matchers.of(tables_.types), [&](TokenType type) {
           return callbacks_->match(type, scanner_.text().substr(at_)) != 0;
         });
}

bool Lookahead::passes_check(TokenType type) const {
  return callbacks_ == nullptr || !scanner_.tables().is_checked(type) ||
         callbacks_->accepts(type, scanner_.text().substr(at_, glance_.end - at_));
}

void Lookahead::ask(const State& state) {
  if (!has_asked_) {
    asked_.assign(tables_.token_words, 0);
    question_.resize(tables_.token_words);
    found_.clear();
    has_asked_ = true;
  }
  std::uint32_t any = 0;
  for (std::uint32_t i = 0; i < tables_.token_words; ++i) {
    question_[i] = tables_.bits[state.wanted + i] & ~asked_[i];
    asked_[i] |= question_[i];
    any |= question_[i];
  }
  if (any != 0) scanner_.matches(at_, question_, found_);
}

View<Move> Lookahead::exact_moves(const State& state) {
  ask(state);
  moves_.clear();
  const auto terminal = [&](lamb::detail::Match match) { return terminal_of(match.type, match.end == at_); };
  const View<Shift> shifts = state.shifts.of(tables_.shifts);
  for (const lamb::detail::Match match : found_) {
    const auto shift = std::ranges::lower_bound(shifts, terminal(match), {}, &Shift::terminal);
    if (shift != shifts.end() && shift->terminal == terminal(match)) {
      moves_.push_back({true, raw(shift->target), match.type, match.end});
    }
  }
  for (const Reduction& reduction : state.reductions.of(tables_.reductions)) {
    const auto follows = [&](auto match) { return tables_.has(reduction.lookahead, raw(terminal(match))); };
    const bool ends = at_ == scanner_.text().size() && tables_.has(reduction.lookahead, raw(end_terminal));
    if (ends || std::ranges::any_of(found_, follows)) moves_.push_back({false, raw(reduction.production), {}, at_});
  }
  return moves_;
}

}  // namespace modelcc::fence::detail

#include "modelcc/runtime/recovery/exits.hpp"

namespace modelcc::detail {

const std::set<Exit>& Exits::of(StateId state) {
  visit(state);
  while (!new_links_.empty() || !new_exits_.empty()) {
    for (const auto& [below, above] : std::exchange(new_links_, {})) link(below, above);
    for (const auto& [above, exit] : std::exchange(new_exits_, {})) {
      if (!known_[above].exits.insert(exit).second) continue;
      for (const StateId below : known_[above].below) pass_down(below, exit);
    }
  }
  return known_[state].exits;
}

void Exits::visit(StateId state) {
  if (!known_.try_emplace(state).second) return;
  for (const fence::detail::Shift& shift : tables_[state].shifts.of(tables_.shifts))
    new_links_.emplace_back(state, shift.target);
  for (const fence::detail::Reduction& reduction : tables_[state].reductions.of(tables_.reductions))
    pass_down(state, {reduction.production, tables_[reduction.production].length + 1});
}

void Exits::link(StateId below, StateId above) {
  visit(above);
  if (!known_[above].below.insert(below).second) return;
  for (const Exit exit : known_[above].exits) pass_down(below, exit);
}

// `exit` is that of a state right on top of `below`.
void Exits::pass_down(StateId below, Exit exit) {
  if (exit.depth == 1) {
    new_links_.emplace_back(below, tables_.after(below, tables_[exit.production]));
  } else {
    new_exits_.emplace_back(below, Exit{exit.production, exit.depth - 1});
  }
}

}  // namespace modelcc::detail

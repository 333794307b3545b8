#include "modelcc/derive/draft.hpp"

#include <cmath>
#include <stdexcept>

namespace modelcc::derive {
namespace {

// A slot names an action in 16 bits.
constexpr std::size_t max_actions = 0xFFFF;

}  // namespace

Piece& Piece::operator+=(const Piece& next) {
  const auto offset = static_cast<std::uint32_t>(items.size());
  append(items, next.items);
  for (Step step : next.steps) {
    if (step.item != no_index) step.item += offset;
    if (step.value_item != no_index) step.value_item += offset;
    steps.push_back(step);
  }
  for (TallyStep step : next.tally_steps) {
    step.item += offset;
    tally_steps.push_back(step);
  }
  probability *= next.probability;
  return *this;
}

void Draft::add(Rule rule, const Piece& piece, Action action) {
  const ActionKey key{action.kind, action.subject, action.flags, piece.items.size(), piece.steps, piece.probability};
  const auto [known, added] = actions_.try_emplace(key, plan.actions.size());
  if (added) {
    if (plan.actions.size() == max_actions) throw std::length_error("the language needs too many productions");
    action.steps = append(plan.steps, piece.steps);
    action.probability = Real::of(piece.probability);
    plan.actions.push_back(action);
  }
  const auto [steps, fresh] = tally_steps_.try_emplace(piece.tally_steps);
  if (fresh) steps->second = append(rules.tally_steps, piece.tally_steps);

  rule.items = piece.items;
  rule.traits.action = known->second;
  rule.traits.tally_steps = steps->second;
  rule.traits.set_weight(std::log(piece.probability));
  rules.rules.push_back(std::move(rule));
}

std::uint32_t Draft::add_note(Note note) {
  const auto known = std::ranges::find_if(plan.notes, [&](const Note& other) {
    return other.owner == note.owner && other.member == note.member && other.list == note.list;
  });
  const auto index = static_cast<std::uint32_t>(known - plan.notes.begin());
  if (known == plan.notes.end()) plan.notes.push_back(note);
  return index;
}

}  // namespace modelcc::derive

// The grammar and the plan of a language while they are being derived.
#pragma once

#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "modelcc/detail/plan.hpp"
#include "modelcc/detail/shapes.hpp"
#include "modelcc/fence/detail/rules.hpp"

namespace modelcc::derive {

using namespace modelcc::detail;  // NOLINT(google-build-using-namespace): this folder exists to fill those tables
using fence::detail::Counter;
using fence::detail::Extent;
using fence::detail::Item;
using fence::detail::Role;
using fence::detail::Rule;
using fence::detail::SymbolId;
using fence::detail::SymbolKind;
using fence::detail::TallyStep;
using fence::detail::Traits;

// Consecutive items of a production, with what they do. Steps count items from the piece's first.
struct Piece {
  std::vector<Item> items = {};
  std::vector<Step> steps = {};
  std::vector<TallyStep> tally_steps = {};
  double probability = 1;

  auto operator<=>(const Piece&) const = default;

  Piece& operator+=(const Piece& next);
  friend Piece operator+(Piece first, const Piece& next) { return first += next; }
};

class Draft {
 public:
  fence::detail::Rules rules;
  PlanOf<Store> plan;

  // Completes `rule` from the piece. The action's steps and probability are the piece's.
  void add(Rule rule, const Piece& piece, Action action);
  std::uint32_t add_note(Note note);

 private:
  using ActionKey = std::tuple<Action::Kind, std::uint32_t, std::uint32_t, std::size_t, std::vector<Step>, double>;

  std::map<ActionKey, std::uint32_t> actions_;
  std::map<std::vector<TallyStep>, Range> tally_steps_;
};

}  // namespace modelcc::derive

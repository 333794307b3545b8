// The reductions by which a parser state can leave the stack, whatever text follows. They are the state's kernel items,
// which the tables do not keep.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "modelcc/fence/detail/tables.hpp"

namespace modelcc::detail {

struct Exit {
  fence::detail::ProductionId production;
  std::uint32_t depth;  // it pops this state and `depth - 1` below it

  auto operator<=>(const Exit&) const = default;
};

// The cost is linear in the moves that can be reached from the states that are asked about.
class Exits {
 public:
  using StateId = fence::detail::StateId;

  explicit Exits(const fence::detail::Tables& tables) : tables_(tables) {}

  const std::set<Exit>& of(StateId state);

 private:
  struct Known {
    std::set<Exit> exits;
    std::set<StateId> below;
  };

  void visit(StateId state);
  void link(StateId below, StateId above);
  void pass_down(StateId below, Exit exit);

  const fence::detail::Tables& tables_;
  std::map<StateId, Known> known_;
  std::vector<std::pair<StateId, StateId>> new_links_;
  std::vector<std::pair<StateId, Exit>> new_exits_;
};

}  // namespace modelcc::detail

// The subset construction makes two ways to write one sequence of members into one, so that a tree is derived once.
// Whole paths make the best productions, since an LR parser then need not know the class before its end. Where there
// are too many, or a loop, each junction with several entries becomes a left-recursive part that holds the object so
// far.
#include "modelcc/derive/network.hpp"

#include <set>
#include <stdexcept>

namespace modelcc::derive {
namespace {

constexpr std::size_t max_whole_paths = 32;
constexpr std::size_t max_paths = 60'000;
constexpr const char* too_many_orders = "a class has too many ways to order its members; use `free_order` instead";

}  // namespace

Junction Network::add_junction() {
  if (edges_.size() == 16 * max_paths) throw std::length_error(too_many_orders);
  edges_.emplace_back();
  return static_cast<Junction>(edges_.size() - 1);
}

void Network::link(Junction from, const Piece& piece, Junction to) {
  std::uint32_t label = no_index;
  if (piece != Piece{}) {
    label = labels_.try_emplace(piece, pieces_.size()).first->second;
    if (label == pieces_.size()) pieces_.push_back(piece);
  }
  edges_[raw(from)].push_back({label, raw(to)});
}

Junction Network::then(Junction from, const Piece& piece) {
  const Junction to = add_junction();
  link(from, piece, to);
  return to;
}

// Keeps only the junctions that read something, and the end.
std::vector<std::uint32_t> Network::closure(std::vector<std::uint32_t> junctions) const {
  std::set<std::uint32_t> seen;
  std::set<std::uint32_t> kept;
  while (!junctions.empty()) {
    const std::uint32_t junction = junctions.back();
    junctions.pop_back();
    if (!seen.insert(junction).second) continue;
    if (junction == raw(end)) kept.insert(junction);
    for (const Edge& edge : edges_[junction]) {
      if (edge.label == no_index) {
        junctions.push_back(edge.to);
      } else {
        kept.insert(junction);
      }
    }
  }
  return {kept.begin(), kept.end()};
}

std::vector<Network::State> Network::determinise() const {
  std::map<std::vector<std::uint32_t>, std::uint32_t> numbers;  // without the start, so that nothing leads back to it
  std::vector<std::vector<std::uint32_t>> subsets{closure({raw(start)})};
  std::vector<State> states(1);
  for (std::uint32_t state = 0; state < states.size(); ++state) {
    if (state == max_paths) throw std::length_error(too_many_orders);
    std::map<std::uint32_t, std::vector<std::uint32_t>> moves;
    for (const std::uint32_t junction : subsets[state]) {
      states[state].ends = states[state].ends || junction == raw(end);
      for (const Edge& edge : edges_[junction]) {
        if (edge.label != no_index) moves[edge.label].push_back(edge.to);
      }
    }
    for (const auto& [label, junctions] : moves) {
      const auto [target, added] = numbers.try_emplace(closure(junctions), states.size());
      if (added) {
        subsets.push_back(target->first);
        states.emplace_back();
      }
      states[state].edges.push_back({label, target->second});
      ++states[target->second].entries;
    }
  }
  return states;
}

// Nothing if that takes more than `limit` branches.
std::vector<Network::Path> Network::paths_of(const std::vector<State>& states, bool cut, std::size_t limit) const {
  const auto is_part = [&](std::uint32_t state) { return cut && states[state].entries > 1; };
  std::vector<Path> paths;
  std::vector<Path> open{{no_index, 0, {}}};
  for (std::uint32_t state = 1; state < states.size(); ++state) {
    if (is_part(state)) open.push_back({state, state, {}});
  }
  for (std::size_t steps = 0; !open.empty(); ++steps) {
    const Path path = std::move(open.back());
    open.pop_back();
    if (paths.size() > limit || steps > limit * states.size()) return {};
    if (states[path.to].ends) paths.push_back({path.from, no_index, path.piece});
    for (const Edge& edge : states[path.to].edges) {
      (is_part(edge.to) ? paths : open).push_back({path.from, edge.to, path.piece + pieces_[edge.label]});
    }
  }
  return paths.size() > limit ? std::vector<Path>{} : paths;
}

std::vector<Network::Path> Network::paths() const {
  const std::vector<State> states = determinise();
  if (std::ranges::none_of(states, &State::ends)) return {};
  std::vector<Path> paths = paths_of(states, false, max_whole_paths);
  if (paths.empty()) paths = paths_of(states, true, max_paths);
  if (paths.empty()) throw std::length_error(too_many_orders);
  return paths;
}

}  // namespace modelcc::derive

// The ways to write the inside of one class, as a finite automaton whose edges are pieces.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "modelcc/derive/draft.hpp"

namespace modelcc::derive {

enum class Junction : std::uint32_t {};

class Network {
 public:
  // From the start or a part to a part or the end. A part is a junction that has to become a symbol.
  struct Path {
    std::uint32_t from;  // none: the start
    std::uint32_t to;    // none: the end
    Piece piece;
  };

  static constexpr Junction start{0};
  static constexpr Junction end{1};

  Junction add_junction();
  // An empty piece reads nothing.
  void link(Junction from, const Piece& piece, Junction to);
  Junction then(Junction from, const Piece& piece);

  // Each sequence of pieces from the start to the end is one chain of these paths, however many ways led to it. If
  // there are few sequences, there are no parts. Throws std::length_error if there would be too many paths.
  std::vector<Path> paths() const;

 private:
  struct Edge {
    std::uint32_t label;  // none: reads nothing
    std::uint32_t to;
  };
  struct State {
    std::vector<Edge> edges;
    bool ends = false;
    std::uint32_t entries = 0;
  };

  std::vector<std::uint32_t> closure(std::vector<std::uint32_t> junctions) const;
  std::vector<State> determinise() const;
  std::vector<Path> paths_of(const std::vector<State>& states, bool cut, std::size_t limit) const;

  std::vector<std::vector<Edge>> edges_{2};
  std::map<Piece, std::uint32_t> labels_;
  std::vector<Piece> pieces_;
};

}  // namespace modelcc::derive

// Readings from the most probable down, found as they are asked for (Huang and Chiang's lazy k-best algorithm).
// The best costs nothing beyond enforcement. Each later one touches only the nodes on the way to where it differs.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "modelcc/fence/detail/explicit_graph.hpp"

namespace modelcc::fence::detail {

class ExplicitGraph::Ranking {
 public:
  explicit Ranking(ExplicitGraph& graph) : graph_(graph) {}

  // For a node that is not judged.
  Derivation derive(Reading reading);

 private:
  struct Choice {
    double weight;
    std::uint32_t order;  // of the alternative in its node
    std::uint64_t left_rank;
    std::uint64_t right_rank;
    Alternative alternative;

    bool operator<(const Choice& other) const;
  };
  struct Progress {
    std::vector<Choice> found;
    std::vector<Choice> heap;
    bool has_successors = true;  // of the last one found, in the heap
  };

  Choice best(NodeId node) const;
  Progress& progress(NodeId node);
  bool is_known(NodeId node, std::uint64_t rank) const;
  double weight(NodeId node, std::uint64_t rank) const;
  void find(Reading wanted);
  bool add_successors(Progress& progress, std::vector<Reading>& agenda);

  ExplicitGraph& graph_;
  std::unordered_map<NodeId, Progress> progress_;
};

}  // namespace modelcc::fence::detail

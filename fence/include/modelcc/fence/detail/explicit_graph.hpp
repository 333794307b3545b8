// Constraint enforcement: from the implicit graph to the readings that pass, still packed.
//
// Binding is in the grammar already. What is left is done in one pass, children first: a judge's hard rules, then
// composition, then precedence. Losing alternatives are taken out of the forest. Readings are then counted, and any one
// of them is found from its rank without listing the others. Only a node that needs a judge has its readings listed,
// because a judge sees whole readings.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <unordered_map>
#include <vector>

#include "modelcc/fence/detail/forest.hpp"

namespace modelcc::fence::detail {

// One of the readings of a node.
struct Reading {
  NodeId node = none<NodeId>;
  bool by_weight = false;  // ranks go from the most probable reading down; else they are in some fixed order
  std::uint64_t rank = 0;
};

// The first step down into a reading.
struct Derivation {
  PlaceId place{};
  Reading left;
  Reading right;
};

// Receives a reading in the order of the text, children first. False stops the walk.
class Visitor {
 public:
  virtual bool token(TokenType type, std::uint32_t begin, std::uint32_t end) = 0;
  // `judged`: a judge has passed it already. `at` is where it begins.
  virtual bool reduce(ProductionId production, std::uint32_t at, bool judged) = 0;
  // True takes the place of walking a node that has just one reading, which a judge has passed.
  virtual bool recall(NodeId node) = 0;

 protected:
  ~Visitor() = default;
};

class ExplicitGraph;

struct Verdict {
  bool passes = true;
  double weight = 0;               // the logarithm of a probability, for a weighed production
  std::uint32_t cause = no_index;  // why not, in the judge's own terms
};

class Judge {
 public:
  // `only`: the node has no other reading, so it may be recalled.
  virtual Verdict judge(ExplicitGraph& graph, Reading reading, bool only) = 0;
  // The nodes judged so far are gone.
  virtual void forget() = 0;

 protected:
  ~Judge() = default;
};

// Thrown where a graph of part of the text cannot be judged: the whole text has to be charted.
struct Undecidable {};

// Why a node has no reading.
struct Failure {
  NodeId node;
  ProductionId production;
  std::uint32_t cause;  // a judge's; none for several splits under explicit composition
};

class ExplicitGraph {
 public:
  enum class Purpose {
    one,    // counts may stop at 2
    count,  // all readings
    weigh,  // all readings, with their probabilities
  };

  ExplicitGraph(const Tables& tables, Forest& forest, Budget& budget, Judge& judge, Purpose purpose);
  ~ExplicitGraph();

  // Returns the number of readings, saturating. A checked node that stands alike in all of them is not judged: walking
  // any reading will show it as not judged, so it is built and checked once.
  std::uint64_t enforce(NodeId root) { return forest_.is_ambiguous() ? visit(root, false) : 1; }
  // For a node that may be in only some readings.
  std::uint64_t enforce_contested(NodeId node) { return visit(node, true); }
  // For a node that has no reading.
  const Failure& failure(NodeId node) const { return failures_[blame_.at(node)]; }

  // False if the visitor stopped it.
  bool walk(Reading reading, Visitor& visitor);
  Derivation derive(Reading reading);
  // Shows two readings of an ambiguous root that differ in the smallest text. All others are lost.
  void show_two(NodeId root, const std::function<void(Reading)>& show);

  std::uint64_t count(NodeId node) const { return node == none<NodeId> || counts_.empty() ? 1 : counts_[raw(node)]; }
  std::uint64_t count(const Alternative& alternative) const;
  bool is_judged(NodeId node) const { return has(node, judged); }
  const Forest& forest() const { return forest_; }
  const Tables& tables() const { return tables_; }

 private:
  class Ranking;
  struct Frame;
  struct Survivor {
    std::uint64_t rank;  // among all the readings of the node
    double weight;
  };
  struct Candidate {
    Derivation derivation;
    Survivor survivor;
  };
  enum Mark : std::uint8_t { visited = 1, judged = 2, several_splits = 4 };

  bool has(NodeId node, Mark mark) const {
    return node != none<NodeId> && !marks_.empty() && (marks_[raw(node)] & mark) != 0;
  }
  const Traits& traits_at(PlaceId place) const { return tables_[tables_[place].production].traits; }

  std::uint64_t visit(NodeId root, bool contested);
  Frame frame_for(NodeId node, bool contested, bool under_judge) const;
  void take_note(Frame& frame, PlaceId place) const;
  bool add_alternatives(Frame& frame, NodeId& child);
  void settle(const Frame& frame);
  void filter(NodeId node);
  void put_to_judge(const Frame& frame);
  void prefer(NodeId node, std::vector<Candidate>& candidates);
  void compose(NodeId node, std::vector<Candidate>& group);
  void fail(NodeId node, PlaceId place, std::uint32_t cause);
  void pass_blame(NodeId node);
  Derivation unrank(NodeId node, std::uint64_t rank) const;
  double own_weight(const Alternative& alternative) const;
  double best_weight(const Alternative& alternative) const;
  double weight_of(Reading reading);

  const Tables& tables_;
  Forest& forest_;
  Budget& budget_;
  Claim claim_;
  Judge& judge_;
  Purpose purpose_;
  bool judging_ = false;

  // By node; empty while the forest is not ambiguous.
  std::vector<std::uint64_t> counts_;
  std::vector<std::uint8_t> marks_;
  std::vector<double> best_weights_;

  std::unordered_map<NodeId, std::vector<Survivor>> survivors_;  // of judged nodes, the most probable first
  std::unordered_map<NodeId, std::uint32_t> blame_;
  std::vector<Failure> failures_;
  std::unique_ptr<Ranking> ranking_;
};

}  // namespace modelcc::fence::detail

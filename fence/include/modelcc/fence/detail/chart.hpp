// Chart parsing: from the text to the implicit graph, for any grammar.
//
// The extended lexical graph is made on demand. A core stands at each token boundary that some reading reaches, and
// cores are closed in order of position. The handles that a core predicts are precomputed as LR states, so a core holds
// a vertex for each state that is alive there, with edges back to the vertices where its last symbol began (Tomita's
// graph-structured stack). A finished production is traced back one edge at a time, and each step is taken once for
// each vertex, as in Scott, Johnstone and Economopoulos's BRNGLR. That is O(n^3) at worst, and linear where the grammar
// is LALR(1), right recursion included. Empty productions and tokens add edges within a core: a handle waits at such a
// vertex for the edges that come later.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "modelcc/fence/detail/forest.hpp"
#include "modelcc/fence/detail/job.hpp"

namespace modelcc::fence::detail {

enum class CoreId : std::uint32_t {};
enum class VertexId : std::uint32_t {};
enum class EdgeId : std::uint32_t {};

class Chart {
 public:
  struct Vertex {
    StateId state;
    CoreId core;
    EdgeId edges;              // the latest; the list never changes behind it
    std::uint32_t depth : 31;  // so many objects are open here, at least
    std::uint32_t forked : 1;  // known to have several paths back
  };
  struct Edge {
    VertexId to;
    NodeId label;
    Tally tally;
    EdgeId next;
  };
  // A vertex of the current core.
  struct Head {
    StateId state;
    VertexId vertex;
    std::uint32_t waiting;  // its latest handle in `waiting_`
  };
  // A production that a tally stopped.
  struct Stopped {
    Breach breach;
    Alternative alternative;
    std::uint32_t begin;
  };

  explicit Chart(Job& job);

  // Each of these makes a core current, without closing it.
  void begin();
  void begin_on(StackView stack, std::uint32_t at);
  void resume(View<VertexId> vertices, std::uint32_t at);  // as if the text between them and `at` were not there
  void suppose(View<VertexId> vertices, TokenType type, std::uint32_t at);  // and a token, with no text, were
  bool advance();                                                           // false if no token leads on from any core

  // Makes all the moves that the current core allows.
  void close();
  // Closes core after core. The current one is then the furthest that any reading reached.
  void run();
  // Makes every reduction in the current core, whatever follows. The heads then show exactly what could have come next.
  void explore();

  // The node of the whole text, once the last core is closed.
  NodeId root() const;
  // After `advance`, or at the end: whether just one stack is alive. If so, `vertices` are those of it that `begin_on`
  // was not given, top first.
  bool only_stack(std::vector<VertexId>& vertices);

  std::uint32_t at() const { return at_; }
  View<Head> heads() const { return heads_; }
  const std::optional<Stopped>& stopped() const { return stopped_; }  // the first in the current core
  const Vertex& operator[](VertexId id) const { return vertices_[id]; }
  const Edge& operator[](EdgeId id) const { return edges_[id]; }
  std::uint32_t offset(CoreId id) const { return cores_[id].offset; }
  std::uint32_t vertex_count() const { return vertices_.size(); }
  Forest& forest() { return forest_; }
  const Forest& forest() const { return forest_; }

 private:
  struct Core {
    std::uint32_t offset;
    CoreId seen_from;     // `nodes` holds for this current core only
    std::uint32_t nodes;  // the latest in `open_` that begins here
  };
  // The items after `place` are matched by `right`; that at `place` is to be matched by an edge.
  struct Handle {
    PlaceId place;
    NodeId right;
  };
  struct Waiting {
    Handle handle;
    std::uint32_t next;
  };
  struct Task {
    Handle handle;
    EdgeId edge;
    bool alone;  // else the edges behind it too
  };
  // A node that ends at the current core, and so may still gain alternatives.
  struct Open {
    std::uint32_t key;
    Tally tally;
    NodeId node;
    VertexId vertex;              // it has been traced back to this one,
    std::uint32_t more_vertices;  // and to these in `traced_`
    std::uint32_t others;         // in `others_`
    std::uint32_t next;
  };
  struct Traced {
    VertexId vertex;
    std::uint32_t next;
  };
  struct Pending {
    NodeId token;
    std::uint32_t boundary;
    StateId state;
    VertexId from;
  };

  void clear();
  void open_core(std::uint32_t at);
  VertexId add_head(StateId state, std::uint32_t depth);
  Head* find_head(StateId state);
  void link(StateId state, VertexId to, NodeId label, Tally tally);
  void uncover(VertexId vertex, std::uint32_t index);
  void make_moves(Head head);
  void shift(VertexId from, const Move& move);
  void reduce(VertexId vertex, ProductionId id);
  void trace(VertexId vertex, Handle handle);
  void perform(const Task& task);
  void reduce_empty(VertexId vertex, const Production& production);
  bool passes_tally(const Production& production, Alternative alternative, VertexId origin, Tally& tally);
  [[gnu::always_inline]] inline NodeId record(std::uint32_t key, Tally tally, Alternative alternative, VertexId origin);
  NodeId add_node(std::uint32_t key, Tally tally, Alternative alternative, VertexId origin, Core& core);
  void add_second(Open& open, Alternative alternative);
  bool is_new(Open& open, VertexId vertex);
  void seal();
  void drop_repeats(std::vector<Alternative>& alternatives);

  Job& job_;
  const Tables& tables_;
  Forest forest_;
  Blocks<CoreId, Core> cores_;
  Blocks<VertexId, Vertex> vertices_;
  Blocks<EdgeId, Edge> edges_;
  std::vector<Pending> pending_;  // tokens that lead to later cores

  // The stack below the chart gets its vertices as reductions reach them. The deepest so far has no edge yet.
  StackView stack_;
  VertexId deepest_ = none<VertexId>;
  std::uint32_t deepest_index_ = 0;

  // The current core.
  CoreId core_{};
  std::uint32_t at_ = 0;
  std::uint32_t first_node_ = 0;
  std::vector<Head> heads_;
  std::size_t moved_heads_ = 0;
  std::vector<Task> agenda_;
  std::vector<Waiting> waiting_;
  std::vector<Open> open_;
  std::vector<Traced> traced_;
  std::vector<NodeId> tokens_;
  std::vector<std::vector<Alternative>> others_;  // all the alternatives of a node that has several
  std::vector<NodeId> others_nodes_;              // as many as `others_` has in use
  std::vector<std::uint32_t> marks_;
  std::uint32_t mark_ = 0;
  std::optional<Stopped> stopped_;
  Claim claim_;
  std::size_t claimed_ = 0;
};

}  // namespace modelcc::fence::detail

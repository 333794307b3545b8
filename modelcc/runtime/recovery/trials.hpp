// Asks a chart "what if": it goes on from an earlier vertex, at another offset, or after a token that is not there.
// A chart never changes behind its current core, so one trial leaves all earlier vertices fit for the next.
#pragma once

#include <cstdint>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/fence/detail/chart.hpp"

namespace modelcc::detail {

using fence::detail::VertexId;
using Vertices = std::vector<VertexId>;

// The stacks that are alive at a token boundary.
struct Site {
  std::uint32_t at = 0;
  Vertices entries;  // as the last token left them
  Vertices heads;    // and after every reduction
};

// Where a trial begins.
struct Start {
  Vertices from;
  TokenType supposed = none<TokenType>;
  std::uint32_t at = 0;
};

class Trials {
 public:
  // As an offset: the whole text was read.
  static constexpr std::uint32_t finished = no_index;

  Trials(fence::detail::Job& job, fence::detail::Chart& chart) : job_(job), chart_(chart) {}

  Site site(const Start& start);
  // The vertices that `start` leads to, in a core that is not closed yet.
  Vertices enter(const Start& start);
  // The furthest boundary that parsing reaches, but no further than the horizon; or `finished`.
  std::uint32_t run(const Start& start, std::uint32_t horizon);

  std::vector<TokenType> expected(const Site& site) const;  // in order of type
  // The head that has read a whole text, if there is one.
  VertexId accepting(const Site& site) const;

  // One of a vertex's stacks, the shortest: the edge down from it, null at the bottom. It leads to an older vertex.
  const fence::detail::Chart::Edge* edge_below(VertexId vertex) const;
  VertexId below(VertexId vertex) const;
  // The token that a vertex was reached by, if it was one.
  TokenType token_before(VertexId vertex) const;
  std::uint32_t offset(VertexId vertex) const { return chart_.offset(chart_[vertex].core); }
  // The entries of a vertex's core, which tokens of the text led to.
  Vertices entries_beside(VertexId vertex) const;

  fence::detail::Chart& chart() const { return chart_; }

 private:
  Vertices heads() const;

  fence::detail::Job& job_;
  fence::detail::Chart& chart_;
};

}  // namespace modelcc::detail

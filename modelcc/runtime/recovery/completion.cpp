// The tables do not say what a state still waits for, and tallies may ask for more than the grammar does. So the tokens
// are found by a breadth-first search on the chart, which visits each state once for each tally. It ends when a
// reduction reaches lower into the stack than any before. Lower vertices are older, so the completion ends.
#include "modelcc/runtime/recovery/completion.hpp"

#include <algorithm>
#include <deque>
#include <set>

namespace modelcc::detail {
namespace {

constexpr std::size_t most_searched_sites = 400;

using Signature = std::vector<std::uint32_t>;

// The states of the entries, and the tallies of all that the search has put on the stack.
Signature signature_of(const Trials& trials, const Vertices& entries, VertexId oldest) {
  Signature signature;
  for (const VertexId entry : entries) signature.push_back(raw(trials.chart()[entry].state));
  for (VertexId vertex = entries.front(); vertex > oldest;) {
    const fence::detail::Chart::Edge* edge = trials.edge_below(vertex);
    if (edge == nullptr) break;
    if (edge->tally != fence::detail::Tally{}) signature.push_back(raw(edge->tally));
    vertex = edge->to;
  }
  return signature;
}

}  // namespace

Completion::Completion(const Language& language, const Brackets& brackets, Trials& trials, Site site)
    : language_(language), brackets_(brackets), trials_(trials), current_{std::move(site), brackets.even()} {}

bool Completion::advance() {
  if (trials_.accepting(current_.site) != none<VertexId>) return false;
  const VertexId top = lowest_head(current_.site);
  std::optional<Altered> closed = search(top);
  has_dropped_ = !closed;
  if (closed) {
    current_ = std::move(*closed);
    return true;
  }
  const VertexId rest = trials_.below(top);
  if (rest == none<VertexId>) return false;
  brackets_.count(current_.change, trials_.token_before(top), -1);
  current_.site = trials_.site({{rest}, none<TokenType>, current_.site.at});
  return true;
}

// Of equals the first, which has the fewest reductions behind it. The bottom of the stack is lowest of all.
VertexId Completion::lowest_head(const Site& site) const {
  return std::ranges::min(site.heads, {}, [&](VertexId head) { return raw(trials_.below(head)) + 1U; });
}

std::optional<Altered> Completion::search(VertexId top) {
  const VertexId floor = trials_.below(top);
  const auto is_goal = [&](const Site& site) {
    if (trials_.accepting(site) != none<VertexId>) return true;
    return floor != none<VertexId> && trials_.below(lowest_head(site)) < floor;
  };
  std::set<Signature> seen;
  std::deque<Altered> queue{current_};
  for (; !queue.empty() && seen.size() < most_searched_sites; queue.pop_front()) {
    const Altered& from = queue.front();
    for (const TokenType type : candidates(from.site)) {
      Altered next{trials_.site({from.site.heads, type, from.site.at}), from.change};
      brackets_.count(next.change, type, 1);
      if (is_goal(next.site)) return next;
      if (seen.insert(signature_of(trials_, next.site.entries, top)).second) queue.push_back(std::move(next));
    }
  }
  return std::nullopt;
}

// Closing brackets come first, and last come names, which would be definitions or references that nobody wrote.
std::vector<TokenType> Completion::candidates(const Site& site) const {
  std::vector<TokenType> types = trials_.expected(site);
  std::ranges::sort(types, {}, [&](TokenType type) {
    const TokenKind kind = language_[type].kind;
    return std::tuple(!brackets_.closes(type), kind == TokenKind::identifier, kind != TokenKind::literal, type);
  });
  return types;
}

}  // namespace modelcc::detail

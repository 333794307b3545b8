#include "modelcc/lamb/lexical_graph.hpp"

#include <algorithm>
#include <utility>

namespace modelcc::lamb {

LexicalGraph::LexicalGraph(std::vector<Token> tokens, std::uint32_t start, std::uint32_t text_size)
    : tokens_(std::move(tokens)), start_(start) {
  by_begin_.reserve(tokens_.size());
  for (std::uint32_t id = 0; id < tokens_.size(); ++id) by_begin_.push_back(TokenId{id});
  by_next_ = by_begin_;
  std::ranges::sort(by_next_, {}, [this](TokenId id) { return std::pair((*this)[id].next, id); });
  const std::uint32_t furthest = by_next_.empty() ? start : (*this)[by_next_.back()].next;
  if (furthest != text_size) stuck_at_ = furthest;
}

std::span<const TokenId> LexicalGraph::starting_at(std::uint32_t boundary) const {
  return with_boundary(by_begin_, &Token::begin, boundary);
}

std::span<const TokenId> LexicalGraph::leading_to(std::uint32_t boundary) const {
  return with_boundary(by_next_, &Token::next, boundary);
}

std::span<const TokenId> LexicalGraph::with_boundary(std::span<const TokenId> sorted, std::uint32_t Token::* key,
                                                     std::uint32_t boundary) const {
  const auto key_of = [&](TokenId id) { return (*this)[id].*key; };
  return {std::ranges::lower_bound(sorted, boundary, {}, key_of),
          std::ranges::upper_bound(sorted, boundary, {}, key_of)};
}

}  // namespace modelcc::lamb

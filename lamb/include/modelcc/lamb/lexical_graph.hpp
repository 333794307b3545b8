// The lexical analysis graph: every way to split a text into tokens.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "modelcc/lamb/specification.hpp"

namespace modelcc::lamb {

// Positions are byte offsets.
struct Token {
  TokenType type;
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t next;  // the token boundary after it, past skipped text

  bool operator==(const Token&) const = default;
};

// The position of a token in LexicalGraph::tokens.
enum class TokenId : std::uint32_t {};

// A tokenisation is a path from the first boundary to the end of the text. Tokens that lead nowhere are kept too.
// An empty token follows itself.
class LexicalGraph {
 public:
  // `tokens` are in order of their beginning.
  LexicalGraph(std::vector<Token> tokens, std::uint32_t start, std::uint32_t text_size);

  std::span<const Token> tokens() const { return tokens_; }
  const Token& operator[](TokenId id) const { return tokens_[static_cast<std::uint32_t>(id)]; }

  std::uint32_t start() const { return start_; }
  std::span<const TokenId> starting_at(std::uint32_t boundary) const;
  std::span<const TokenId> leading_to(std::uint32_t boundary) const;
  std::span<const TokenId> following(TokenId id) const { return starting_at((*this)[id].next); }
  std::span<const TokenId> preceding(TokenId id) const { return leading_to((*this)[id].begin); }

  // If the text has no tokenisation: the furthest boundary, where nothing matches.
  std::optional<std::uint32_t> stuck_at() const { return stuck_at_; }

 private:
  std::span<const TokenId> with_boundary(std::span<const TokenId> sorted, std::uint32_t Token::* key,
                                         std::uint32_t boundary) const;

  std::vector<Token> tokens_;
  std::vector<TokenId> by_begin_;
  std::vector<TokenId> by_next_;
  std::uint32_t start_;
  std::optional<std::uint32_t> stuck_at_;
};

}  // namespace modelcc::lamb

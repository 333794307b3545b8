// The tokens of a language that come in pairs, such as `(` and `)` or `begin` and `end`, and how a text balances them.
#pragma once

#include <cstdint>
#include <vector>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail {

class Brackets {
 public:
  // For each kind of bracket, how many more are opened than closed.
  using Balance = std::vector<std::int64_t>;

  explicit Brackets(const Language& language);

  // None unless the token opens a bracket.
  TokenType closer_of(TokenType type) const;
  bool closes(TokenType type) const { return role(type).step < 0; }

  Balance even() const { return Balance(closers_.size()); }
  // Counts a token so many times; a negative number takes it away. Any type will do, even none.
  void count(Balance& balance, TokenType type, std::int64_t times) const;
  std::int64_t surplus(const Balance& balance, TokenType bracket) const { return balance[role(bracket).kind]; }

 private:
  struct Role {
    std::uint32_t kind = 0;
    std::int32_t step = 0;
  };

  Role role(TokenType type) const { return type == none<TokenType> ? Role{} : roles_[raw(type)]; }
  void pair_delimiters(Range prefix, Range suffix);
  bool mirror(TokenType open, TokenType close) const;
  void pair(TokenType open, TokenType close);

  const Language& language_;
  std::vector<Role> roles_;         // by token type
  std::vector<TokenType> closers_;  // by kind
};

Brackets::Balance sum(Brackets::Balance balance, const Brackets::Balance& more);
// How many brackets have no partner.
std::int64_t unmatched(const Brackets::Balance& balance);

}  // namespace modelcc::detail

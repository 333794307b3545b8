// Finds text for a token. Each candidate goes through the language's own lexer and conversion.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/runtime/print/probe.hpp"

namespace modelcc::detail::printing {

struct Spelt {
  TokenType type{};
  std::string text;
};

class Speller {
 public:
  explicit Speller(const Probe& probe) : probe_(probe), language_(probe.parser().language) {}

  // Up to `count` spellings of a value, the most usual first. Where the leaf is an alternative of the variant `slot`,
  // none is a token of an earlier one.
  std::vector<Spelt> of_leaf(ShapeId leaf, std::string_view value, ShapeId slot, std::size_t count) const;
  // For a token that carries no value. Empty for a matcher.
  const std::vector<Spelt>& of_token(TokenType type);

 private:
  bool reads_as(ShapeId leaf, const Spelt& spelt, std::string* value) const;
  bool is_taken(ShapeId leaf, ShapeId slot, const std::string& text) const;
  std::vector<Spelt> search(TokenType type) const;

  const Probe& probe_;
  const Language& language_;
  std::map<TokenType, std::vector<Spelt>> tokens_;
};

}  // namespace modelcc::detail::printing

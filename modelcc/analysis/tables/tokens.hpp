// The tokens of a language, and the lexer's rule for each.
//
// Two places that ask for the same thing get one token, since every further token that matches the same text is a
// further reading for the parser to follow.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "modelcc/analysis/tables/tables.hpp"

namespace modelcc::analysis {

using detail::TokenKind;
using lamb::TokenType;

struct TokenRequest {
  TokenKind kind = TokenKind::literal;
  std::string text = {};  // a literal's, a pattern, or the name of a matcher
  std::string name = {};  // of no use to a literal
  Location location = {};
  std::string check = {};  // equal where the same texts convert; empty if all do
  bool excludes_keywords = false;
  bool no_point_after_digit = false;
  bool is_read = true;                   // a literal that no text is read by is no keyword
  std::optional<ClassIndex> owner = {};  // a token class that shares its tokens with nothing else
};

// Makes `request` ask for what `pattern`, `literal` or `matcher` describes.
void describe(TokenRequest& request, const Attribute& token);

class Tokens {
 public:
  // Also tells the lexer what the root skips.
  explicit Tokens(Tables& tables);

  TokenType get(TokenRequest request);
  TokenType delimiter(const Argument& argument, const Location& location);
  // None if `attribute` is null. Equal sequences give equal ranges.
  detail::Range delimiters(const Attribute* attribute);

  // Both classes have owned their tokens.
  void add_precedence(ClassIndex winner, ClassIndex loser);
  // After the last request.
  void name_tokens();

 private:
  using Key = std::tuple<TokenKind, std::string, std::string, bool, bool, bool, std::optional<ClassIndex>>;

  void add(const TokenRequest& request);
  lamb::TokenRule rule_for(const TokenRequest& request) const;
  detail::HookId matcher(const std::string& function, const Location& location);

  Tables& tables_;
  bool ignore_case_;
  std::map<Key, TokenType> tokens_;
  std::vector<std::vector<std::string>> names_;  // by TokenType: all that it was asked for by
  std::map<ClassIndex, std::set<TokenType>> owned_;
  std::map<std::vector<TokenType>, detail::Range> sequences_;
};

}  // namespace modelcc::analysis

// What the lexer would make of a piece of text.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::detail::printing {

class Probe {
 public:
  explicit Probe(const Parser& parser);

  const Parser& parser() const { return parser_; }
  lamb::detail::Scanner scanner(std::string_view text) const {
    return {parser_.lexicon, text, &tokens_, tokens_.skips()};
  }

  // The length of the longest skip match at the start of the text.
  std::size_t skipped(std::string_view rest) const;
  bool skips_spaces() const { return skips_spaces_; }
  // False too where a line end is a token.
  bool skips_line_ends() const { return skips_line_ends_; }

  // The token types whose patterns match all of the text, before any rule drops them.
  View<std::uint32_t> patterns_of(std::string_view text) const;
  // A hash of those.
  std::uint32_t rivalry(std::string_view text) const;
  // Whether the text, with nothing around it, is one token of this type.
  bool is_token(TokenType type, std::string_view text) const;
  // Whether the scanner finds this token there. The longer tokens that begin with it go to `longer`.
  bool finds(lamb::detail::Scanner& scanner, TokenType type, Range place, std::vector<TokenType>* longer) const;

 private:
  const Parser& parser_;
  UserTokens tokens_;
  std::vector<std::uint32_t> all_types_;
  bool skips_spaces_;
  bool skips_line_ends_;
};

inline bool is_white(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

// A letter, a digit, `_`, or part of a character beyond ASCII.
inline bool is_wordy(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 || byte == '_' || (byte >= '0' && byte <= '9') ||
         ((code | 0x20U) >= 'a' && (code | 0x20U) <= 'z');
}

}  // namespace modelcc::detail::printing

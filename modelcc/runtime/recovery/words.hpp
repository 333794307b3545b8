// The text cut into tokens with no grammar to choose among them, as a person would cut it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/lamb/detail/scanner.hpp"

namespace modelcc::detail {

struct Word {
  enum class Flaw {
    none,
    unclosed_string,
    unclosed_comment,
    bad_string,  // it is closed, but what stands at `fault` cannot be in it
  };
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  TokenType type = none<TokenType>;  // a literal, if one fits
  Flaw flaw = Flaw::none;
  std::uint32_t fault = 0;
};

class Words {
 public:
  Words(const Parser& parser, lamb::detail::Scanner& scanner);

  // The word at a token boundary. It is empty only at the end of the text.
  Word at(std::uint32_t boundary);
  // The token boundary after it.
  std::uint32_t after(const Word& word) { return scanner_.skip(word.end); }
  // The boundary so many words on.
  std::uint32_t ahead(std::uint32_t boundary, std::uint32_t count);
  // The first boundary on a later line, but no more than so many words on.
  std::uint32_t next_line(std::uint32_t boundary, std::uint32_t count);
  // Of all the tokens there, however short.
  std::vector<TokenType> types_at(std::uint32_t boundary);
  // The longest token of these types that fails only its check.
  std::optional<lamb::detail::Match> refused_at(std::uint32_t boundary, View<TokenType> types);

 private:
  Word cut(std::uint32_t boundary);
  Word longest_token(std::uint32_t boundary);
  bool is_free_text(TokenType type, std::string_view text) const;
  Word broken_string(std::uint32_t boundary, std::uint32_t reach) const;
  bool begins_comment(std::uint32_t boundary, std::uint32_t reach) const;

  const Parser& parser_;
  lamb::detail::Scanner& scanner_;
  std::string_view text_;
  std::vector<std::uint32_t> every_type_;
  std::vector<lamb::detail::Match> found_;
  std::array<Word, 256> known_;  // recovery asks for the same few words again and again, and one may be huge
};

// The end of the letters, digits and underscores that begin at `at`.
std::uint32_t end_of_name(std::string_view text, std::uint32_t at);

// A literal that looks like a name.
bool is_keyword(const Language& language, TokenType type);

}  // namespace modelcc::detail

// All of a text but its white space, in pieces: the tokens of its reading, its comments, and what recovery left out.
#pragma once

#include <string_view>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/lsp/document/extent.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail::lsp {

struct Lexeme {
  enum class Kind {
    token,
    stray,    // no part of the reading: the longest token there, or else text that is none
    comment,  // skipped text between two tokens, with the white space inside it
  };
  Kind kind = Kind::token;
  Extent extent;  // never empty
  TokenType type = none<TokenType>;
};

// In order. Line ends count as white space. `text` is as the parser read it.
std::vector<Lexeme> lexemes_of(const Parser& parser, std::string_view text, const Tree& tree);

// Without the white space at either end.
Extent trimmed(std::string_view text, Extent extent);
// Whether it begins as an identifier or a number would.
bool is_word(std::string_view text);

}  // namespace modelcc::detail::lsp

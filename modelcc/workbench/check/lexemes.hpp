// The words that examples are made of: one for each token, and one for each way that tokens overlap.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "modelcc/workbench/check/atlas.hpp"

namespace modelcc::workbench {

// A short text, and the terminals that each of two readings takes it for.
struct Lexeme {
  std::string text;
  std::array<Indices, 2> terminals;
  Indices empties = {};  // the empty tokens that match before it
  Length length = too_long;
  bool is_whole = true;  // else only the first terminal of each is known, and one of them leads nowhere
  std::vector<std::string> synonyms = {};  // other texts with the same tokens

  bool overlaps() const { return terminals[0] != terminals[1]; }
};

struct Lexemes {
  // The first are by terminal, and too long where it has no text. Each overlap is there in both orders.
  std::vector<Lexeme> all;
  std::string gap;  // what may stand between two
};

Lexemes find_lexemes(const detail::Parser& parser, const lamb::Specification& specification, const Cores& cores);

// What examples have in the place of a token that only user code can match.
std::string stand_in(const Language& language, TokenType matcher);

}  // namespace modelcc::workbench

// The places where a parser has two moves for one text. Two readings have to part at one of them.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "modelcc/workbench/check/lexemes.hpp"

namespace modelcc::workbench {

struct ParserMove {
  std::uint32_t production = no_index;  // to reduce by; else it shifts
  std::uint32_t terminal = no_index;    // to shift

  bool reduces() const { return production != no_index; }
  bool operator==(const ParserMove&) const = default;
};

// The moves of a state, if the next terminal is this one or one of the lexeme's empty ones.
void find_moves(const Cores& cores, std::uint32_t state, const Lexeme& lexeme, std::uint32_t terminal,
                std::vector<ParserMove>& moves);

struct Fork {
  std::uint32_t state;
  std::uint32_t lexeme;
  std::array<ParserMove, 2> moves;
};

// The forks that are one matter to the user: between the same two tokens, or else the same two classes.
struct Conflict {
  bool is_lexical = false;
  std::array<std::string, 2> choices;  // the tokens' names, or words such as `end If`
  ClassId owner = none<ClassId>;
  std::vector<Fork> forks;
};

std::vector<Conflict> find_conflicts(const detail::Parser& parser, const Cores& cores, const Lexemes& lexemes);

}  // namespace modelcc::workbench

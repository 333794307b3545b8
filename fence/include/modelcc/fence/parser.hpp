// Fence by itself: a parser for any context-free grammar, which keeps every reading that passes the constraints.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "modelcc/fence/grammar.hpp"
#include "modelcc/fence/parse_graph.hpp"
#include "modelcc/lamb/lexer.hpp"

namespace modelcc::fence {

namespace detail {
struct CompiledGrammar;
}

// Passing one is an error: no reading is ever dropped to stay within them.
struct Limits {
  std::uint64_t max_work = 0;    // in steps. 0 means 200 million, plus 200 for each byte of text
  std::uint64_t max_memory = 0;  // in bytes. 0 means 512 MiB, plus 256 for each byte of text
};

// Immutable, cheap to copy, and as safe to share among threads as its constraints and matchers are.
class Parser {
 public:
  // Throws GrammarError, or std::length_error if the tables would be too large.
  Parser(lamb::Lexer lexer, Grammar grammar);

  const lamb::Lexer& lexer() const;
  const Grammar& grammar() const;

  // The text is UTF-8. Throws std::length_error if it has 4 GiB or more, and whatever a constraint or matcher throws.
  ParseGraph parse(std::string text, Limits limits = {}) const;

 private:
  std::shared_ptr<const detail::CompiledGrammar> compiled_;
};

}  // namespace modelcc::fence

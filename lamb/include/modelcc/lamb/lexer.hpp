// Lamb by itself: a lexer that keeps every tokenisation.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>

#include "modelcc/lamb/detail/scanner.hpp"
#include "modelcc/lamb/lexical_graph.hpp"
#include "modelcc/lamb/pattern.hpp"
#include "modelcc/lamb/specification.hpp"

namespace modelcc::lamb {

// The functions that a specification calls for. A length of 0 is no match.
struct Matchers {
  std::function<std::size_t(TokenType type, std::string_view rest)> match = {};  // for Kind::matcher
  std::function<std::size_t(std::string_view rest)> skip = {};                   // more text to skip
  std::function<bool(TokenType type, std::string_view text)> accepts = {};       // for TokenRule::checked
};

class Lexer;

namespace detail {
// These borrow from the lexer, or from any copy of it.
const Tables& tables_of(const Lexer& lexer);
const Callbacks& callbacks_of(const Lexer& lexer);
Scanner scanner_of(const Lexer& lexer, std::string_view text);
bool has_skip_matcher(const Lexer& lexer);
}  // namespace detail

// Immutable, cheap to copy, and as safe to share among threads as its matchers are.
class Lexer {
 public:
  // Throws PatternError, also for a rule whose function is missing.
  explicit Lexer(Specification specification, Matchers matchers = {});

  const Specification& specification() const;

  // The text is UTF-8. Throws std::length_error if it has 4 GiB or more.
  LexicalGraph scan(std::string_view text) const;

 private:
  struct Compiled;
  friend const detail::Tables& detail::tables_of(const Lexer& lexer);
  friend const detail::Callbacks& detail::callbacks_of(const Lexer& lexer);
  friend bool detail::has_skip_matcher(const Lexer& lexer);

  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace modelcc::lamb

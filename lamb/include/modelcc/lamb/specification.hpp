// What a lexer looks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace modelcc::lamb {

// The position of a rule in Specification::tokens.
enum class TokenType : std::uint32_t {};

struct TokenRule {
  enum class Kind {
    literal,   // `text` itself. If it ends in an identifier's character, it does not match inside a longer word
    pattern,   // `text` in RE2's syntax
    matcher,   // a function finds it
    line_end,  // one or more line ends, or the end of the input
  };
  std::string name;
  Kind kind = Kind::pattern;
  std::string text;
  std::vector<TokenType> precedes = {};  // those are dropped where this matches, unless they are longer; transitive
  bool ignore_case = false;
  bool excludes_keywords = false;     // dropped where its longest match equals a literal
  bool no_point_after_digit = false;  // does not start at a `.` that follows a digit
  bool checked = false;               // a function decides whether the matched text is a token
};

struct Specification {
  std::vector<TokenRule> tokens;
  std::vector<std::string> skips = {};         // patterns for text between tokens
  bool keep_whitespace = false;                // else ASCII white space is skipped too
  std::optional<std::string> identifier = {};  // a word-like literal does not match where this pattern matches more
};

}  // namespace modelcc::lamb

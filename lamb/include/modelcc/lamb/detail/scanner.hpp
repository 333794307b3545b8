// Lexing on demand: the tokens at one boundary, and the boundary after a token.
//
// `glance` runs the token automaton until it dies and remembers nothing but the state. Most of the time that says
// all a parser needs; otherwise the parser asks `matches`, which applies every rule.
//
// Longest matches can make a lexer read the same text again and again. The scanner counts the bytes that it reads.
// Once it has read the text several times over it turns wary: glances give up early, and long scans are remembered.
// So lexing is linear on any text, and ordinary text pays only for the counting.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "modelcc/lamb/detail/byte_run.hpp"
#include "modelcc/lamb/detail/sprint.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

struct Match {
  TokenType type;
  std::uint32_t end;

  bool operator==(const Match&) const = default;
};

// User code, which may throw. A length of 0, or of more than `rest` has, is no match.
class Callbacks {
 public:
  virtual ~Callbacks() = default;
  virtual std::size_t match(TokenType type, std::string_view rest) const = 0;  // for Kind::matcher
  virtual std::size_t skip(std::string_view rest) const = 0;                   // the longest of the skip matchers
  virtual bool accepts(TokenType type, std::string_view text) const = 0;       // for TokenRule::checked
};

// Borrows the tables' arrays, the text, which is shorter than 4 GiB, and the callbacks. Without callbacks no matcher
// matches and every check passes.
class Scanner {
 public:
  Scanner(const Tables& tables, std::string_view text, const Callbacks* callbacks, bool has_skip_matchers);
  Scanner(Scanner&&) noexcept;
  Scanner& operator=(Scanner&&) noexcept;
  ~Scanner();

  // The first token boundary.
  std::uint32_t start();
  // The token boundary after a token that ends at `at`.
  std::uint32_t skip(std::uint32_t at);
  // Relies on valid UTF-8: in other text it may find a token that `matches` does not.
  Glance glance(std::uint32_t at);
  // Appends, in order of type, each token at this boundary whose bit is set in `wanted`. Tokens that are not wanted
  // still drop others. A wanted token that only fails its check goes to `refused`.
  void matches(std::uint32_t at, std::span<const std::uint32_t> wanted, std::vector<Match>& found,
               std::vector<Match>* refused = nullptr);
  // How far the text from here is the beginning of some token or skipped text, such as an unclosed string.
  std::uint32_t reach(std::uint32_t at);

  // Quicker than `skip` and `glance`, for a parser that goes on from the end of what it glances at. One that does not
  // must say so through `count`, and ask for this again.
  Sprint sprint() const {
    Sprint sprint = sprint_;
    if (wary() || has_skip_matchers_) sprint.room = 0;
    return sprint;
  }
  void count(std::uint32_t at, Glance glance) { steps_ += glance.end - at; }

  const Tables& tables() const { return tables_; }
  std::string_view text() const { return text_; }
  // The bytes read so far, give or take one for each call.
  std::uint64_t steps() const { return steps_; }

 private:
  struct Workspace;
  class Contest;

  static constexpr std::size_t wary_glance = 32;

  std::uint8_t byte(std::size_t at) const { return static_cast<std::uint8_t>(text_[at]); }
  std::uint8_t gap(std::size_t at) const { return at < text_.size() ? gaps_[byte(at)] : Gap::none; }
  bool follows_digit(std::size_t at) const { return at > 0 && text_[at - 1] >= '0' && text_[at - 1] <= '9'; }
  bool wary() const { return steps_ > allowance_; }

  Glance glance_slowly(std::uint32_t at);
  Glance glance_on(std::uint32_t state, std::uint32_t from);
  Workspace& workspace();
  std::uint32_t skip_slowly(std::uint32_t at);
  std::uint32_t skip_gaps(std::uint32_t at);
  bool starts_skip(std::uint8_t first) const;
  std::uint32_t skip_once(std::uint32_t at);
  std::uint32_t line_end_length(std::uint32_t at) const;
  std::uint32_t after_line_ends(std::uint32_t at);

  Tables tables_;
  std::string_view text_;
  Sprint sprint_;
  const std::uint8_t* gaps_;  // Tables::gaps, unless a skip matcher may start anywhere
  const Callbacks* callbacks_;
  bool has_skip_matchers_;
  std::uint64_t steps_ = 0;
  std::uint64_t allowance_;
  std::unique_ptr<Workspace> workspace_;  // made when the inline paths first do not suffice
};

inline std::uint32_t Scanner::skip(std::uint32_t at) {
  const std::uint8_t first = gap(at);
  if (first == Gap::none) return at;
  if (first == Gap::blank) {
    ++at;
    if (gap(at) == Gap::none) return at;
    if (!wary()) {
      const auto end = static_cast<std::uint32_t>(run_end(tables_.blanks.data(), text_.data(), at, text_.size()));
      steps_ += end - at;
      at = end;
      if (gap(at) == Gap::none) return at;
    }
  }
  return skip_slowly(at);
}

inline Glance Scanner::glance(std::uint32_t at) {
  Glance glance{};
  if (at >= text_.size() || wary() || !sprint_.from(at, sprint_.steps[Step::at_boundary + byte(at)], glance)) {
    return glance_slowly(at);
  }
  steps_ += glance.end - at;
  return glance;
}

}  // namespace modelcc::lamb::detail

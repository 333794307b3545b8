// What a Scanner needs beyond its inline paths.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lamb/scan/chain.hpp"
#include "lamb/scan/longest_matches.hpp"
#include "modelcc/lamb/detail/scanner.hpp"

namespace modelcc::lamb::detail {

struct Scanner::Workspace {
  // What is known of a token type at the boundary at hand, so that no user code is asked twice.
  struct Standing {
    std::uint64_t round = 0;  // it is out of date unless this is the workspace's
    std::uint32_t end = no_index;
    std::optional<bool> passes = {};
  };

  Workspace(const Tables& tables, std::string_view text)
      : tokens(tables.tokens, text), skips(tables.skips, text), standings(tables.token_count()) {}

  LongestMatches tokens;
  LongestMatches skips;
  Chain gaps;
  Chain line_ends;
  std::vector<Standing> standings;  // by TokenType
  std::uint64_t round = 0;
  std::vector<TokenType> candidates;
};

// Where a match by user code ends, or `at` if there is none.
inline std::uint32_t end_of_match(std::uint32_t at, std::size_t length, std::string_view rest) {
  return length <= rest.size() ? at + static_cast<std::uint32_t>(length) : at;
}

}  // namespace modelcc::lamb::detail

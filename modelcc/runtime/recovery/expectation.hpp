// What can be written at a place in a text, whatever mistakes come before it.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/options.hpp"

namespace modelcc::detail {

struct Site;
struct Workbench;

// Both lists are sorted.
struct Expectation {
  std::vector<TokenType> tokens;    // that can come next
  std::vector<ShapeId> references;  // that can begin there
};

// Unlike Trials::expected, it leaves out what a tally would refuse, such as a free-order member that has come already.
Expectation expectation_at(const Workbench& bench, const Site& site);

// `text` is as Source::text gives it, and `offset` is where a token would begin: for a word that is being typed, its
// start. The text after it is not looked at. Nothing is expected inside a comment or a string, or past a limit.
Expectation expectation_at(const Parser& parser, std::string_view text, std::uint32_t offset,
                           const Options& options = {});

}  // namespace modelcc::detail

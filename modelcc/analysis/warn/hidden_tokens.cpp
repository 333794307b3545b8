// Skipped text is consumed before any token is looked for, so a token is hidden if every text that it matches begins
// with skipped text. To find the others, run the automata of the tokens and of the skipped text side by side over all
// texts, and stop wherever the second accepts. That visits each pair of states at most once.
#include <modelcc/lamb/detail/compile.hpp>
#include <modelcc/lamb/pattern.hpp>

#include <cstdint>
#include <utility>

#include "modelcc/analysis/warn/searches.hpp"

namespace modelcc::analysis {
namespace {

using lamb::detail::dead_state;
using lamb::detail::start_state;
using Labels = std::set<std::uint32_t>;

Labels visible_tokens(const lamb::detail::Tables& tables) {
  using Pair = std::pair<std::uint32_t, std::uint32_t>;
  const Pair start{start_state, start_state};
  std::set<Pair> seen;
  std::vector<Pair> waiting{start};
  Labels visible;
  while (!waiting.empty()) {
    const Pair from = waiting.back();
    waiting.pop_back();
    for (unsigned value = 0; value <= UINT8_MAX; ++value) {
      const auto byte = static_cast<std::uint8_t>(value);
      if (from == start && tables.gaps[byte] == lamb::detail::Gap::blank) continue;
      const Pair to{tables.tokens.next(tables.tokens.states[from.first], byte),
                    tables.skips.next(tables.skips.states[from.second], byte)};
      if (to.first == dead_state || !tables.skips.accepted(tables.skips.states[to.second]).empty()) continue;
      if (!seen.insert(to).second) continue;
      waiting.push_back(to);
      const auto accepted = tables.tokens.accepted(tables.tokens.states[to.first]);
      visible.insert(accepted.begin(), accepted.end());
    }
  }
  return visible;
}

// A lexer in which nothing but skipped text stands in a token's way.
lamb::Specification without_rivalry(lamb::Specification lexicon) {
  for (lamb::TokenRule& rule : lexicon.tokens) {
    rule.precedes.clear();
    rule.excludes_keywords = false;
  }
  return lexicon;
}

bool has_text(const lamb::TokenRule& rule) {
  using Kind = lamb::TokenRule::Kind;
  return rule.kind == Kind::literal || (rule.kind == Kind::pattern && lamb::shortest_match(rule.text));
}

}  // namespace

void warn_of_hidden_tokens(const Definition& definition, Report& report) {
  Labels visible;
  try {
    const auto tables = lamb::detail::compile(without_rivalry(definition.lexicon));
    visible = visible_tokens(detail::view_of(tables));
  } catch (const lamb::PatternError&) {
    return;  // An automaton that is too large is an error, reported where the lexer is built.
  }
  for (std::uint32_t token = 0; token < definition.lexicon.tokens.size(); ++token) {
    const lamb::TokenRule& rule = definition.lexicon.tokens[token];
    if (visible.contains(token) || !has_text(rule)) continue;
    report.add(definition.token_locations[token],
               "the token " + rule.name +
                   " is never found, since its text begins with text that is skipped; narrow the root's `skip`, or for "
                   "white space use `keep_whitespace` or `line_end`");
  }
}

}  // namespace modelcc::analysis

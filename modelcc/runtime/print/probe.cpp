#include "modelcc/runtime/print/probe.hpp"

#include <algorithm>

namespace modelcc::detail::printing {

using lamb::detail::dead_state;
using lamb::detail::start_state;

Probe::Probe(const Parser& parser)
    : parser_(parser),
      tokens_(parser),
      all_types_((parser.lexicon.token_count() / 32) + 1, UINT32_MAX),
      skips_spaces_(skipped(" ") == 1),
      skips_line_ends_(parser.lexicon.has_line_end == 0 && skipped("\n") == 1) {}

std::size_t Probe::skipped(std::string_view rest) const {
  if (rest.empty()) return 0;
  const lamb::detail::Automaton& skips = parser_.lexicon.skips;
  const bool is_blank = parser_.lexicon.gaps[static_cast<std::uint8_t>(rest.front())] == lamb::detail::Gap::blank;
  std::size_t longest = is_blank ? 1 : 0;
  std::uint32_t state = start_state;
  for (std::size_t at = 0; at < rest.size() && state != dead_state;) {
    state = skips.next(skips.states[state], static_cast<std::uint8_t>(rest[at++]));
    if (skips.states[state].accepts != 0) longest = at;
  }
  return std::max(longest, tokens_.skip(rest));
}

View<std::uint32_t> Probe::patterns_of(std::string_view text) const {
  const lamb::detail::Automaton& tokens = parser_.lexicon.tokens;
  std::uint32_t state = start_state;
  for (std::size_t at = 0; at < text.size() && state != dead_state; ++at) {
    state = tokens.next(tokens.states[state], static_cast<std::uint8_t>(text[at]));
  }
  const View<std::uint32_t> labels = tokens.accepted(tokens.states[state]);
  // The label after the last token only says what an identifier is.
  return !labels.empty() && labels.back() == parser_.lexicon.token_count() ? labels.first(labels.size() - 1) : labels;
}

std::uint32_t Probe::rivalry(std::string_view text) const {
  std::uint32_t hash = 0;
  for (const std::uint32_t type : patterns_of(text)) hash = (hash * 257) + type + 1;
  return hash;
}

bool Probe::is_token(TokenType type, std::string_view text) const {
  if (!parser_.lexicon.is_matcher(type) && std::ranges::count(patterns_of(text), raw(type)) == 0) return false;
  lamb::detail::Scanner alone = scanner(text);
  return finds(alone, type, {0, next_index<std::uint32_t>(text)}, nullptr);
}

bool Probe::finds(lamb::detail::Scanner& scanner, TokenType type, Range place, std::vector<TokenType>* longer) const {
  const std::uint32_t end = place.first + place.count;
  if (skipped(scanner.text().substr(place.first)) != 0) return false;
  const lamb::detail::Glance glance = scanner.glance(place.first);
  if (glance.end == end && std::ranges::count(parser_.lexicon.sure(glance.outcome), type) != 0) return true;
  std::vector<lamb::detail::Match> matches;
  scanner.matches(place.first, all_types_, matches);
  for (const lamb::detail::Match& match : matches) {
    if (longer != nullptr && match.end > end) longer->push_back(match.type);
  }
  return std::ranges::count(matches, lamb::detail::Match{type, end}) != 0;
}

}  // namespace modelcc::detail::printing

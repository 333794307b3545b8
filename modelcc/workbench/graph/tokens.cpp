// The lexical graph: every token at every boundary that some token leads to. The extended graph has a core at each
// boundary.
#include <algorithm>
#include <map>

#include "modelcc/detail/wording.hpp"
#include "modelcc/workbench/graph/stages.hpp"

namespace modelcc::workbench {
namespace {

struct DrawnToken {
  TokenType type;
  std::uint32_t end;
  std::uint32_t next;
  std::uint32_t node = 0;
  bool is_live = false;
};

struct Boundary {
  std::vector<DrawnToken> tokens;
  bool is_live = false;  // tokens lead from it to the end of the text
  std::uint32_t core = 0;
};
using Boundaries = std::map<std::uint32_t, Boundary>;

// Spellings that only serve to look values up are no part of the grammar.
std::vector<std::uint32_t> types_in_grammar(const fence::detail::Tables& tables) {
  std::vector<std::uint32_t> types(tables.token_words);
  for (const fence::detail::State& state : tables.states) {
    for (std::size_t word = 0; word < types.size(); ++word) types[word] |= tables.bits[state.wanted + word];
  }
  return types;
}

Boundaries scan_boundaries(fence::detail::Job& job) {
  const std::vector<std::uint32_t> types = types_in_grammar(job.tables);
  Boundaries boundaries{{job.scanner.start(), {}}};
  std::vector<lamb::detail::Match> found;
  for (auto& [at, boundary] : boundaries) {  // it grows meanwhile
    job.budget.position = at;
    found.clear();
    job.scanner.matches(at, types, found);
    job.budget.claim(3 * drawn_size * found.size());
    for (const auto [type, end] : found) {
      boundary.tokens.push_back({type, end, end == at ? at : job.scanner.skip(end)});
      boundaries.try_emplace(boundary.tokens.back().next);
    }
  }
  for (auto entry = boundaries.rbegin(); entry != boundaries.rend(); ++entry) {
    auto& [at, boundary] = *entry;
    const auto leads_on = [&](const DrawnToken& token) { return boundaries[token.next].is_live; };
    boundary.is_live = at == job.scanner.text().size() || std::ranges::any_of(boundary.tokens, leads_on);
    for (DrawnToken& token : boundary.tokens) token.is_live = leads_on(token);
  }
  return boundaries;
}

}  // namespace

std::vector<std::string> token_lines(const Language& language, TokenType type, std::string_view text) {
  if (language[type].kind == TokenKind::literal && !text.empty()) return {detail::quote(text)};
  return {name_of(language, type), detail::quote(text)};
}

Drawing draw_tokens(const detail::Parser& parser, fence::detail::Job& job, bool with_cores, bool& is_whole) {
  Boundaries boundaries = scan_boundaries(job);
  is_whole = boundaries.begin()->second.is_live;
  Drawing drawing{with_cores ? "Extended lexical graph: tokens, and cores at their offsets" : "Lexical graph",
                  "rankdir=LR, ranksep=0.25, nodesep=0.2"};
  for (auto& [at, boundary] : boundaries) {
    if (with_cores) boundary.core = drawing.add({{std::to_string(at)}, core_style});
    for (DrawnToken& token : boundary.tokens) {
      token.node = drawing.add({token_lines(parser.language, token.type, job.scanner.text().substr(at, token.end - at)),
                                token.is_live ? token_style : idle_token_style});
    }
  }
  const auto link = [&](std::uint32_t from, std::uint32_t to, bool is_live) {
    job.budget.claim(drawn_size / 2);
    drawing.edges.push_back({from, to, "", is_live ? "" : idle_edge_style});
  };
  for (const auto& [at, boundary] : boundaries) {
    for (const DrawnToken& token : boundary.tokens) {
      const Boundary& next = boundaries.at(token.next);
      if (with_cores) {
        link(boundary.core, token.node, token.is_live);
        link(token.node, next.core, token.is_live);
        continue;
      }
      for (const DrawnToken& following : next.tokens) {
        if (following.node != token.node) link(token.node, following.node, following.is_live);
      }
    }
  }
  return drawing;
}

}  // namespace modelcc::workbench

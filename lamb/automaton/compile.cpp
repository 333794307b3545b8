#include "modelcc/lamb/detail/compile.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "lamb/automaton/gaps.hpp"
#include "lamb/automaton/outcomes.hpp"
#include "lamb/automaton/pack.hpp"
#include "lamb/automaton/sources.hpp"
#include "lamb/automaton/sprint.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {
namespace {

using Kind = TokenRule::Kind;
using Origin = PatternError::Source;

bool ends_in_word(std::string_view text) {
  if (text.empty()) return false;
  std::size_t last = text.size() - 1;
  while (last > 0 && is_continuation(text[last])) --last;
  return is_xid_continue(decode_utf8(text, last).code_point);
}

std::uint32_t flags_of(const TokenRule& token) {
  std::uint32_t flags = 0;
  if (token.kind == Kind::literal) flags |= Rule::literal;
  if (token.kind == Kind::literal && ends_in_word(token.text)) flags |= Rule::guarded;
  if (token.kind == Kind::matcher) flags |= Rule::matcher;
  if (token.kind == Kind::line_end) flags |= Rule::line_end;
  if (token.excludes_keywords && token.kind != Kind::literal) flags |= Rule::excludes_keywords;
  if (token.no_point_after_digit) flags |= Rule::no_point_after_digit;
  if (token.checked) flags |= Rule::checked;
  return flags;
}

// For each token, the others that precede it, directly or not.
std::vector<std::vector<TokenType>> predecessors(const std::vector<TokenRule>& tokens) {
  std::vector<std::vector<TokenType>> result(tokens.size());
  for (std::uint32_t winner = 0; winner < tokens.size(); ++winner) {
    for (std::vector<std::uint32_t> pending = {winner}; !pending.empty();) {
      const std::uint32_t token = pending.back();
      pending.pop_back();
      for (const TokenType loser : tokens[token].precedes) {
        if (raw(loser) >= tokens.size()) {
          throw PatternError("token " + tokens[token].name + " precedes one that does not exist", Origin::token, token);
        }
        std::vector<TokenType>& winners = result[raw(loser)];
        if (raw(loser) == winner || (!winners.empty() && raw(winners.back()) == winner)) continue;
        winners.push_back(TokenType{winner});
        pending.push_back(raw(loser));
      }
    }
  }
  return result;
}

void add_rules(const std::vector<TokenRule>& tokens, TablesOf<Store>& tables) {
  const auto by_cost = [&](TokenType type) {
    return std::pair(tokens[raw(type)].kind == Kind::matcher || tokens[raw(type)].checked, type);
  };
  auto winners = predecessors(tokens);
  for (std::uint32_t token = 0; token < tokens.size(); ++token) {
    std::ranges::sort(winners[token], {}, by_cost);
    const Rule rule{flags_of(tokens[token]), modelcc::detail::append(tables.types, winners[token])};
    tables.rules.push_back(rule);
    if (rule.is(Rule::matcher | Rule::line_end)) tables.unscanned.push_back(TokenType{token});
    if (rule.is(Rule::line_end)) tables.has_line_end = 1;
    if (rule.is(Rule::no_point_after_digit)) tables.point = '.';
  }
}

std::vector<Source> token_sources(const Specification& specification, const Store<Rule>& rules) {
  std::vector<Source> sources;
  const auto count = static_cast<std::uint32_t>(rules.size());
  for (std::uint32_t token = 0; token < count; ++token) {
    if (rules[token].is(Rule::matcher | Rule::line_end)) continue;
    sources.push_back({.text = specification.tokens[token].text,
                       .index = token,
                       .label = token,
                       .literal = rules[token].is(Rule::literal),
                       .guarded = rules[token].is(Rule::guarded),
                       .ignore_case = specification.tokens[token].ignore_case});
  }
  if (specification.identifier) {
    sources.push_back({.text = *specification.identifier, .origin = Origin::identifier, .label = count});
  }
  return sources;
}

std::vector<Source> skip_sources(const Specification& specification, bool has_line_end) {
  std::vector<Source> sources;
  const auto add = [&](std::string_view text) {
    const auto label = static_cast<std::uint32_t>(sources.size());
    sources.push_back({.text = text, .origin = Origin::skip, .index = label, .label = label});
  };
  for (const std::string& skip : specification.skips) add(skip);
  if (!specification.keep_whitespace) add(has_line_end ? "[ \t\v\f\r]+" : "[ \t-\r]+");
  return sources;
}

}  // namespace

TablesOf<Store> compile(const Specification& specification) {
  TablesOf<Store> tables;
  add_rules(specification.tokens, tables);

  const Dfa tokens = automaton_of(token_sources(specification, tables.rules));
  tables.tokens = pack(tokens);
  tables.tokens.label_count = tables.token_count() + 1;
  add_outcomes(tokens, tables);

  const Dfa skips = automaton_of(skip_sources(specification, tables.has_line_end != 0));
  tables.skips = pack(skips);
  add_gaps(skips, tables);
  add_sprint(tables);
  return tables;
}

}  // namespace modelcc::lamb::detail

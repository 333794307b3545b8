#include "modelcc/runtime/errors/expected.hpp"

#include <algorithm>

#include "modelcc/runtime/recovery/expectation.hpp"

namespace modelcc::detail {
namespace {

using Labels = std::set<std::string>;

constexpr std::size_t most_plain_tokens = 6;
constexpr std::size_t fewest_tokens_of_summary = 3;

TokenSet tokens_at(const Workbench& bench, const Site& site) {
  const std::vector<TokenType> types =
      bench.parser.grammar.counters.empty() ? bench.trials.expected(site) : expectation_at(bench, site).tokens;
  return {types.begin(), types.end()};
}

std::vector<std::string> with_end(const Workbench& bench, const Site& site, std::vector<std::string> names) {
  if (bench.trials.accepting(site) != none<VertexId>) names.emplace_back("end of input");
  return names;
}

// Adds the classes that a state has read, each from one token. False if the token may also be something else.
bool add_classes(const Parser& parser, const fence::detail::State& state, Labels& names) {
  if (state.shifts.count != 0 || state.reductions.count == 0) return false;
  for (const fence::detail::Reduction& reduction : state.reductions.of(parser.grammar.reductions)) {
    const fence::detail::Production& production = parser.grammar[reduction.production];
    const Action& action = parser.plan[ActionId{production.traits.action}];
    if (production.length != 1 || action.kind != Action::Kind::object || !action.has(Action::finishes)) return false;
    names.emplace(parser.language.text(parser.language[ClassId{action.subject}].name));
  }
  return true;
}

Labels names_of(const Workbench& bench, const Site& site, TokenType type) {
  const Language& language = bench.parser.language;
  const fence::detail::Tables& tables = bench.parser.grammar;
  Labels own{std::string(language.text(language[type].name))};
  if (language[type].kind == TokenKind::literal || language[type].kind == TokenKind::line_end) return own;
  Labels classes;
  for (const VertexId head : site.heads) {
    for (const fence::detail::Shift& shift : tables[bench.trials.chart()[head].state].shifts.of(tables.shifts)) {
      if (type_of(shift.terminal) == type && !add_classes(bench.parser, tables[shift.target], classes)) return own;
    }
  }
  return classes;
}

// The choice that accounts for the most tokens, if all that it begins with are among them.
void sum_up_choice(const Language& language, const Openings& openings, TokenSet& tokens, Labels& names) {
  TokenSet most;
  ClassId choice = none<ClassId>;
  for (std::uint32_t index = 0; index < language.shapes.size(); ++index) {
    const Shape& shape = language.shapes[index];
    if (shape.kind != ShapeKind::pointer || !shape.has(Shape::is_choice)) continue;
    TokenSet opening = openings.of(ShapeId{index});
    if (opening.size() <= most.size() || !std::ranges::includes(tokens, opening)) continue;
    most = std::move(opening);
    choice = shape.target;
  }
  if (most.size() < fewest_tokens_of_summary) return;
  names.emplace(language.text(language[choice].name));
  std::erase_if(tokens, [&](TokenType type) { return most.contains(type); });
}

void sum_up_operators(const Workbench& bench, const Openings& openings, TokenType found, TokenSet& tokens,
                      Labels& names) {
  const Language& language = bench.parser.language;
  TokenSet operators;
  for (std::uint32_t index = 0; index < language.classes.size(); ++index) {
    if (outer_operand(language, ClassId{index}, false) != none<ShapeId>)
      operators.merge(openings.operators_of(ClassId{index}));
  }
  const bool has_found_one = operators.contains(found);
  std::erase_if(operators,
                [&](TokenType type) { return !tokens.contains(type) || language[type].kind != TokenKind::literal; });
  if (operators.size() < fewest_tokens_of_summary) return;
  names.emplace(has_found_one ? "another operator" : "an operator");
  std::erase_if(tokens, [&](TokenType type) { return operators.contains(type); });
}

}  // namespace

std::vector<std::string> token_names(const Language& language, const TokenSet& tokens) {
  Labels names;
  for (const TokenType type : tokens) names.emplace(language.text(language[type].name));
  return {names.begin(), names.end()};
}

std::vector<std::string> expected_tokens(const Workbench& bench, const Site& site) {
  return with_end(bench, site, token_names(bench.parser.language, tokens_at(bench, site)));
}

std::vector<std::string> expected_in_brief(const Workbench& bench, const Openings& openings, const Site& site,
                                           TokenType found) {
  TokenSet tokens = tokens_at(bench, site);
  Labels names;
  if (tokens.size() > most_plain_tokens) sum_up_choice(bench.parser.language, openings, tokens, names);
  if (tokens.size() > most_plain_tokens) sum_up_operators(bench, openings, found, tokens, names);
  for (const TokenType type : tokens) names.merge(names_of(bench, site, type));
  return with_end(bench, site, {names.begin(), names.end()});
}

}  // namespace modelcc::detail

#include "fence/compile/survey.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

namespace modelcc::fence::detail {
namespace {

// Marks symbols until `holds` marks no more.
template <class Holds>
void saturate(std::vector<bool>& marks, Holds holds) {
  for (bool changed = true; changed;) {
    changed = false;
    for (std::uint32_t symbol = 0; symbol < marks.size(); ++symbol) {
      if (!marks[symbol] && holds(SymbolId{symbol})) marks[symbol] = changed = true;
    }
  }
}

}  // namespace

Survey::Survey(const Rules& rules, const std::vector<bool>& nullable_tokens)
    : rules_(rules),
      rules_of_(rules.symbols.size()),
      nullable_(rules.symbols.size()),
      binds_(rules.symbols.size()),
      meets_(rules.symbols.size()) {
  for (std::uint32_t i = 0; i < rules.rules.size(); ++i) rules_of_[raw(rules.rules[i].symbol)].push_back(i);
  find_nullable(nullable_tokens);
  find_binding();
  find_meetings();
}

bool Survey::binds(const Item& item) const {
  if (item.role == Role::operand) return true;
  return (item.role == Role::same || rules_[item.symbol].kind == SymbolKind::part) && binds(item.symbol);
}

void Survey::find_nullable(const std::vector<bool>& nullable_tokens) {
  saturate(nullable_, [&](SymbolId id) -> bool {
    const Symbol& symbol = rules_[id];
    if (symbol.kind == SymbolKind::token) return nullable_tokens[raw(symbol.token)];
    return std::ranges::any_of(symbol.members, [&](SymbolId member) { return nullable(member); }) ||
           std::ranges::any_of(rules_of(id), [&](std::uint32_t rule) {
             return std::ranges::all_of(rules_.rules[rule].items, [&](const Item& item) { return nullable(item); });
           });
  });
}

void Survey::find_binding() {
  saturate(binds_, [&](SymbolId id) {
    return std::ranges::any_of(rules_[id].members, [&](SymbolId member) { return binds(member); }) ||
           std::ranges::any_of(rules_of(id), [&](std::uint32_t rule) {
             return std::ranges::any_of(rules_.rules[rule].items, [&](const Item& item) { return binds(item); });
           });
  });
}

void Survey::find_meetings() {
  const std::size_t count = rules_.symbols.size();
  boost::adjacency_list<> same_text(count);
  for (std::uint32_t symbol = 0; symbol < count; ++symbol) {
    for (const SymbolId member : rules_.symbols[symbol].members) boost::add_edge(symbol, raw(member), same_text);
  }
  for (const Rule& rule : rules_.rules) {
    const auto solid = std::ranges::count_if(rule.items, [&](const Item& item) { return !nullable(item); });
    for (const Item& item : rule.items) {
      if (solid == (nullable(item) ? 0 : 1)) boost::add_edge(raw(rule.symbol), raw(item.symbol), same_text);
    }
  }

  // Components are numbered so that each comes after all that it reaches.
  Words component(count);
  std::vector<Words> members(boost::strong_components(same_text, component.data()));
  for (std::uint32_t symbol = 0; symbol < count; ++symbol) members[component[symbol]].push_back(symbol);
  for (const Words& symbols : members) {
    Words met;
    for (const std::uint32_t symbol : symbols) {
      if (rules_.symbols[symbol].identity != no_index) met.push_back(rules_.symbols[symbol].identity);
      for (const auto next : boost::make_iterator_range(boost::adjacent_vertices(symbol, same_text))) {
        met.insert(met.end(), meets_[next].begin(), meets_[next].end());
      }
    }
    std::ranges::sort(met);
    met.erase(std::ranges::unique(met).begin(), met.end());
    for (const std::uint32_t symbol : symbols) meets_[symbol] = met;
  }
}

}  // namespace modelcc::fence::detail

// A symbol is to its constructs what a choice is to its classes in a model, so the same rules hold for both.
#include "fence/compile/translate.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace modelcc::fence::detail {
namespace {

class Translator {
 public:
  Translator(const Grammar& grammar, const lamb::Specification& lexicon) : productions_(grammar.productions) {
    if (productions_.empty()) throw GrammarError("a grammar needs at least one production", 0);
    for (std::uint32_t type = 0; type < lexicon.tokens.size(); ++type) {
      const SymbolId token = rules_.add({.kind = SymbolKind::token, .token = TokenType{type}});
      if (!symbols_.try_emplace(lexicon.tokens[type].name, token).second)
        symbols_[lexicon.tokens[type].name] = none<SymbolId>;
    }
    for (std::uint32_t index = 0; index < productions_.size(); ++index) declare(index);
    for (std::uint32_t index = 0; index < productions_.size(); ++index) link(index);
  }

  Rules run() && {
    for (std::uint32_t index = 0; index < productions_.size(); ++index) rules_.rules.push_back(rule_of(index));
    rules_.start = rules_.add({});
    rules_.rules.push_back(
        {.symbol = rules_.start, .items = {{symbols_.at(productions_.front().symbol)}}, .traits = {}});
    rules_.rules.back().traits.action = no_index;
    return std::move(rules_);
  }

 private:
  using Edges = std::map<std::uint32_t, std::vector<std::uint32_t>>;

  // All that one edge or more lead to.
  static std::set<std::uint32_t> reached(Edges& edges, std::uint32_t from) {
    std::set<std::uint32_t> found;
    for (std::vector<std::uint32_t> agenda = edges[from]; !agenda.empty();) {
      const std::uint32_t next = agenda.back();
      agenda.pop_back();
      if (found.insert(next).second) append(agenda, edges[next]);
    }
    return found;
  }

  [[noreturn]] void refuse(std::uint32_t index, const std::string& problem) const {
    std::string written = productions_[index].symbol + " ::=";
    for (const std::string& item : productions_[index].items) written += " " + item;
    throw GrammarError("in `" + written + "`: " + problem, index);
  }

  // A construct is numbered as its first production.
  void declare(std::uint32_t index) {
    const fence::Production& production = productions_[index];
    if (production.symbol.empty()) refuse(index, "the symbol needs a name");
    const auto [symbol, is_new] = symbols_.try_emplace(production.symbol);
    if (is_new) symbol->second = rules_.add({.identity = index});
    if (symbol->second == none<SymbolId> || rules_[symbol->second].kind == SymbolKind::token)
      refuse(index, "`" + production.symbol + "` is the name of a token; call the symbol something else");
    const std::uint32_t first =
        production.name.empty() ? index : names_.try_emplace({production.symbol, production.name}, index).first->second;
    if (production.composition != productions_[first].composition)
      refuse(index, "another form of `" + production.name + "` has another composition; give all of them the same");
    constructs_.push_back(first);
  }

  void link(std::uint32_t index) {
    const fence::Production& production = productions_[index];
    for (const std::string& item : production.items) {
      if (!symbols_.contains(item)) refuse(index, "`" + item + "` is neither a token nor the symbol of a production");
      if (symbols_[item] == none<SymbolId>) refuse(index, "several tokens are called `" + item + "`; rename one");
    }
    if (production.items.size() == 1)
      stood_for_by_[raw(symbols_[production.items.front()])].push_back(raw(symbols_[production.symbol]));
    for (const std::string& name : production.precedes) {
      const auto loser = names_.find({production.symbol, name});
      if (loser == names_.end())
        refuse(index, "it precedes `" + name + "`, but no production of its symbol has that name");
      beats_[constructs_[index]].push_back(loser->second);
    }
  }

  Rule rule_of(std::uint32_t index) {
    const fence::Production& production = productions_[index];
    Rule rule{.symbol = symbols_[production.symbol]};
    const std::set<std::uint32_t> choices = reached(stood_for_by_, raw(rule.symbol));
    for (const std::string& name : production.items) {
      Item item{.symbol = symbols_[name], .member = next_index<std::uint32_t>(rule.items)};
      if (item.symbol == rule.symbol || choices.contains(raw(item.symbol))) item.role = Role::operand;
      if (production.items.size() == 1) item.role = Role::same;
      rule.items.push_back(item);
    }
    rule.binding = {production.priority, static_cast<Associativity>(production.associativity), constructs_[index]};
    const bool binds = production.priority || production.associativity != fence::Associativity::unstated;
    if (binds && std::ranges::count(rule.items, Role::operand, &Item::role) == 0)
      refuse(index, "it has no operand, so its priority or associativity would have no effect; remove that");

    const std::set<std::uint32_t> beaten = reached(beats_, constructs_[index]);
    if (beaten.contains(constructs_[index]))
      refuse(index, "`precedes` forms a cycle through `" + production.name + "`");
    rule.traits.action = index;
    rule.traits.flags = production.constraint ? Traits::checked : 0U;
    rule.traits.composition = static_cast<Composition>(production.composition);
    rule.traits.rival = constructs_[index];
    rule.traits.beats = append(rules_.rivals, beaten);
    return rule;
  }

  const std::vector<fence::Production>& productions_;
  Rules rules_;
  std::map<std::string, SymbolId> symbols_;  // none for a name that several tokens have
  std::map<std::pair<std::string, std::string>, std::uint32_t> names_;
  std::vector<std::uint32_t> constructs_;  // by production
  Edges stood_for_by_;
  Edges beats_;
};

}  // namespace

Rules translate(const Grammar& grammar, const lamb::Specification& lexicon) {
  return Translator(grammar, lexicon).run();
}

}  // namespace modelcc::fence::detail

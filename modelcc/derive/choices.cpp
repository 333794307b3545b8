// Choices among classes, with their groups and their precedence.
//
// A choice is an alias, which costs the parser nothing. Only the classes that take part in `precedes` go through a
// symbol of their own, where the loser can be dropped.
// NOLINTBEGIN(misc-no-recursion): a group holds a choice of the same classes or of fewer
#include <set>

#include "modelcc/derive/symbols.hpp"

namespace modelcc::derive {

SymbolId Symbols::object(ClassId type, bool by_value) {
  const auto [entry, added] = objects_.try_emplace({type, by_value});
  if (added) {
    entry->second = add({.identity = raw(type)}, true);
    bodies_.push_back({entry->second, type, by_value, none<ShapeId>});
  }
  return entry->second;
}

// Between bare tokens the lexer has decided already.
bool Symbols::beats(ClassId winner, ClassId loser) const {
  const auto is_bare_token = [&](ClassId id) {
    const Class& type = language_[id];
    return type.has(Class::is_token) && type.prefix.count + type.suffix.count == 0 &&
           std::ranges::all_of(language_.members_of(id),
                               [](const Member& member) { return member.prefix.count + member.suffix.count == 0; });
  };
  return std::ranges::count(language_[winner].beats.of(language_.class_lists), loser) != 0 &&
         !(is_bare_token(winner) && is_bare_token(loser));
}

SymbolId Symbols::choice(const Choice& choice) {
  if (const auto known = choices_.find(choice); known != choices_.end()) return known->second;
  const SymbolId symbol = choices_[choice] = add({.kind = SymbolKind::alias, .identity = choice.identity}, true);

  Choice others{{}, choice.by_value, choice.identity};
  std::vector<SymbolId> members;
  for (const ClassId type : choice.classes) {
    std::vector<std::uint32_t> beaten;
    bool loses = false;
    for (const ClassId other : choice.classes) {
      if (beats(type, other)) beaten.push_back(raw(other));
      loses = loses || beats(other, type);
    }
    if (beaten.empty() && !loses) {
      others.classes.push_back(type);
      continue;
    }
    if (members.empty()) members.push_back(add({}, true));
    Rule rule{.symbol = members.front()};
    rule.traits.rival = raw(type);
    rule.traits.beats = append(draft_.rules.rivals, beaten);
    const Item item{.symbol = without_rivalry({{type}, choice.by_value, choice.identity}), .role = Role::same};
    draft_.add(rule, {{item}}, {});
  }
  members.push_back(without_rivalry(others));
  draft_.rules.symbols[raw(symbol)].members = std::move(members);
  return symbol;
}

SymbolId Symbols::without_rivalry(const Choice& choice) {
  if (const auto known = plain_choices_.find(choice); known != plain_choices_.end()) return known->second;
  const SymbolId symbol = plain_choices_[choice] = add({.kind = SymbolKind::alias}, true);

  std::vector<SymbolId> members;
  std::map<std::pair<TokenType, TokenType>, Classes> groups;
  for (const ClassId type : choice.classes) {
    members.push_back(object(type, choice.by_value));
    for (const Group& group : language_[type].groups.of(language_.groups)) {
      groups[{group.open, group.close}].push_back(type);
    }
  }
  for (const auto& [brackets, classes] : groups) {
    members.push_back(add({}, false));
    const Item inside{this->choice({classes, choice.by_value, choice.identity})};
    draft_.add({.symbol = members.back()}, {{token(brackets.first), inside, token(brackets.second)}},
               {.subject = 1, .steps = {}});
  }
  draft_.rules.symbols[raw(symbol)].members = std::move(members);
  return symbol;
}

}  // namespace modelcc::derive
// NOLINTEND(misc-no-recursion)

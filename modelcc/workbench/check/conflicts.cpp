#include "modelcc/workbench/check/conflicts.hpp"

#include <algorithm>
#include <map>

namespace modelcc::workbench {
namespace {

using fence::detail::ProductionId;

// Names the moves. A production that only passes a value on is named after that value, and belongs to a class that
// holds it.
class MoveNames {
 public:
  MoveNames(const detail::Parser& parser, const Cores& cores)
      : parser_(parser),
        cores_(cores),
        by_symbol_(cores.grammar.by_symbol()),
        holders_(cores.grammar.symbol_count, parser.language[parser.language.root].target) {
    std::vector<bool> seen(holders_.size());
    for (std::uint32_t production = 0; production < cores.grammar.productions.size(); ++production) {
      for (const std::uint32_t set : cores.grammar.productions[production].sets) {
        for (const std::uint32_t symbol : cores.grammar.sets[set]) {
          if (!seen[symbol]) holders_[symbol] = owner(production);
          seen[symbol] = true;
        }
      }
    }
  }

  ClassId owner(std::uint32_t production) const {
    const detail::Action& action = action_of(parser_, ProductionId{production});
    const bool is_object = action.kind == detail::Action::Kind::object;
    return is_object ? ClassId{action.subject} : holders_[cores_.grammar.productions[production].symbol];
  }

  // For a shift, the first production that it goes on with.
  std::uint32_t production_of(std::uint32_t state, const ParserMove& move) const {
    if (move.reduces()) return move.production;
    return cores_.production_at(cores_.automaton.states[cores_.after(state, move.terminal)].kernel.front());
  }

  std::string words(std::uint32_t state, const ParserMove& move) const {
    const std::uint32_t production = production_of(state, move);
    const std::string name = subject(production);
    if (!move.reduces()) {
      const bool begins = cores_.dot_at(cores_.automaton.states[cores_.after(state, move.terminal)].kernel[0]) == 1;
      return (begins ? "begin " : "go on with ") + name;
    }
    const detail::Action& action = action_of(parser_, ProductionId{production});
    if (action.kind == detail::Action::Kind::nothing) return "leave out part of " + name;
    if (action.kind == detail::Action::Kind::list) return "end an element of a " + name;
    const bool is_part = action.kind == detail::Action::Kind::object && !action.has(detail::Action::finishes);
    return (is_part ? "end a member of " : "end ") + name;
  }

 private:
  std::string subject(std::uint32_t production) const {
    for (std::uint32_t inner = production;;) {
      if (std::string name = name_of(parser_, ProductionId{inner}); !name.empty()) return name;
      const detail::Action& action = action_of(parser_, ProductionId{inner});
      if (action.kind == detail::Action::Kind::pass && action.subject != 0) return "a group";
      const Indices& sets = cores_.grammar.productions[inner].sets;
      if (sets.empty() || cores_.grammar.sets[sets.front()].size() != 1) break;
      const std::uint32_t symbol = cores_.grammar.sets[sets.front()].front();
      if (cores_.grammar.is_terminal(symbol)) break;
      inner = by_symbol_[symbol].front();  // the grammar has no cycles
    }
    const bool has_items = !cores_.grammar.productions[production].sets.empty();
    return (has_items ? "a member of " : "") + name_of(parser_.language, owner(production));
  }

  const detail::Parser& parser_;
  const Cores& cores_;
  std::vector<Indices> by_symbol_;
  std::vector<ClassId> holders_;  // by symbol
};

class ConflictFinder {
 public:
  ConflictFinder(const detail::Parser& parser, const Cores& cores, const Lexemes& lexemes)
      : language_(parser.language), cores_(cores), lexemes_(lexemes), names_(parser, cores) {}

  std::vector<Conflict> run() && {
    for (std::uint32_t state = 0; state < cores_.wanted.size(); ++state) {
      words_.clear();
      for (std::uint32_t lexeme = 0; lexeme < lexemes_.all.size(); ++lexeme) look_at(state, lexeme);
    }
    return std::move(conflicts_);
  }

 private:
  void look_at(std::uint32_t state, std::uint32_t index) {
    const Lexeme& lexeme = lexemes_.all[index];
    const std::uint32_t first = lexeme.terminals[0].front();
    const std::uint32_t second = lexeme.terminals[1].front();
    if (lexeme.length == too_long || first > second || (first != 0 && first % 2 == 0)) return;
    find_moves(cores_, state, lexeme, first, moves_[0]);
    if (moves_[0].size() < (lexeme.overlaps() ? 1 : 2)) return;
    find_moves(cores_, state, lexeme, second, moves_[1]);
    for (std::size_t a = 0; a < moves_[0].size(); ++a) {
      for (std::size_t b = lexeme.overlaps() ? 0 : a + 1; b < moves_[1].size(); ++b) {
        if (moves_[0][a] != moves_[1][b]) add({state, index, {moves_[0][a], moves_[1][b]}});
      }
    }
  }

  void add(const Fork& fork) {
    const Lexeme& lexeme = lexemes_.all[fork.lexeme];
    std::array<std::string, 2> choices;
    for (std::size_t side = 0; side < 2; ++side) {
      const ParserMove& move = fork.moves[side];
      if (lexeme.overlaps()) {
        choices[side] = name_of(language_, type_of(fence::detail::Terminal{lexeme.terminals[side].front()}));
        continue;
      }
      const auto [entry, added] = words_.try_emplace({move.production, move.terminal});
      if (added) entry->second = names_.words(fork.state, move);
      choices[side] = entry->second;
    }
    const auto [entry, added] = numbers_.try_emplace(choices, conflicts_.size());
    if (added) {
      conflicts_.push_back(
          {lexeme.overlaps(), choices, names_.owner(names_.production_of(fork.state, fork.moves[0])), {}});
    }
    conflicts_[entry->second].forks.push_back(fork);
  }

  const Language& language_;
  const Cores& cores_;
  const Lexemes& lexemes_;
  MoveNames names_;
  std::array<std::vector<ParserMove>, 2> moves_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> words_;  // for the moves of the current state
  std::map<std::array<std::string, 2>, std::size_t> numbers_;
  std::vector<Conflict> conflicts_;
};

}  // namespace

void find_moves(const Cores& cores, std::uint32_t state, const Lexeme& lexeme, std::uint32_t terminal,
                std::vector<ParserMove>& moves) {
  moves.clear();
  const auto add = [&](std::uint32_t next) {
    if (!cores.wanted[state].test(next)) return;
    for (const auto& [production, lookahead] : cores.automaton.states[state].reductions) {
      const ParserMove move{production, no_index};
      if (lookahead.test(next) && std::find(moves.begin(), moves.end(), move) == moves.end()) moves.push_back(move);
    }
    if (cores.transition(state, next) != no_index) moves.push_back({no_index, next});
  };
  add(terminal);
  for (const std::uint32_t empty : lexeme.empties) add(empty);
}

std::vector<Conflict> find_conflicts(const detail::Parser& parser, const Cores& cores, const Lexemes& lexemes) {
  return ConflictFinder(parser, cores, lexemes).run();
}

}  // namespace modelcc::workbench

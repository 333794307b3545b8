// Writes an automaton out as tables. For each state and each outcome of the lexer it decides beforehand whether one
// move is certain, so that most tokens cost the parser one look-up.
#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <stdexcept>

#include "fence/compile/automaton.hpp"
#include "modelcc/lamb/detail/scanner.hpp"

namespace modelcc::fence::detail {
namespace {

// Until the rows are laid out, cells and shifts name states by their index.
struct RowCell {
  std::uint32_t column = 0;
  Cell cell;
  bool names_state = false;
};
using Row = std::vector<RowCell>;

class Tabulator {
 public:
  Tabulator(const Rules& rules, const PlainGrammar& grammar, const lamb::detail::Tables& lexicon)
      : rules_(rules), grammar_(grammar), automaton_(build_automaton(grammar)), lexicon_(lexicon) {}

  TablesOf<Store> run() && {
    if (lexicon_.outcome_count() > max_outcome_column) throw std::length_error("the language has too many tokens");
    tables_.counters = rules_.counters;
    tables_.tally_steps = rules_.tally_steps;
    tables_.rivals = rules_.rivals;
    tables_.token_words = (lexicon_.token_count() + 31) / 32;
    for (const auto& production : grammar_.productions) add_production(production);
    std::vector<Row> rows;
    for (const auto& state : automaton_.states) {
      add_state(state);
      rows.push_back(row_of(state));
    }
    lay_out(rows);
    add_clashes();
    return std::move(tables_);
  }

 private:
  std::uint32_t column_of(std::uint32_t symbol) const {
    return 1 + lexicon_.outcome_count() + symbol - grammar_.terminal_count;
  }

  void add_production(const PlainGrammar::Production& production) {
    const Rule& rule = rules_.rules[production.rule];
    const auto id = next_index<ProductionId>(tables_.productions);
    const auto length = static_cast<std::uint32_t>(rule.items.size());
    if (length >> Cell::detail_bits != 0) throw std::length_error("a production is too long");
    Traits traits = rule.traits;
    if (rules_[rule.symbol].kind == SymbolKind::part) traits.flags |= Traits::part;
    tables_.flags |= traits.flags;
    tables_.productions.push_back({column_of(production.symbol), length, next_index<PlaceId>(tables_.places), traits});
    for (std::uint32_t dot = 0; dot < length; ++dot) {
      const Item& item = rule.items[dot];
      const bool inner = rules_[item.symbol].kind == SymbolKind::part && !item.element;
      const std::uint32_t flags =
          (inner ? Place::inner : 0U) | (item.element ? Place::element : 0U) | (item.key ? Place::key : 0U);
      tables_.places.push_back({id, dot, item.member, flags, item.note});
    }
    tables_.places.push_back({id, length, no_index, 0, rule.note});
  }

  std::uint32_t add_bits(const Terminals& set) {
    Words words;
    boost::to_block_range(set, std::back_inserter(words));
    const auto [entry, added] = bit_sets_.try_emplace(words, tables_.bits.size());
    if (added) append(tables_.bits, words);
    return entry->second;
  }

  Range add_shifts(const std::vector<Shift>& shifts) {
    const auto [entry, added] = shift_lists_.try_emplace(shifts);
    if (added) entry->second = append(tables_.shifts, shifts);
    return entry->second;
  }

  void add_state(const Automaton::State& from) {
    Terminals terminals(grammar_.terminal_count);
    std::vector<Shift> shifts;
    for (const auto& [symbol, target] : from.transitions) {
      if (!grammar_.is_terminal(symbol)) break;
      shifts.push_back({Terminal{symbol}, StateId{target}});
      terminals.set(symbol);
    }
    std::vector<Reduction> reductions;
    for (const auto& [production, lookahead] : from.reductions) {
      reductions.push_back({ProductionId{production}, add_bits(lookahead)});
      terminals |= lookahead;
    }
    Terminals wanted(lexicon_.token_count());
    std::vector<TokenType> matchers;
    for (auto bit = terminals.find_next(raw(end_terminal)); bit != Terminals::npos; bit = terminals.find_next(bit)) {
      const TokenType type = type_of(static_cast<Terminal>(bit));
      if (!wanted.test_set(raw(type)) && lexicon_.is_matcher(type)) matchers.push_back(type);
    }
    std::set<std::uint32_t> notes;
    bool opens = !from.kernel.empty();
    for (const std::uint32_t index : from.kernel) {
      const Place& place = tables_.places[index];
      notes.insert(place.note);
      opens = opens && place.dot == 1 && tables_[place.production].traits.has(Traits::object);
    }
    tables_.states.push_back({add_shifts(shifts), append(tables_.reductions, reductions),
                              append(tables_.types, matchers), notes.size() == 1 ? *notes.begin() : no_index,
                              add_bits(wanted), opens ? 1U : 0U});
  }

  // The one move for an outcome, if there is only one; nothing if there is none.
  std::optional<RowCell> cell_for(const Automaton::State& state, std::uint32_t outcome) const {
    const State& record = tables_.states.back();
    std::optional<RowCell> result;
    const auto offer = [&](Cell::Kind kind, std::uint32_t detail, std::uint32_t target) {
      Cell cell{detail << Cell::detail_bits | Cell::head_of(1 + outcome, kind), target};
      const bool again =
          result && kind == Cell::reduce && result->cell.key == cell.key && result->cell.target == target;
      if (result && !again) cell = {Cell::head_of(1 + outcome, Cell::open), 0};
      result = {1 + outcome, cell, cell.kind() == Cell::shift};
    };
    const auto consider = [&](Terminal terminal, bool sure) {
      const auto shift = std::ranges::lower_bound(state.transitions, std::pair(raw(terminal), 0U));
      if (shift != state.transitions.end() && shift->first == raw(terminal)) {
        offer(sure ? Cell::shift : Cell::open, raw(type_of(terminal)), shift->second);
      }
      for (const auto& [production, lookahead] : state.reductions) {
        if (lookahead.test(raw(terminal))) offer(Cell::reduce, tables_.productions[production].length, production);
      }
    };
    if (outcome == lamb::detail::end_outcome) consider(end_terminal, true);
    for (const TokenType type : lexicon_.sure(outcome)) {
      if (tables_.has(record.wanted, raw(type))) consider(terminal_of(type, false), true);
    }
    for (const TokenType type : lexicon_.unsure(outcome)) {
      if (!tables_.has(record.wanted, raw(type))) continue;
      consider(terminal_of(type, false), false);
      consider(terminal_of(type, true), false);
    }
    if (result && record.matchers.count != 0 && !matchers_agree(state, result->cell)) {
      result->cell.key += Cell::shift_unmatched;
    }
    return result;
  }

  // Whether a match of any of the state's matchers would only call for the cell's own reduction.
  bool matchers_agree(const Automaton::State& state, Cell cell) const {
    return cell.kind() == Cell::reduce &&
           std::ranges::all_of(tables_.states.back().matchers.of(tables_.types), [&](TokenType type) {
             const std::uint32_t terminal = raw(terminal_of(type, false));
             return std::ranges::count(state.transitions, terminal, [](auto move) { return move.first; }) == 0 &&
                    std::ranges::all_of(state.reductions, [&](const auto& reduction) {
                      return reduction.first == cell.target || !reduction.second.test(terminal);
                    });
           });
  }

  Row row_of(const Automaton::State& state) const {
    Row row{{0, {no_index, static_cast<std::uint32_t>(tables_.states.size() - 1)}, false}};
    for (std::uint32_t outcome = 0; outcome < lexicon_.outcome_count(); ++outcome) {
      if (const auto cell = cell_for(state, outcome)) row.push_back(*cell);
    }
    for (const auto& [symbol, target] : state.transitions) {
      if (!grammar_.is_terminal(symbol)) row.push_back({column_of(symbol), {no_index, target}, true});
    }
    return row;
  }

  // First fit, fullest rows first. Only the last stretch of the table is searched, which keeps this linear.
  void lay_out(const std::vector<Row>& rows) {
    const std::uint32_t width = column_of(grammar_.symbol_count);
    Words order(rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater{},
                      [&](std::uint32_t state) { return std::pair(rows[state].size(), ~state); });
    Words base(rows.size());
    std::vector<char> taken;
    std::uint32_t furthest = 0;
    for (const std::uint32_t state : order) {
      std::uint32_t& at = base[state];
      taken.resize(furthest + (2 * std::size_t{width}) + 1);
      at = furthest - std::min(furthest, width);
      while (std::ranges::any_of(rows[state], [&](const RowCell& cell) { return taken[at + cell.column] != 0; })) ++at;
      for (const RowCell& cell : rows[state]) taken[at + cell.column] = 1;
      furthest = std::max(furthest, at);
    }
    tables_.cells.resize(furthest + width);
    for (std::uint32_t state = 0; state < rows.size(); ++state) {
      for (auto [column, cell, names_state] : rows[state]) {
        if (names_state) cell.target = base[cell.target];
        tables_.cells[base[state] + column] = cell;
      }
    }
    for (Shift& shift : tables_.shifts) shift.target = StateId{base[raw(shift.target)]};
    tables_.start = StateId{base[Automaton::start]};
    tables_.accept = StateId{base[Automaton::accept]};
  }

  // Only pairs that binding bars both ways: any other pair has a reading, so it explains no error.
  void add_clashes() {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> earlier;  // by operator and action
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> later;    // by operator and terminal
    for (std::uint32_t i = 0; i < grammar_.productions.size(); ++i) {
      const auto& production = grammar_.productions[i];
      if (production.opens_right != no_index) {
        earlier.try_emplace({production.opens_right, tables_.productions[i].traits.action}, i);
      }
      if (production.opens_left == no_index) continue;
      const Terminals& next = automaton_.firsts[automaton_.first_place[i] + 1];
      for (auto bit = next.find_first(); bit != Terminals::npos; bit = next.find_next(bit)) {
        later.try_emplace({production.opens_left, bit}, i);
      }
    }
    for (const auto& [first, first_production] : earlier) {
      for (const auto& [second, second_production] : later) {
        const Operator& a = grammar_.operators[first.first];
        const Operator& b = grammar_.operators[second.first];
        if (!barred_before(a, b) || !barred_after(b, a)) continue;
        tables_.clashes.push_back(
            {ProductionId{first_production}, ProductionId{second_production}, type_of(Terminal{second.second})});
      }
    }
  }

  const Rules& rules_;
  const PlainGrammar& grammar_;
  Automaton automaton_;
  const lamb::detail::Tables& lexicon_;
  TablesOf<Store> tables_;
  std::map<Words, std::uint32_t> bit_sets_;
  std::map<std::vector<Shift>, Range> shift_lists_;
};

}  // namespace

// An empty token stands where nothing longer matches, as in an empty text. Rules that could drop it are set aside.
std::vector<bool> nullable_tokens(const lamb::detail::Tables& lexicon) {
  std::vector<bool> nullable(lexicon.token_count());
  for (const TokenType type : lexicon.unsure(lamb::detail::end_outcome)) nullable[raw(type)] = true;
  return nullable;
}

TablesOf<Store> compile(const Rules& rules, const lamb::detail::Tables& lexicon) {
  const PlainGrammar grammar = minimise(refine(rules, nullable_tokens(lexicon)), rules);
  return Tabulator(rules, grammar, lexicon).run();
}

}  // namespace modelcc::fence::detail

#include "modelcc/workbench/check/atlas.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace modelcc::workbench {

using fence::detail::Automaton;

namespace {

Length counted_length(const fence::detail::Rules& rules, const fence::detail::Traits& traits) {
  using fence::detail::TallyStep;
  if (std::ranges::count(traits.tally_steps.of(rules.tally_steps), TallyStep::Kind::close, &TallyStep::kind) == 0)
    return 0;
  std::uint64_t words = 0;
  for (const fence::detail::Counter& counter : traits.counters.of(rules.counters)) {
    if (counter.optional == 0) words += counter.minimum;
  }
  return word_length * static_cast<Length>(std::min<std::uint64_t>(words, 16));
}

}  // namespace

Cores::Cores(const derive::Compiled& compiled)
    : grammar(minimise(refine(compiled.rules, fence::detail::nullable_tokens(detail::view_of(compiled.tables.lexicon))),
                       compiled.rules)),
      automaton(build_automaton(grammar)),
      wanted(automaton.states.size(), Terminals(grammar.terminal_count)),
      follows(grammar.terminal_count, Terminals(grammar.terminal_count)) {
  for (const auto& production : grammar.productions) {
    counted.push_back(counted_length(compiled.rules, compiled.rules.rules[production.rule].traits));
  }
  for (std::size_t state = 0; state < wanted.size(); ++state) {
    for (const auto& [symbol, target] : automaton.states[state].transitions) {
      if (grammar.is_terminal(symbol)) wanted[state].set(symbol);
    }
    for (const auto& [production, lookahead] : automaton.states[state].reductions) wanted[state] |= lookahead;
  }
  for (const Automaton::State& state : automaton.states) {
    for (const auto& [symbol, target] : state.transitions) {
      if (grammar.is_terminal(symbol)) follows[symbol] |= wanted[target];
    }
  }
  for (std::uint32_t empty = 2; empty < grammar.terminal_count; empty += 2) {
    for (Terminals& next : follows) {
      if (next.test(empty)) next |= follows[empty];
    }
  }
}

std::uint32_t Cores::transition(std::uint32_t state, std::uint32_t symbol) const {
  const auto& transitions = automaton.states[state].transitions;
  const auto found = std::lower_bound(transitions.begin(), transitions.end(), symbol,
                                      [](const auto& each, std::uint32_t key) { return each.first < key; });
  const bool exists = found != transitions.end() && found->first == symbol;
  return exists ? static_cast<std::uint32_t>(found - transitions.begin()) : no_index;
}

std::uint32_t Cores::after(std::uint32_t state, std::uint32_t symbol) const {
  const std::uint32_t index = transition(state, symbol);
  return index == no_index ? no_index : automaton.states[state].transitions[index].second;
}

std::uint32_t Cores::set_at(std::uint32_t place) const {
  const Indices& sets = grammar.productions[production_at(place)].sets;
  return dot_at(place) < sets.size() ? sets[dot_at(place)] : no_index;
}

Atlas::Atlas(const Cores& cores, std::vector<Length> terminals) : cores_(cores), of_symbol_(std::move(terminals)) {
  measure_symbols();
  measure_contexts();
  find_arrivals();
}

// A choice changes only for a strictly shorter one, so no symbol's text is defined by itself.
void Atlas::measure_symbols() {
  const fence::detail::PlainGrammar& grammar = cores_.grammar;
  of_symbol_.resize(grammar.symbol_count, too_long);
  of_rest_.resize(cores_.automaton.production_at.size());
  best_production_.resize(grammar.symbol_count);
  best_symbol_.resize(grammar.sets.size());
  std::vector<Length> of_set(grammar.sets.size(), too_long);
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t set = 0; set < of_set.size(); ++set) {
      for (const std::uint32_t symbol : grammar.sets[set]) {
        if (of_symbol_[symbol] >= of_set[set]) continue;
        of_set[set] = of_symbol_[symbol];
        best_symbol_[set] = symbol;
      }
    }
    for (auto place = next_index<std::uint32_t>(of_rest_); place-- > 0;) {
      const std::uint32_t set = cores_.set_at(place);
      of_rest_[place] = set == no_index ? 0 : plus(of_set[set], of_rest_[place + 1]);
      const std::uint32_t symbol = grammar.productions[cores_.production_at(place)].symbol;
      const Length length = plus(of_rest_[place], cores_.counted[cores_.production_at(place)]);
      if (cores_.dot_at(place) != 0 || length >= of_symbol_[symbol]) continue;
      of_symbol_[symbol] = length;
      best_production_[symbol] = cores_.production_at(place);
      changed = true;
    }
  }
}

std::uint32_t Atlas::context_of_place(std::uint32_t state, std::uint32_t place) const {
  const Indices& kernel = cores_.automaton.states[state].kernel;
  return first_context_[state] +
         static_cast<std::uint32_t>(std::lower_bound(kernel.begin(), kernel.end(), place) - kernel.begin());
}

std::uint32_t Atlas::context_of_transition(std::uint32_t state, std::uint32_t transition) const {
  return first_context_[state] + next_index<std::uint32_t>(cores_.automaton.states[state].kernel) + transition;
}

// Dijkstra's algorithm, along transitions and predictions.
void Atlas::measure_contexts() {
  const auto& states = cores_.automaton.states;
  for (const Automaton::State& state : states) {
    first_context_.push_back(next_index<std::uint32_t>(contexts_));
    contexts_.resize(contexts_.size() + state.kernel.size() + state.transitions.size());
  }
  using Entry = std::tuple<Length, std::uint32_t, std::uint32_t>;  // with a context and its state
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto offer = [&](std::uint32_t state, std::uint32_t index, const Context& context) {
    if (context.length >= contexts_[index].length) return;
    contexts_[index] = context;
    queue.emplace(context.length, index, state);
  };
  const auto step = [&](std::uint32_t state, std::uint32_t outer, std::uint32_t place) {
    const std::uint32_t set = cores_.set_at(place);
    if (set == no_index) return;
    const Length length = contexts_[outer].length;
    for (const std::uint32_t symbol : cores_.grammar.sets[set]) {
      const std::uint32_t transition = cores_.transition(state, symbol);
      const std::uint32_t target = states[state].transitions[transition].second;
      offer(target, context_of_place(target, place + 1), {plus(length, of_symbol_[symbol]), outer, symbol, no_index});
      if (cores_.grammar.is_terminal(symbol)) continue;
      offer(state, context_of_transition(state, transition),
            {plus(length, of_rest_[place + 1]), outer, no_index, place + 1});
    }
  };
  for (const std::uint32_t symbol : cores_.grammar.sets[cores_.grammar.start]) {
    offer(Automaton::start, context_of_transition(Automaton::start, cores_.transition(Automaton::start, symbol)), {0});
  }
  const std::vector<Indices> by_symbol = cores_.grammar.by_symbol();
  while (!queue.empty()) {
    const auto [length, index, state] = queue.top();
    queue.pop();
    if (length != contexts_[index].length) continue;
    const std::uint32_t first_transition = context_of_transition(state, 0);
    if (index < first_transition) {
      step(state, index, states[state].kernel[index - first_context_[state]]);
      continue;
    }
    for (const std::uint32_t production : by_symbol[states[state].transitions[index - first_transition].first]) {
      step(state, index, cores_.automaton.first_place[production]);
    }
  }
}

void Atlas::find_arrivals() {
  arrivals_.resize(cores_.automaton.states.size());
  for (std::uint32_t state = 0; state < arrivals_.size(); ++state) {
    for (const auto& [symbol, target] : cores_.automaton.states[state].transitions) {
      std::vector<Arrival>& arrivals = arrivals_[target];
      if (arrivals.empty() || arrivals.back().from != state) arrivals.push_back({state, symbol});
      if (of_symbol_[symbol] < of_symbol_[arrivals.back().symbol]) arrivals.back().symbol = symbol;
    }
  }
}

// NOLINTBEGIN(misc-no-recursion): as deep as the stack, which the search keeps low
const Atlas::Ending& Atlas::ending(const StateStack& stack, std::uint64_t& work) {
  if (const auto known = endings_.find(stack); known != endings_.end()) return known->second;
  Ending found = find_ending(stack, work);
  return endings_[stack] = std::move(found);
}

// Finishing a production of one item so far only replaces the top, and may do so in a circle.
Atlas::Ending Atlas::find_ending(const StateStack& stack, std::uint64_t& work) {
  if (stack.back() == Automaton::start) return {0, {}, no_index};
  const auto height = static_cast<std::uint32_t>(stack.size() - 1);
  std::vector<std::pair<std::uint32_t, Ending>> tops{{stack.back(), {0, {}, no_index}}};
  Ending best;
  for (std::size_t i = 0; i < tops.size(); ++i) {
    const std::uint32_t top = tops[i].first;
    const Ending so_far = tops[i].second;
    if (top == Automaton::accept && so_far.length < best.length) best = so_far;
    work += 1 + (cores_.automaton.states[top].kernel.size() / 16);
    for (const std::uint32_t place : cores_.automaton.states[top].kernel) {
      const Length length = plus(so_far.length, of_rest_[place]);
      if (length >= best.length) continue;
      const auto then = [&](const Ending& rest) {
        Ending whole{plus(length, rest.length), so_far.places, rest.context};
        whole.places.push_back(place);
        append(whole.places, rest.places);
        return whole;
      };
      const auto offer = [&](const Ending& rest) {
        if (plus(length, rest.length) < best.length) best = then(rest);
      };
      const std::uint32_t dot = cores_.dot_at(place);
      const std::uint32_t symbol = cores_.grammar.productions[cores_.production_at(place)].symbol;
      if (dot >= height) {
        const std::uint32_t context = dot > height
                                          ? context_of_place(stack[0], place - height)
                                          : context_of_transition(stack[0], cores_.transition(stack[0], symbol));
        offer({contexts_[context].length, {}, context});
        continue;
      }
      const std::uint32_t next = cores_.after(stack[height - dot], symbol);
      const auto is_no_longer = [&](const auto& other) { return other.first == next && other.second.length <= length; };
      if (dot > 1) {
        offer(ending(stack.substr(0, height - dot + 1) + static_cast<char32_t>(next), work));
      } else if (std::none_of(tops.begin(), tops.end(), is_no_longer)) {
        tops.emplace_back(next, then({0, {}, no_index}));
      }
    }
  }
  return best;
}
// NOLINTEND(misc-no-recursion)

void Atlas::write_symbol(std::uint32_t symbol, Indices& out) const {
  for (Indices agenda{symbol}; !agenda.empty();) {
    const std::uint32_t next = agenda.back();
    agenda.pop_back();
    if (cores_.grammar.is_terminal(next)) {
      out.push_back(next);
    } else if (of_symbol_[next] != 0) {
      const Indices& sets = cores_.grammar.productions[best_production_[next]].sets;
      for (auto set = sets.rbegin(); set != sets.rend(); ++set) agenda.push_back(best_symbol_[*set]);
    }
  }
}

void Atlas::write_from(std::uint32_t place, Indices& out) const {
  for (; cores_.set_at(place) != no_index; ++place) write_symbol(best_symbol_[cores_.set_at(place)], out);
}

void Atlas::write_around(const Ending& ending, Indices& before, Indices& after) const {
  for (const std::uint32_t place : ending.places) write_from(place, after);
  Indices symbols;
  for (std::uint32_t index = ending.context; index != no_index; index = contexts_[index].outer) {
    if (contexts_[index].symbol != no_index) symbols.push_back(contexts_[index].symbol);
    if (contexts_[index].place != no_index) write_from(contexts_[index].place, after);
  }
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) write_symbol(*symbol, before);
}

}  // namespace modelcc::workbench

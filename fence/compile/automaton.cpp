// The usual LR(0) construction, except that an item is a set of symbols and so has a transition on each of them. That
// is why a choice costs no reduction. Lookaheads then flow along the transitions and predictions until nothing changes.
// No conflict is resolved: the parser meets each one with the text in hand.
#include "fence/compile/automaton.hpp"

#include <algorithm>
#include <deque>
#include <stdexcept>

namespace modelcc::fence::detail {
namespace {

constexpr std::uint32_t max_states = 200'000;

bool absorb(Terminals& into, const Terminals& from) {
  if (from.is_subset_of(into)) return false;
  into |= from;
  return true;
}

class Builder {
 public:
  explicit Builder(const PlainGrammar& grammar)
      : grammar_(grammar),
        by_symbol_(grammar.by_symbol()),
        symbol_flow_(grammar.symbol_count, no_index),
        set_flow_(grammar.sets.size(), no_index),
        moves_(grammar.symbol_count) {}

  Automaton run() && {
    number_places();
    find_firsts();
    add_state({});
    add_state({no_index});
    for (std::uint32_t state = 0; state < kernels_.size(); ++state) {
      if (state != Automaton::accept) close(state);
    }
    spread_lookaheads();
    for (const Completion& completion : completions_) {
      result_.states[completion.state].reductions.emplace_back(completion.production, flows_[completion.flow].known);
    }
    return std::move(result_);
  }

 private:
  // The lookahead of a kernel place, or of a set or symbol that some state predicts.
  struct Flow {
    Terminals known;
    Words next;
  };
  struct Completion {
    std::uint32_t state;
    std::uint32_t production;
    std::uint32_t flow;
  };

  void number_places() {
    for (std::uint32_t i = 0; i < grammar_.productions.size(); ++i) {
      result_.first_place.push_back(static_cast<std::uint32_t>(set_at_.size()));
      append(set_at_, grammar_.productions[i].sets);
      set_at_.push_back(no_index);
      result_.production_at.resize(set_at_.size(), i);
    }
  }

  void find_firsts() {
    const Terminals nothing(grammar_.terminal_count);
    std::vector<Terminals> of_symbol(grammar_.symbol_count, nothing);
    std::vector<Terminals> of_set(grammar_.sets.size(), nothing);
    std::vector<bool> symbol_vanishes(grammar_.symbol_count);
    std::vector<bool> set_vanishes(grammar_.sets.size());
    result_.firsts.assign(set_at_.size(), nothing);
    vanishes_.resize(set_at_.size());
    for (std::uint32_t terminal = 0; terminal < grammar_.terminal_count; ++terminal) of_symbol[terminal].set(terminal);
    for (bool changed = true; changed;) {
      changed = false;
      for (std::uint32_t set = 0; set < grammar_.sets.size(); ++set) {
        for (const std::uint32_t symbol : grammar_.sets[set]) {
          of_set[set] |= of_symbol[symbol];
          set_vanishes[set] = set_vanishes[set] || symbol_vanishes[symbol];
        }
      }
      for (std::size_t place = set_at_.size(); place-- > 0;) {
        const std::uint32_t set = set_at_[place];
        vanishes_[place] = set == no_index || (set_vanishes[set] && vanishes_[place + 1]);
        if (set != no_index) result_.firsts[place] |= of_set[set];
        if (set != no_index && set_vanishes[set]) result_.firsts[place] |= result_.firsts[place + 1];
      }
      for (std::uint32_t i = 0; i < grammar_.productions.size(); ++i) {
        const std::uint32_t symbol = grammar_.productions[i].symbol;
        changed = absorb(of_symbol[symbol], result_.firsts[result_.first_place[i]]) || changed;
        if (vanishes_[result_.first_place[i]] && !symbol_vanishes[symbol]) symbol_vanishes[symbol] = changed = true;
      }
    }
  }

  std::uint32_t add_flows(std::size_t count) {
    const auto first = static_cast<std::uint32_t>(flows_.size());
    flows_.resize(first + count, {Terminals(grammar_.terminal_count), {}});
    return first;
  }

  std::uint32_t add_state(const Words& kernel) {
    const std::uint32_t state = kernels_(kernel);
    if (state == result_.states.size()) {
      if (state == max_states) throw std::length_error("the grammar needs too many parser states");
      result_.states.push_back({state == Automaton::accept ? Words{} : kernel, {}, {}});
      kernel_flow_.push_back(add_flows(kernel.size()));
    }
    return state;
  }

  // Flows of earlier states have smaller numbers than `first_flow_`, so these arrays need no clearing.
  bool is_fresh(std::uint32_t flow) const { return flow != no_index && flow >= first_flow_; }

  std::uint32_t predict(std::uint32_t set) {
    if (is_fresh(set_flow_[set])) return set_flow_[set];
    set_flow_[set] = add_flows(1);
    for (const std::uint32_t symbol : grammar_.sets[set]) {
      if (grammar_.is_terminal(symbol)) continue;
      if (!is_fresh(symbol_flow_[symbol])) {
        symbol_flow_[symbol] = add_flows(1);
        for (const std::uint32_t production : by_symbol_[symbol]) {
          agenda_.emplace_back(result_.first_place[production], symbol_flow_[symbol]);
        }
      }
      flows_[set_flow_[set]].next.push_back(symbol_flow_[symbol]);
    }
    return set_flow_[set];
  }

  void close(std::uint32_t state) {
    first_flow_ = static_cast<std::uint32_t>(flows_.size());
    agenda_.clear();
    const Words& kernel = kernels_[state];
    for (std::uint32_t i = 0; i < kernel.size(); ++i) agenda_.emplace_back(kernel[i], kernel_flow_[state] + i);
    if (state == Automaton::start) {
      const std::uint32_t flow = predict(grammar_.start);
      flows_[flow].known.set(raw(end_terminal));
    }
    for (std::size_t i = 0; i < agenda_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows meanwhile
      const auto [place, flow] = agenda_[i];
      if (set_at_[place] == no_index) {
        completions_.push_back({state, result_.production_at[place], flow});
        continue;
      }
      const std::uint32_t predicted = predict(set_at_[place]);
      flows_[predicted].known |= result_.firsts[place + 1];
      if (vanishes_[place + 1]) flows_[flow].next.push_back(predicted);
    }
    add_transitions(state);
  }

  void add_transitions(std::uint32_t state) {
    std::ranges::sort(agenda_);
    Words symbols;
    for (std::uint32_t i = 0; i < agenda_.size(); ++i) {
      if (set_at_[agenda_[i].first] == no_index) continue;
      for (const std::uint32_t symbol : grammar_.sets[set_at_[agenda_[i].first]]) {
        if (moves_[symbol].empty()) symbols.push_back(symbol);
        moves_[symbol].push_back(i);
      }
    }
    auto transitions = std::move(result_.states[state].transitions);
    Interner<std::uint32_t> targets;
    Words kernel;
    for (const std::uint32_t symbol : symbols) {
      kernel.clear();
      for (const std::uint32_t i : moves_[symbol]) kernel.push_back(agenda_[i].first + 1);
      const std::uint32_t target = add_state(kernel);
      transitions.emplace_back(symbol, target);
      if (const std::uint32_t seen = targets.size(); targets(target) == seen) {
        std::uint32_t flow = kernel_flow_[target];
        for (const std::uint32_t i : moves_[symbol]) flows_[agenda_[i].second].next.push_back(flow++);
      }
      moves_[symbol].clear();
    }
    if (state == Automaton::start) {
      for (const std::uint32_t symbol : grammar_.sets[grammar_.start]) {
        transitions.emplace_back(symbol, Automaton::accept);
      }
    }
    std::ranges::sort(transitions);
    result_.states[state].transitions = std::move(transitions);
  }

  void spread_lookaheads() {
    std::deque<std::uint32_t> queue;
    std::vector<bool> queued(flows_.size(), true);
    for (std::uint32_t flow = 0; flow < flows_.size(); ++flow) queue.push_back(flow);
    for (; !queue.empty(); queue.pop_front()) {
      const Flow& flow = flows_[queue.front()];
      queued[queue.front()] = false;
      for (const std::uint32_t next : flow.next) {
        if (!absorb(flows_[next].known, flow.known) || queued[next]) continue;
        queued[next] = true;
        queue.push_back(next);
      }
    }
  }

  const PlainGrammar& grammar_;
  std::vector<Words> by_symbol_;
  Automaton result_;
  Words set_at_;                // by place; none at a production's end
  std::vector<bool> vanishes_;  // by place: whether the items from there on can do without terminals
  Interner<Words> kernels_;
  std::vector<Flow> flows_;
  Words kernel_flow_;  // by state, that of its first place
  std::vector<Completion> completions_;

  // For the state that is being closed.
  std::uint32_t first_flow_ = 0;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> agenda_;  // place and flow
  Words symbol_flow_;
  Words set_flow_;
  std::vector<Words> moves_;  // by symbol, places in the agenda
};

}  // namespace

Automaton build_automaton(const PlainGrammar& grammar) { return Builder(grammar).run(); }

}  // namespace modelcc::fence::detail

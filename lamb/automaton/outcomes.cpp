// A glance knows only its last state. What that state accepts matches up to there. What an earlier state accepted,
// and this one does not, is stale: it has a shorter match. The state does not say by which path it was reached, so
//
//   stale(next) = the union, over all transitions into it, of (stale(current) + accepts(current)) - accepts(next)
//
// which is found as a least fixed point. A guarded literal is left out where the transition itself rules it out, so
// keywords do not make identifiers unsure. A state in doubt ends the glance, and passes nothing on.
#include "lamb/automaton/outcomes.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <map>
#include <utility>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {
namespace {

using Labels = std::vector<std::uint32_t>;  // in ascending order

bool has(const Labels& labels, std::uint32_t label) { return std::binary_search(labels.begin(), labels.end(), label); }

Labels united(const Labels& a, const Labels& b) {
  Labels both;
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

class OutcomeFinder {
 public:
  OutcomeFinder(const Dfa& dfa, TablesOf<Store>& tables)
      : dfa_(dfa), tables_(tables), identifier_(tables.token_count()), stale_(dfa.state_count()) {}

  void run() {
    const Labels at_line_end =
        united(tokens_accepted(start_state), tokens_where([](Rule rule) { return rule.is(Rule::line_end); }));
    add_outcome({}, at_line_end);                                                      // end_outcome
    add_outcome({}, tokens_where([](Rule rule) { return !rule.is(Rule::matcher); }));  // catch_all_outcome
    find_stale();
    for (std::uint32_t state = 0; state < dfa_.state_count(); ++state) {
      tables_.tokens.states[state].outcome = outcome_of(state);
    }
    for (std::uint32_t byte = 0; byte < byte_count; ++byte) tables_.openings.push_back(opening(byte, at_line_end));
  }

 private:
  // How the tokens that precede it leave a token.
  enum class Fate : std::uint8_t { kept, open, dropped };

  template <class Predicate>
  Labels tokens_where(Predicate holds) const {
    Labels tokens;
    for (std::uint32_t token = 0; token < tables_.token_count(); ++token) {
      if (holds(tables_.rules[token])) tokens.push_back(token);
    }
    return tokens;
  }

  Labels tokens_accepted(std::uint32_t state) const {
    Labels tokens = dfa_.states[state].accepts;
    std::erase(tokens, identifier_);
    return tokens;
  }

  void find_stale() {
    std::vector<bool> queued(dfa_.state_count(), true);
    std::deque<std::uint32_t> queue;
    for (std::uint32_t state = start_state; state < dfa_.state_count(); ++state) queue.push_back(state);
    for (; !queue.empty(); queue.pop_front()) {
      const std::uint32_t state = queue.front();
      queued[state] = false;
      const Labels known = united(stale_[state], tokens_accepted(state));
      if (known.empty() || dfa_.states[state].in_doubt) continue;
      for (std::uint32_t column = 0; column < dfa_.class_count(); ++column) {
        const std::uint32_t next = dfa_.row(state)[column];
        if (next == dead_state || !pass_on(known, state, column) || queued[next]) continue;
        queued[next] = true;
        queue.push_back(next);
      }
    }
  }

  // True if that changes what is stale after the transition.
  bool pass_on(const Labels& known, std::uint32_t state, std::uint32_t column) {
    const std::uint32_t next = dfa_.row(state)[column];
    const Labels& accepted = dfa_.states[next].accepts;
    Labels& stale = stale_[next];
    const std::size_t before = stale.size();
    for (const std::uint32_t token : known) {
      if (has(accepted, token) || has(stale, token) || is_guarded_out(token, state, column)) continue;
      stale.insert(std::upper_bound(stale.begin(), stale.end(), token), token);
    }
    return stale.size() != before;
  }

  bool is_guarded_out(std::uint32_t token, std::uint32_t state, std::uint32_t column) const {
    if (!tables_.rules[token].is(Rule::guarded)) return false;
    if (has(dfa_.states[dfa_.row(state)[column]].accepts, identifier_)) return true;
    const std::uint8_t byte = dfa_.first_bytes[column];
    return byte < 0x80 && is_xid_continue(byte) && has(dfa_.states[state].accepts, token);
  }

  std::uint32_t outcome_of(std::uint32_t state) {
    if (state == dead_state || dfa_.states[state].in_doubt) return catch_all_outcome;
    Labels longest = tokens_accepted(state);
    if (state == start_state) return shared_outcome({}, longest);
    if (std::ranges::any_of(longest, [&](std::uint32_t token) { return tables_.rules[token].is(Rule::literal); })) {
      std::erase_if(longest, [&](std::uint32_t token) { return tables_.rules[token].is(Rule::excludes_keywords); });
    }
    Labels sure;
    Labels unsure;
    for (const std::uint32_t token : united(longest, stale_[state])) {
      const Fate fate = fate_of(token, longest);
      if (fate != Fate::dropped) (fate == Fate::kept && has(longest, token) ? sure : unsure).push_back(token);
    }
    return shared_outcome(sure, unsure);
  }

  Fate fate_of(std::uint32_t token, const Labels& longest) const {
    Fate fate = Fate::kept;
    for (const TokenType rival : tables_.rules[token].preceded_by.of(tables_.types)) {
      const bool matches = has(longest, raw(rival));
      if (matches && !tables_.is_checked(rival)) return Fate::dropped;
      if (matches || tables_.is_matcher(rival)) fate = Fate::open;
    }
    return fate;
  }

  std::uint32_t opening(std::uint32_t byte, const Labels& at_line_end) {
    const auto settled = [](std::uint32_t outcome) { return outcome << Tables::opening_shift; };
    const std::uint32_t next = dfa_.next(start_state, byte);
    if (tables_.has_line_end != 0 && (byte == '\n' || byte == '\r')) {
      return settled(next == dead_state ? shared_outcome({}, at_line_end) : catch_all_outcome);
    }
    if (next == dead_state) return settled(tables_.tokens.states[start_state].outcome);
    const State& state = tables_.tokens.states[next];
    return state.class_count == 0 && byte != tables_.point ? settled(state.outcome) : next;
  }

  std::uint32_t shared_outcome(const Labels& sure, const Labels& unsure) {
    const auto [place, is_new] = shared_.try_emplace({sure, unsure}, tables_.outcome_count());
    if (is_new) add_outcome(sure, unsure);
    return place->second;
  }

  void add_outcome(const Labels& sure, const Labels& unsure) {
    tables_.outcomes.push_back({add_types(sure), add_types(unsure)});
  }

  Range add_types(const Labels& tokens) {
    const auto first = static_cast<std::uint32_t>(tables_.types.size());
    for (const std::uint32_t token : tokens) tables_.types.push_back(TokenType{token});
    return {first, static_cast<std::uint32_t>(tokens.size())};
  }

  const Dfa& dfa_;
  TablesOf<Store>& tables_;
  std::uint32_t identifier_;   // the label of Specification::identifier
  std::vector<Labels> stale_;  // by state
  std::map<std::pair<Labels, Labels>, std::uint32_t> shared_;
};

}  // namespace

void add_outcomes(const Dfa& tokens, TablesOf<Store>& tables) { OutcomeFinder(tokens, tables).run(); }

}  // namespace modelcc::lamb::detail

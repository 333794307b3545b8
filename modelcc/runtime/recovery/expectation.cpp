#include "modelcc/runtime/recovery/expectation.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "modelcc/runtime/recovery/exits.hpp"
#include "modelcc/runtime/recovery/recovery.hpp"
#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::EdgeId;
using fence::detail::StateId;

// Stands for the token to come. It keeps the place from being the end of the input, where line ends are skipped.
constexpr char placeholder = '\x01';

class Foresight {
 public:
  Foresight(const Parser& parser, fence::detail::Job& job, const fence::detail::Chart& chart)
      : parser_(parser), tables_(parser.grammar), job_(job), chart_(chart), exits_(tables_) {}

  Expectation at(const Site& site) {
    for (const VertexId head : site.heads) {
      const StateId state = chart_[head].state;
      for (const fence::detail::Shift& shift : tables_[state].shifts.of(tables_.shifts)) {
        if (follow(head, shift.target)) tokens_.insert(type_of(shift.terminal));
      }
      // A reference may begin with a part that has no text.
      for (const fence::detail::Reduction& reduction : tables_[state].reductions.of(tables_.reductions)) {
        const fence::detail::Production& production = tables_[reduction.production];
        if (production.length == 0) follow(head, tables_.after(state, production));
      }
    }
    return {{tokens_.begin(), tokens_.end()}, {references_.begin(), references_.end()}};
  }

 private:
  // Goes through all that can begin with a move from the head, up to the productions that began earlier. If any of
  // those can be finished, it notes the references on the way and returns true.
  bool follow(VertexId head, StateId first) {
    bool fits = tables_.counters.empty();
    std::vector<StateId> states{first};
    std::vector<ShapeId> references;
    for (std::size_t i = 0; i < states.size() && (!fits || parser_.plan.has(Plan::has_ids)); ++i) {
      fits = fits || states[i] == tables_.accept;
      for (const Exit exit : exits_.of(states[i])) {
        const fence::detail::Production& production = tables_[exit.production];
        if (exit.depth > 1) {
          fits = fits || passes_tally(head, production, exit.depth - 1);
          continue;
        }
        const Action& action = parser_.plan[ActionId{production.traits.action}];
        if (action.kind == Action::Kind::reference) references.push_back(ShapeId{action.subject});
        const StateId next = tables_.after(chart_[head].state, production);
        if (std::ranges::count(states, next) == 0) states.push_back(next);
      }
    }
    if (fits) references_.insert(references.begin(), references.end());
    return fits;
  }

  // The grammar lets a free-order member come again, and a list go on for ever. `read` items lie on the head's stacks.
  bool passes_tally(VertexId head, const fence::detail::Production& production, std::uint32_t read) {
    if (production.traits.tally_steps.count == 0) return true;
    std::set<VertexId> vertices{head};
    for (; read != 0; --read) {
      for (const VertexId vertex : std::exchange(vertices, {})) {
        for (EdgeId edge = chart_[vertex].edges; edge != none<EdgeId>; edge = chart_[edge].next) {
          job_.budget.spend(1);
          fence::detail::Tally tally = chart_[edge].tally;
          if (read == 1 && job_.tallies.advance(production.traits, tally)) return true;
          vertices.insert(chart_[edge].to);
        }
      }
    }
    return false;
  }

  const Parser& parser_;
  const fence::detail::Tables& tables_;
  fence::detail::Job& job_;
  const fence::detail::Chart& chart_;
  Exits exits_;
  std::set<TokenType> tokens_;
  std::set<ShapeId> references_;
};

Expectation expectation_of(const Parser& parser, fence::detail::Job& job, std::uint32_t offset) {
  fence::detail::Chart chart(job);
  chart.begin();
  chart.run();
  Recovery recovery(parser, job, chart, offset);
  while (recovery.impasse() != nullptr) recovery.pass();
  const std::optional<Site>& site = recovery.goal_site();
  return site ? Foresight(parser, job, chart).at(*site) : Expectation{};
}

}  // namespace

Expectation expectation_at(const Workbench& bench, const Site& site) {
  return Foresight(bench.parser, bench.job, bench.trials.chart()).at(site);
}

Expectation expectation_at(const Parser& parser, std::string_view text, std::uint32_t offset, const Options& options) {
  const std::string before = std::string(text.substr(0, offset)) + placeholder;
  const UserTokens tokens(parser);
  fence::detail::Job job(parser.grammar, parser.lexicon, before, &tokens, tokens.skips(),
                         {work_limit(options, before.size()), memory_limit(options, before.size()),
                          std::min<std::uint64_t>(options.max_depth, no_index)});
  try {
    return expectation_of(parser, job, static_cast<std::uint32_t>(before.size() - 1));
  } catch (const fence::detail::LimitReached&) {
    return {};
  }
}

}  // namespace modelcc::detail

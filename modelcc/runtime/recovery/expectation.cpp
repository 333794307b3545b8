#include "modelcc/runtime/recovery/expectation.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <string>

#include "modelcc/runtime/recovery/recovery.hpp"
#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::StateId;

// Stands for the token to come. It keeps the place from being the end of the input, where line ends are skipped.
constexpr char placeholder = '\x01';
constexpr std::size_t most_symbols_of_reference = 12;

// Tries the stacks that can grow on a state, until one is reduced to a reference that lies right on it.
void add_references(const Parser& parser, StateId base, std::set<ShapeId>& references) {
  const fence::detail::Tables& tables = parser.grammar;
  using Stack = std::vector<StateId>;
  std::deque<Stack> queue{{base}};
  std::set<std::tuple<StateId, StateId, std::size_t>> seen;
  const auto push = [&](const Stack& from, std::size_t kept, StateId state) {
    if (kept > most_symbols_of_reference || !seen.emplace(from[kept - 1], state, kept).second) return;
    queue.emplace_back(from.begin(), from.begin() + static_cast<std::ptrdiff_t>(kept)).push_back(state);
  };
  for (; !queue.empty(); queue.pop_front()) {
    const Stack& stack = queue.front();
    const fence::detail::State& top = tables[stack.back()];
    for (const fence::detail::Shift& shift : top.shifts.of(tables.shifts)) push(stack, stack.size(), shift.target);
    for (const fence::detail::Reduction& reduction : top.reductions.of(tables.reductions)) {
      const fence::detail::Production& production = tables[reduction.production];
      if (production.length >= stack.size()) continue;
      const std::size_t kept = stack.size() - production.length;
      const Action& action = parser.plan[ActionId{production.traits.action}];
      if (kept == 1 && action.kind == Action::Kind::reference) references.insert(ShapeId{action.subject});
      push(stack, kept, tables.after(stack[kept - 1], production));
    }
  }
}

Expectation expectation_of(const Parser& parser, fence::detail::Job& job, std::uint32_t offset) {
  fence::detail::Chart chart(job);
  chart.begin();
  chart.run();
  Recovery recovery(parser, job, chart, offset);
  while (recovery.impasse() != nullptr) recovery.pass();
  const std::optional<Site>& site = recovery.goal_site();
  if (!site) return {};
  std::set<ShapeId> references;
  if (parser.plan.has(Plan::has_ids)) {
    for (const VertexId head : site->heads) add_references(parser, chart[head].state, references);
  }
  return {recovery.bench().trials.expected(*site), {references.begin(), references.end()}};
}

}  // namespace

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

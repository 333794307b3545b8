#include "modelcc/runtime/session/referee.hpp"

#include <cmath>

#include "modelcc/fence/detail/machine.hpp"
#include "modelcc/runtime/tree/tree_builder.hpp"

namespace modelcc::detail {

using fence::detail::ExplicitGraph;
using fence::detail::Reading;
using fence::detail::Verdict;

void Referee::learn_definitions(ExplicitGraph& graph, fence::detail::NodeId root) {
  if (!definitions_) definitions_.emplace(parser_, job_, graph, root);
}

Verdict Referee::judge(ExplicitGraph& graph, Reading reading, bool only) {
  const fence::detail::Production& production =
      parser_.grammar[parser_.grammar[graph.derive(reading).place].production];
  const Action& action = parser_.plan[ActionId{production.traits.action}];
  if (action.kind == Action::Kind::reference && !definitions_) throw fence::detail::Undecidable{};
  if (action.kind == Action::Kind::reference || parser_.code == nullptr) return judge_tree(graph, reading, action);
  Verdict verdict = judge_objects(graph, reading, only);
  if (production.traits.has(fence::detail::Traits::weighed)) verdict.weight = std::log(builder_.latest_weight);
  return verdict;
}

// The deterministic engine may be in the middle of its own reading, so the builder is left as it was found.
Verdict Referee::judge_objects(ExplicitGraph& graph, Reading reading, bool only) {
  const double probability = std::exchange(builder_.probability, 1);
  ObjectSink sink(*parser_.code, builder_, passed_);
  fence::detail::Machine<ObjectSink> machine(job_, sink);
  const bool passes = graph.walk(reading, machine);
  if (passes && only) passed_.keep(reading.node, machine.top());
  builder_.probability = probability;
  return passes ? Verdict{} : refuse(std::exchange(builder_.refusals, {}).front(), reading);
}

Verdict Referee::judge_tree(ExplicitGraph& graph, Reading reading, const Action& action) {
  TreeBuilder builder(parser_, job_.scanner.text(), job_.budget);
  fence::detail::Machine<TreeBuilder> machine(job_, builder);
  if (!graph.walk(reading, machine)) return refuse(builder.refusals().front(), reading);
  if (action.kind != Action::Kind::reference || definitions_->has(builder.tree(), machine.top().value)) return {};
  const Value& reference = builder.tree()[machine.top().value];
  return refuse({ErrorKind::unresolved, reference.begin, reference.end, action.subject}, reading);
}

// Only the cause of a node's first reading is ever asked for.
Verdict Referee::refuse(const Refusal& refusal, Reading reading) {
  if (reading.rank == 0) causes_.push_back(refusal);
  return {false, 0, static_cast<std::uint32_t>(causes_.size() - 1)};
}

}  // namespace modelcc::detail

#include "modelcc/runtime/recovery/salvage.hpp"

#include "modelcc/fence/detail/machine.hpp"
#include "modelcc/runtime/tree/names.hpp"
#include "modelcc/runtime/tree/tree_builder.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::ExplicitGraph;
using fence::detail::NodeId;

// A text with more mistakes is hardly in this language.
constexpr std::size_t most_repairs = 1000;
// The steps that preferences may take, for each node of the forest.
constexpr std::uint64_t work_of_preferences = 64;

class Indulgence final : public fence::detail::Judge {
 public:
  fence::detail::Verdict judge(ExplicitGraph& /*graph*/, fence::detail::Reading /*reading*/, bool /*only*/) override {
    return {};
  }
  void forget() override {}
};

// False if they leave no reading, or cost too much.
bool apply_preferences(ExplicitGraph& graph, fence::detail::Budget& budget, NodeId root) {
  const std::uint64_t work = budget.work();
  budget.allow_work(work_of_preferences * graph.forest().size());
  bool has_reading = false;
  try {
    has_reading = graph.enforce(root) != 0;
  } catch (const fence::detail::LimitReached&) {
    has_reading = false;
  }
  budget.allow_work(work);
  return has_reading;
}

}  // namespace

NodeId repaired_root(Recovery& recovery) {
  for (std::size_t repairs = 0; recovery.impasse() != nullptr && repairs < most_repairs; ++repairs) recovery.pass();
  if (recovery.impasse() != nullptr) recovery.give_up();
  return recovery.root();
}

std::optional<Tree> salvage_tree(const Parser& parser, fence::detail::Job& job, fence::detail::Forest& forest,
                                 NodeId root) {
  if (root == none<NodeId>) return std::nullopt;
  Indulgence judge;
  ExplicitGraph preferred(parser.grammar, forest, job.budget, judge, ExplicitGraph::Purpose::one);
  ExplicitGraph plain(parser.grammar, forest, job.budget, judge, ExplicitGraph::Purpose::one);
  ExplicitGraph& graph = apply_preferences(preferred, job.budget, root) ? preferred : plain;

  TreeBuilder builder(parser, job.scanner.text(), job.budget, true);
  builder.be_lenient();
  fence::detail::Machine<TreeBuilder> machine(job, builder);
  if (!graph.walk({root}, machine)) return std::nullopt;
  Tree tree = builder.finish(machine.top());
  if (parser.plan.has(Plan::has_ids)) const Names resolved(parser.language, tree, job.budget);
  return tree;
}

}  // namespace modelcc::detail

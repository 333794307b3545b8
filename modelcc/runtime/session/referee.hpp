// The hard rules that only a built reading can show: constraints, repeated elements, and ids that nothing defines.
#pragma once

#include <optional>
#include <vector>

#include "modelcc/runtime/objects/object_sink.hpp"
#include "modelcc/runtime/session/definitions.hpp"

namespace modelcc::detail {

class Referee final : public fence::detail::Judge {
 public:
  Referee(const Parser& parser, fence::detail::Job& job, Builder& builder, Passed& passed)
      : parser_(parser), job_(job), builder_(builder), passed_(passed) {}

  fence::detail::Verdict judge(fence::detail::ExplicitGraph& graph, fence::detail::Reading reading, bool only) override;
  void forget() override { passed_.clear(); }

  // Until this is called, no reference can be judged.
  void learn_definitions(fence::detail::ExplicitGraph& graph, fence::detail::NodeId root);
  const std::optional<Definitions>& definitions() const { return definitions_; }
  const Refusal& cause(std::uint32_t index) const { return causes_[index]; }

 private:
  fence::detail::Verdict judge_objects(fence::detail::ExplicitGraph& graph, fence::detail::Reading reading, bool only);
  fence::detail::Verdict judge_tree(fence::detail::ExplicitGraph& graph, fence::detail::Reading reading,
                                    const Action& action);
  fence::detail::Verdict refuse(const Refusal& refusal, fence::detail::Reading reading);

  const Parser& parser_;
  fence::detail::Job& job_;
  Builder& builder_;
  Passed& passed_;
  std::optional<Definitions> definitions_;
  std::vector<Refusal> causes_;
};

}  // namespace modelcc::detail

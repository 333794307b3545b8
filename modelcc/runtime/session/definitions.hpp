// The ids that any reading of an ambiguous text defines. A reference to any other id is discarded before preferences.
#pragma once

#include <string>
#include <unordered_set>

#include "modelcc/detail/parser.hpp"
#include "modelcc/fence/detail/explicit_graph.hpp"
#include "modelcc/fence/detail/job.hpp"
#include "modelcc/runtime/tree/names.hpp"

namespace modelcc::detail {

class Definitions {
 public:
  Definitions(const Parser& parser, fence::detail::Job& job, fence::detail::ExplicitGraph& graph,
              fence::detail::NodeId root);

  bool has(const Tree& tree, ValueId reference) const;
  // The text of each id that a reference to the class could name.
  std::vector<std::string_view> spellings(ClassId target) const;

 private:
  class Finder;

  IdKeys keys_;
  std::unordered_set<std::string> defined_;
  std::vector<std::pair<ClassId, std::string_view>> spellings_;
};

}  // namespace modelcc::detail

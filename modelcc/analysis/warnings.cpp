#include "modelcc/analysis/warnings.hpp"

#include "modelcc/analysis/warn/searches.hpp"

namespace modelcc::analysis {

std::vector<Diagnostic> find_warnings(const Model& model, const std::vector<Definition>& definitions) {
  if (definitions.empty()) return {};
  const Hierarchy hierarchy(model);
  const Precedence precedence(hierarchy);
  std::vector<Reach> reaches;
  Report report;
  Survey survey{model, hierarchy, precedence, reaches, {}, {}, report};
  for (const ClassIndex root : hierarchy.roots()) {
    const Reach& reach = reaches.emplace_back(find_reach(hierarchy, root));
    survey.read.insert(reach.read.begin(), reach.read.end());
    survey.named.insert(reach.named.begin(), reach.named.end());
  }

  warn_of_unread(survey);
  warn_of_idle_attributes(survey);
  for (const Definition& definition : definitions) warn_of_hidden_tokens(definition, report);

  std::vector<Diagnostic> warnings;
  report.append_to(warnings, Diagnostic::Severity::warning);
  return warnings;
}

}  // namespace modelcc::analysis

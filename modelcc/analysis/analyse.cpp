// The model is checked as a whole first, so that every mistake is found in one run and the builders may assume none.
#include <algorithm>

#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/definition.hpp"
#include "modelcc/analysis/tables/classes.hpp"

namespace modelcc::analysis {
namespace {

bool has_errors(const std::vector<Diagnostic>& diagnostics) {
  return std::ranges::count(diagnostics, Diagnostic::Severity::error, &Diagnostic::severity) != 0;
}

void check(const Hierarchy& hierarchy, const std::vector<Reach>& reaches, Report& report) {
  Subject subject{hierarchy.model(), hierarchy, reaches, {}, {}, report};
  for (const Reach& reach : reaches) {
    subject.read.insert(reach.read.begin(), reach.read.end());
    subject.with_members.insert(reach.with_members.begin(), reach.with_members.end());
  }
  check_arguments(subject);
  check_classes(subject);
  for (const ClassIndex index : subject.with_members) {
    for (const Field& field : hierarchy.fields(index)) {
      if (check_member_type(subject, field)) check_member_attributes(subject, *field.member);
    }
    check_positions(subject, index);
  }
  check_termination(subject);
}

}  // namespace

std::vector<Definition> analyse(const Model& model, std::vector<Diagnostic>& diagnostics) {
  const Hierarchy hierarchy(model);
  const Precedence precedence(hierarchy);
  std::vector<Reach> reaches;
  for (const ClassIndex root : hierarchy.roots()) reaches.push_back(find_reach(hierarchy, root));

  Report report;
  // An earlier error may be the very reason why there is no root.
  if (reaches.empty() && !has_errors(diagnostics)) {
    report.add({},
               "no class is marked `root`; write `struct [[modelcc::root]] Name` for the class that a whole text is");
  }
  check(hierarchy, reaches, report);
  precedence.report_cycles(report);
  report.append_to(diagnostics, Diagnostic::Severity::error);
  if (has_errors(diagnostics)) return {};

  std::vector<Definition> definitions;
  definitions.reserve(reaches.size());
  for (const Reach& reach : reaches) definitions.push_back(build_definition(hierarchy, precedence, reach));
  return definitions;
}

}  // namespace modelcc::analysis

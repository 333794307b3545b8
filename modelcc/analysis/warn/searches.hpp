// The searches behind find_warnings.
#pragma once

#include <set>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/analysis/precedence.hpp"
#include "modelcc/analysis/reach.hpp"
#include "modelcc/analysis/report.hpp"

namespace modelcc::analysis {

// A model that has no mistakes, with all its roots.
struct Survey {
  const Model& model;
  const Hierarchy& hierarchy;
  const Precedence& precedence;
  const std::vector<Reach>& reaches;
  std::set<ClassIndex> read;   // by any root
  std::set<ClassIndex> named;  // likewise
  Report& report;
};

void warn_of_unread(const Survey& survey);
void warn_of_idle_attributes(const Survey& survey);
void warn_of_hidden_tokens(const Definition& definition, Report& report);

}  // namespace modelcc::analysis

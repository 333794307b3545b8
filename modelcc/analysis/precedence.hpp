// The `precedes` relation between classes. A class wins over those that it names and their subclasses, itself aside,
// and over all that these win over, whether or not the classes on the way are ever read.
#pragma once

#include "modelcc/analysis/graph.hpp"
#include "modelcc/analysis/hierarchy.hpp"
#include "modelcc/analysis/report.hpp"

namespace modelcc::analysis {

class Precedence {
 public:
  explicit Precedence(const Hierarchy& hierarchy);

  // In order of definition.
  Classes losers(ClassIndex winner) const;
  bool wins(ClassIndex winner, ClassIndex loser) const { return contains(closure_[raw(winner)], raw(loser)); }

  void report_cycles(Report& report) const;

 private:
  const Hierarchy& hierarchy_;
  Graph direct_;
  Graph closure_;
};

}  // namespace modelcc::analysis

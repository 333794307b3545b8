// The search for a model's mistakes. A message never names the root or subclass that led to it, so that a mistake
// which several lead to is reported once.
#pragma once

#include <set>
#include <vector>

#include "modelcc/analysis/hierarchy.hpp"
#include "modelcc/analysis/reach.hpp"
#include "modelcc/analysis/report.hpp"

namespace modelcc::analysis {

// What is being checked.
struct Subject {
  const Model& model;
  const Hierarchy& hierarchy;
  const std::vector<Reach>& reaches;
  std::set<ClassIndex> read;          // by any root
  std::set<ClassIndex> with_members;  // likewise
  Report& report;
};

// The values of arguments: patterns, delimiters, numbers, and the spellings of enumerators.
void check_arguments(const Subject& subject);

// Whether classes can be made and destroyed, and whether their attributes suit them.
void check_classes(const Subject& subject);
// A class that a root or an owning pointer makes a choice of.
void check_choice(const Subject& subject, ClassIndex base, Type::Kind pointer);

// False if the member cannot be read at all, so that its attributes are not worth checking.
bool check_member_type(const Subject& subject, const Field& field);
void check_member_attributes(const Subject& subject, const annotations::Member& member);
void check_positions(const Subject& subject, ClassIndex index);

// Classes that no finite text matches.
void check_termination(const Subject& subject);

}  // namespace modelcc::analysis

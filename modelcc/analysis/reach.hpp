// The classes that make up the language of one root.
#pragma once

#include <set>

#include "modelcc/analysis/hierarchy.hpp"

namespace modelcc::analysis {

// Each set holds the one before it.
struct Reach {
  ClassIndex root{};
  std::set<ClassIndex> read;          // the text can hold objects of exactly these
  std::set<ClassIndex> with_members;  // and the targets of references
  std::set<ClassIndex> named;         // and the bases of all these
};

// Works on a model with mistakes too: it passes over what cannot be read.
Reach find_reach(const Hierarchy& hierarchy, ClassIndex root);

}  // namespace modelcc::analysis

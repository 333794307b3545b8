// Fills the tables of one root's language, class by class.
#pragma once

#include "modelcc/analysis/definition.hpp"
#include "modelcc/analysis/precedence.hpp"
#include "modelcc/analysis/reach.hpp"

namespace modelcc::analysis {

// The model has passed its checks.
Definition build_definition(const Hierarchy& hierarchy, const Precedence& precedence, const Reach& reach);

}  // namespace modelcc::analysis

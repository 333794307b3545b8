// What two readings of an example mean for the model.
#pragma once

#include "modelcc/detail/source.hpp"
#include "modelcc/runtime/tree/tree.hpp"
#include "modelcc/workbench/check/check.hpp"

namespace modelcc::workbench {

// `knows_names`: the references of both readings have been resolved.
Ambiguity explain(const analysis::Definition& definition, const detail::Source& source, const detail::Tree& first,
                  const detail::Tree& second, bool knows_names);

}  // namespace modelcc::workbench

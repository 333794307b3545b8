// What is allowed in a model, but is most likely not what its author meant.
#pragma once

#include <vector>

#include "modelcc/analysis/definition.hpp"

namespace modelcc::analysis {

// Classes that can never be read, tokens that skipped text hides, and attributes with no effect, in the order of the
// source. `definitions` is all that `analyse` made of `model`: what serves one root is not warned of for another.
std::vector<annotations::Diagnostic> find_warnings(const annotations::Model& model,
                                                   const std::vector<Definition>& definitions);

}  // namespace modelcc::analysis

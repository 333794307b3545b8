// Turns Clang's declarations into plain data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "annotations/reader/mapping.hpp"
#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

// The headers exist, and the flags are fit for Clang.
std::optional<Model> build_model(const std::vector<std::string>& headers, const std::vector<std::string>& flags,
                                 const std::vector<MappingLine>& mapping, std::vector<Diagnostic>& diagnostics);

}  // namespace modelcc::annotations

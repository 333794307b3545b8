// The default initialiser of a member as JSON, for parsing with no compile step.
#pragma once

#include <optional>
#include <string>

#include "annotations/reader/frontend/declarations.hpp"

namespace modelcc::annotations {

// Whether a default initialiser or the default constructor may give the member a value.
bool has_initializer(const clang::FieldDecl& field);

// What to_json writes for this member of a new object. Nothing if only running code could tell.
std::optional<std::string> initial_json(const clang::FieldDecl& field, Compiler& compiler,
                                        const Declarations& declarations);

}  // namespace modelcc::annotations

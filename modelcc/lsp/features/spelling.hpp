// How to write a reference to a definition.
#pragma once

#include <string>

#include "modelcc/lsp/document/outline.hpp"

namespace modelcc::detail::lsp {

// The ids that it has as an object of class `as`, in its own words and without comments.
std::string spell_reference(const Outline& outline, ValueId definition, ClassId as);

}  // namespace modelcc::detail::lsp

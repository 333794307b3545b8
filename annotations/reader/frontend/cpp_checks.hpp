// Mistakes that would keep generated code from compiling or linking, and that the plain data of a model cannot show.
#pragma once

#include <vector>

#include "annotations/reader/frontend/declarations.hpp"

namespace modelcc::annotations {

// A base that generated code never converts to: it has no members, virtual methods or methods with attributes.
bool is_inert_base(const clang::CXXRecordDecl& base, const Declarations& declarations);

// For a class that is read from text.
void check_class(const clang::CXXRecordDecl& record, Compiler& compiler, const Declarations& declarations,
                 std::vector<Diagnostic>& diagnostics);

// The generated source is a second file that includes the headers, so what they define has to be inline.
void check_definitions(const Compiler& compiler, std::vector<Diagnostic>& diagnostics);

}  // namespace modelcc::annotations

// Which classes make up the model.
#pragma once

#include <optional>
#include <vector>

#include "annotations/reader/frontend/declarations.hpp"

namespace modelcc::annotations {

struct ReachedClass {
  const clang::CXXRecordDecl* record = nullptr;  // its definition, if it has one
  bool is_parsed = true;                         // false if only converters make it
};

// The roots and all that they reach, in order of definition, bases first.
// Nothing if a template cannot be instantiated, or has no end of instances.
std::optional<std::vector<ReachedClass>> reach_classes(Compiler& compiler, Declarations& declarations,
                                                       std::vector<Diagnostic>& diagnostics);

// Its direct bases, without modelcc::Pooled and those of the standard library.
std::vector<const clang::CXXRecordDecl*> model_bases_of(const clang::CXXRecordDecl& record);

// Whether the type of this member is left unread, because the member or its class is marked `ignore`.
bool is_ignored(const clang::FieldDecl& field, const Declarations& declarations);

}  // namespace modelcc::annotations

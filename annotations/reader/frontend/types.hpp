// What a C++ type is to a model, and what it is called.
#pragma once

#include <clang/AST/ASTContext.h>
#include <clang/AST/DeclCXX.h>

#include <string>
#include <vector>

#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

struct Shape {
  Type::Kind kind = Type::Kind::other;
  std::vector<clang::QualType> arguments = {};
  std::size_t length = 0;
  bool descending = false;
};

Shape shape_of(clang::QualType type);
bool is_list(Type::Kind kind);
bool is_map(Type::Kind kind);

// What a member's token may stand for: its type, then those inside its optionals, lists, map values, and pointers to
// what is no class.
std::vector<clang::QualType> spine_of(clang::QualType type);

// In namespace std, or in one that the implementation reserves.
bool is_from_library(const clang::Decl& declaration);
bool is_named(const clang::NamedDecl* declaration, llvm::StringRef top_namespace, llvm::StringRef name);

// Names for people.
std::string spelling_of(clang::QualType type, const clang::ASTContext& context);
std::string qualified_name_of(const clang::TagDecl& declaration);
std::string short_name_of(const clang::TagDecl& declaration);

// Names for generated code, which mean the same in any namespace.
std::string cpp_name_of(const clang::NamedDecl& declaration);
std::string cpp_name_of(const clang::TemplateArgument& argument, const clang::ASTContext& context);

bool befriends_access(const clang::CXXRecordDecl& record);
// Whether a member is public, or its class befriends modelcc::Access.
bool is_accessible(const clang::Decl& declaration);
// The class that keeps modelcc::Access from naming this declaration, if there is one.
const clang::CXXRecordDecl* hider_of(const clang::NamedDecl& declaration);

}  // namespace modelcc::annotations

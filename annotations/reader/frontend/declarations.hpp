// The attributes of each declaration: those in the headers, changed by a mapping, and checked.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "annotations/reader/frontend/compiler.hpp"
#include "annotations/reader/mapping.hpp"

namespace modelcc::annotations {

class Declarations {
 public:
  // Reports the mistakes in every attribute, whether a root reaches it or not. Only the arguments of those in
  // templates wait for an instance.
  Declarations(Compiler& compiler, const std::vector<MappingLine>& mapping, std::vector<Diagnostic>& diagnostics);

  // The target of a class argument is not yet an index of the model: it is one for `target`.
  const Attributes& attributes(const clang::NamedDecl& declaration);
  const clang::CXXRecordDecl& target(const Argument& argument) const;

  // These do not look at arguments, so they also work on a template.
  bool has(const clang::NamedDecl& declaration, std::string_view name) const;
  bool has_any(const clang::NamedDecl& declaration) const { return !written_on(declaration).empty(); }

 private:
  using Written = std::vector<WrittenAttribute>;

  void place_occurrences();
  void place_line(const MappingLine& line);
  Written written_on(const clang::NamedDecl& declaration) const;
  bool suits_method(const WrittenAttribute& attribute, const clang::CXXMethodDecl& method);

  Compiler& compiler_;
  std::vector<Diagnostic>& diagnostics_;
  std::vector<const clang::NamedDecl*> bearers_;
  std::vector<const clang::CXXRecordDecl*> targets_;
  // All by canonical declaration.
  std::map<const clang::Decl*, Written> in_headers_;
  std::map<const clang::Decl*, std::vector<Written>> in_mapping_;
  std::map<const clang::Decl*, Attributes> checked_;
};

}  // namespace modelcc::annotations

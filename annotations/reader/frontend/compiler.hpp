// One run of Clang over the headers, kept open so that attribute arguments can be parsed in it afterwards.
#pragma once

#include <clang/AST/ASTContext.h>
#include <clang/AST/DeclCXX.h>

#include <memory>
#include <string>
#include <vector>

#include "annotations/reader/attribute_table.hpp"
#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

// A modelcc attribute in the headers, with the declarations that it stands on: none if it is misplaced.
struct Occurrence {
  WrittenAttribute attribute;
  std::vector<const clang::Decl*> declarations;
};

// A piece of C++ parsed after the headers. If it is not valid it is null, and `error` may hold Clang's words.
struct Fragment {
  const clang::Expr* expression = nullptr;
  clang::QualType type;
  std::string error;
};

class Compiler {
 public:
  // In the text of a probe, this word stands for the type given as its subject.
  static constexpr const char* subject_word = "__modelcc_subject";

  // Null if the headers, which must exist, are not valid C++.
  static std::unique_ptr<Compiler> parse(const std::vector<std::string>& headers, const std::vector<std::string>& flags,
                                         std::vector<Diagnostic>& diagnostics);
  virtual ~Compiler() = default;

  virtual clang::ASTContext& context() const = 0;
  virtual const std::vector<Occurrence>& occurrences() const = 0;
  virtual std::vector<std::string> files() const = 0;
  virtual Location locate(clang::SourceLocation place) const = 0;

  // Names are looked up from `scope`, whatever their access.
  virtual Fragment constant(const std::string& text, const clang::DeclContext& scope) = 0;
  virtual Fragment type(const std::string& text, const clang::DeclContext& scope) = 0;
  virtual Fragment probe(const std::string& text, const clang::DeclContext& scope, clang::QualType subject) = 0;
  // Whether code in `scope` could write this expression, access included.
  virtual bool compiles(const std::string& text, const clang::DeclContext& scope, clang::QualType subject) = 0;
  virtual std::vector<const clang::NamedDecl*> lookup(const std::string& name, const clang::DeclContext& owner) = 0;

  // These instantiate what a template has left for later. The first gives the error if that fails.
  virtual std::string instantiate(const clang::TagDecl& declaration) = 0;
  virtual const clang::Expr* initializer(const clang::FieldDecl& field) = 0;
  virtual clang::QualType return_type(const clang::FunctionDecl& function) = 0;
};

}  // namespace modelcc::annotations

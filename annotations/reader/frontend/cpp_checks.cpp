#include "annotations/reader/frontend/cpp_checks.hpp"

#include <clang/AST/DeclFriend.h>
#include <clang/AST/DeclTemplate.h>
#include <clang/Basic/SourceManager.h>

#include <map>
#include <string>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/frontend/reach.hpp"
#include "annotations/reader/frontend/types.hpp"

namespace modelcc::annotations {
namespace {

using Kind = Type::Kind;
using Record = clang::CXXRecordDecl;

clang::QualType template_argument(clang::QualType instance, std::size_t index) {
  const auto* record = llvm::cast<clang::ClassTemplateSpecializationDecl>(instance->getAsCXXRecordDecl());
  return record->getTemplateArgs()[static_cast<unsigned>(index)].getAsType();
}

// One of the library's function objects, unless the user has specialised it.
bool is_plain(clang::QualType functor, llvm::StringRef name) {
  const auto* record = llvm::dyn_cast_or_null<clang::ClassTemplateSpecializationDecl>(functor->getAsCXXRecordDecl());
  if (!is_named(record, "std", name)) return false;
  return !record->isExplicitSpecialization() ||
         record->getASTContext().getSourceManager().isInSystemHeader(record->getLocation());
}

bool is_public(const Record& record) {
  const auto* owner = llvm::dyn_cast<Record>(record.getDeclContext());
  return owner == nullptr ||
         (record.getAccess() != clang::AS_private && record.getAccess() != clang::AS_protected && is_public(*owner));
}

bool has_defaulted_comparison(const Record& record) {
  return llvm::any_of(record.decls(), [](const clang::Decl* declaration) {
    if (const auto* named = llvm::dyn_cast<clang::FriendDecl>(declaration)) declaration = named->getFriendDecl();
    const auto* function = llvm::dyn_cast_or_null<clang::FunctionDecl>(declaration);
    return function != nullptr && function->isDefaulted() && function->getOverloadedOperator() == clang::OO_Spaceship;
  });
}

class ClassCheck {
 public:
  ClassCheck(Compiler& compiler, const Declarations& declarations, std::vector<Diagnostic>& diagnostics)
      : compiler_(compiler), declarations_(declarations), diagnostics_(diagnostics) {}

  void run(const Record& record) {
    check_name(record);
    check_bases(record);
    for (const clang::FieldDecl* field : record.fields()) {
      if (is_ignored(*field, declarations_)) continue;
      check_containers(*field, field->getType());
      const clang::ASTContext& context = compiler_.context();
      if (!field->isBitField() && context.getDeclAlign(field) < context.getTypeAlignInChars(field->getType())) {
        fail(*field,
             quote(field->getNameAsString()) + " is packed, so no reference can bind to it; remove the packing");
      }
    }
  }

 private:
  void fail(const clang::Decl& declaration, std::string message) {
    report(diagnostics_, compiler_.locate(declaration.getLocation()), std::move(message));
  }

  std::string name_of(clang::QualType type) const { return quote(spelling_of(type, compiler_.context())); }

  // `@` stands for the type.
  bool compiles(std::string text, clang::QualType type) {
    while (text.find('@') != std::string::npos) text.replace(text.find('@'), 1, Compiler::subject_word);
    return compiler_.compiles(text, *compiler_.context().getTranslationUnitDecl(), type);
  }

  void check_name(const Record& record) {
    if (const Record* hider = hider_of(record)) {
      fail(record, quote(qualified_name_of(record)) + " cannot be named from outside " + quote(short_name_of(*hider)) +
                       "; make it public, or add 'friend struct modelcc::Access;' there");
    } else if (declarations_.has(record, "root") && !is_public(record)) {
      fail(record, "the root " + quote(qualified_name_of(record)) + " cannot be named by its users; make it public");
    }
    const clang::Linkage linkage = record.getLinkageInternal();
    if (linkage == clang::Linkage::Internal || linkage == clang::Linkage::UniqueExternal) {
      fail(record, quote(short_name_of(record)) + (record.isInAnonymousNamespace() ? " is in" : " depends on") +
                       " an unnamed namespace, so it is another class in the generated parser than in your program; "
                       "give the namespace a name");
    }
  }

  void check_bases(const Record& record) {
    if (std::map<const Record*, bool> seen; const Record* base = repeated_base(record, seen)) {
      fail(record, quote(short_name_of(record)) + " inherits " + quote(short_name_of(*base)) +
                       " twice; inherit it once, or as a virtual base each time");
    }
    for (const clang::CXXBaseSpecifier& base : record.bases()) {
      const Kind kind = shape_of(base.getType()).kind;
      if (kind == Kind::class_ || kind == Kind::other) continue;
      report(diagnostics_, compiler_.locate(base.getBeginLoc()),
             "the base " + name_of(base.getType()) + " is not read; make it a member", Diagnostic::Severity::warning);
    }
  }

  // A base of which an object holds two copies, so that C++ cannot convert to it. `seen` holds each base met so far,
  // and whether it was met as a virtual one.
  const Record* repeated_base(const Record& record, std::map<const Record*, bool>& seen) const {
    for (const clang::CXXBaseSpecifier& specifier : record.bases()) {
      const Record* base = specifier.getType()->getAsCXXRecordDecl()->getDefinition();
      if (is_inert_base(*base, declarations_) || is_named(base, "modelcc", "Pooled")) continue;
      const auto [entry, is_new] = seen.emplace(base, specifier.isVirtual());
      if (!is_new && entry->second && specifier.isVirtual()) continue;
      if (const Record* repeated = is_new ? repeated_base(*base, seen) : base) return repeated;
    }
    return nullptr;
  }

  void check_containers(const clang::FieldDecl& field, clang::QualType type) {
    const Shape shape = shape_of(type);
    if (shape.kind == Kind::raw_pointer) return;
    for (const clang::QualType argument : shape.arguments) check_containers(field, argument);
    const bool is_ordered = shape.kind == Kind::set || shape.kind == Kind::map;
    if (!is_ordered && shape.kind != Kind::unordered_set && shape.kind != Kind::unordered_map) return;
    const clang::QualType key = shape.arguments.front();
    const clang::QualType functor = template_argument(type, shape.arguments.size());
    std::string problem = functor_problem(functor, key);
    if (problem.empty() && (is_plain(functor, "less") || is_plain(functor, "greater"))) {
      problem = comparison_problem(key, is_plain(functor, "less") ? "<" : ">");
    }
    if (problem.empty() && !is_ordered && is_plain(template_argument(type, shape.arguments.size() + 1), "equal_to")) {
      problem = comparison_problem(key, "==");
    }
    if (!problem.empty()) fail(field, quote(field.getNameAsString()) + " cannot hold its keys: " + problem);
  }

  // The parser fills a new container, and swaps it with the member.
  std::string functor_problem(clang::QualType functor, clang::QualType key) {
    const bool is_made = compiles("@()", functor);
    const Record* record = functor->getAsCXXRecordDecl();
    if (!is_made && is_plain(functor, "hash")) {
      return name_of(key) + " has no hash; specialise 'std::hash' for it, or use an ordered container";
    }
    if (!is_made || record == nullptr || is_named(record, "std", "function")) {
      return "a new " + name_of(functor) +
             " could not be called; use a class with an 'operator()' and a default "
             "constructor";
    }
    if (shape_of(key).kind == Kind::raw_pointer && !is_from_library(*record)) {
      return "references are stored before they point to anything, so " + name_of(functor) +
             " cannot look at them; remove it, or use a 'std::vector'";
    }
    return {};
  }

  // The library's own comparisons fail only once they are instantiated, so this asks about what they hold.
  std::string comparison_problem(clang::QualType key, const std::string& sign) {
    const Shape shape = shape_of(key);
    if (shape.kind == Kind::unique_ptr || shape.kind == Kind::shared_ptr || shape.kind == Kind::raw_pointer) return {};
    for (const clang::QualType argument : shape.arguments) {
      if (std::string problem = comparison_problem(argument, sign); !problem.empty()) return problem;
    }
    if (!shape.arguments.empty()) return {};
    if (!compiles("*static_cast<const @*>(nullptr) " + sign + " *static_cast<const @*>(nullptr)", key)) {
      return name_of(key) + " has no 'operator" + sign + "'; give it one, or use a 'std::vector'";
    }
    const Record* record = shape.kind == Kind::class_ ? key->getAsCXXRecordDecl()->getDefinition() : nullptr;
    const auto is_reference = [&](const clang::FieldDecl* field) { return declarations_.has(*field, "reference"); };
    if (record != nullptr && has_defaulted_comparison(*record) && llvm::any_of(record->fields(), is_reference)) {
      return name_of(key) + " compares its references, which are null when it is stored; use a 'std::vector'";
    }
    return {};
  }

  Compiler& compiler_;
  const Declarations& declarations_;
  std::vector<Diagnostic>& diagnostics_;
};

bool is_strong_definition(const clang::Decl& declaration) {
  clang::ASTContext& context = declaration.getASTContext();
  if (declaration.isTemplated() || declaration.isInvalidDecl()) return false;
  if (const auto* function = llvm::dyn_cast<clang::FunctionDecl>(&declaration)) {
    return function->isThisDeclarationADefinition() && !function->isDeleted() && !function->isInlined() &&
           function->isExternallyVisible() && !function->isWeak();
  }
  const auto* variable = llvm::dyn_cast<clang::VarDecl>(&declaration);
  return variable != nullptr && variable->isThisDeclarationADefinition() == clang::VarDecl::Definition &&
         !variable->isInline() && !variable->isWeak() &&
         context.GetGVALinkageForVariable(variable) == clang::GVA_StrongExternal;
}

void check_definitions_in(const clang::DeclContext& scope, const Compiler& compiler,
                          std::vector<Diagnostic>& diagnostics) {
  for (const clang::Decl* declaration : scope.decls()) {
    if (compiler.context().getSourceManager().isInSystemHeader(declaration->getLocation())) continue;
    if (llvm::isa<clang::NamespaceDecl, clang::LinkageSpecDecl>(declaration)) {
      check_definitions_in(*llvm::cast<clang::DeclContext>(declaration), compiler, diagnostics);
    } else if (is_strong_definition(*declaration)) {
      report(diagnostics, compiler.locate(declaration->getLocation()),
             quote(llvm::cast<clang::NamedDecl>(declaration)->getQualifiedNameAsString()) +
                 " would be defined twice, in your program and in the generated parser; mark it 'inline', or move it "
                 "to a source file",
             Diagnostic::Severity::warning);
    }
  }
}

}  // namespace

bool is_inert_base(const clang::CXXRecordDecl& base, const Declarations& declarations) {
  if (is_from_library(base)) return true;
  const auto is_called = [&](const clang::CXXMethodDecl* method) { return declarations.has_any(*method); };
  const auto is_inert = [&](const Record* above) { return is_inert_base(*above, declarations); };
  return base.isEmpty() && !is_named(&base, "modelcc", "Pooled") && llvm::none_of(base.methods(), is_called) &&
         llvm::all_of(model_bases_of(base), is_inert);
}

void check_class(const clang::CXXRecordDecl& record, Compiler& compiler, const Declarations& declarations,
                 std::vector<Diagnostic>& diagnostics) {
  ClassCheck(compiler, declarations, diagnostics).run(record);
}

void check_definitions(const Compiler& compiler, std::vector<Diagnostic>& diagnostics) {
  check_definitions_in(*compiler.context().getTranslationUnitDecl(), compiler, diagnostics);
}

}  // namespace modelcc::annotations

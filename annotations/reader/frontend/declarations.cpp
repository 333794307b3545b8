#include "annotations/reader/frontend/declarations.hpp"

#include <clang/AST/DeclTemplate.h>

#include <utility>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/frontend/resolver.hpp"
#include "annotations/reader/frontend/types.hpp"

namespace modelcc::annotations {
namespace {

Bearer method_bearer(const clang::CXXMethodDecl& method) {
  if (method.isStatic()) return {Site::elsewhere, "a static method"};
  if (method.getDescribedFunctionTemplate() != nullptr) return {Site::elsewhere, "a method template"};
  if (method.getIdentifier() == nullptr) return {Site::elsewhere, "a constructor, a destructor or an operator"};
  return {Site::method, "a method"};
}

std::string description_of(const clang::Decl& declaration) {
  if (llvm::isa<clang::ParmVarDecl>(declaration)) return "a parameter";
  if (const auto* variable = llvm::dyn_cast<clang::VarDecl>(&declaration)) {
    return variable->isStaticDataMember() ? "a static member" : "a variable";
  }
  if (llvm::isa<clang::FunctionDecl, clang::FunctionTemplateDecl>(declaration)) return "a function";
  if (llvm::isa<clang::NamespaceDecl>(declaration)) return "a namespace";
  if (llvm::isa<clang::EnumDecl>(declaration)) return "an enum";
  return llvm::isa<clang::TypedefNameDecl>(declaration) ? "an alias" : "";
}

Bearer bearer_of(const clang::Decl& declaration) {
  if (llvm::isa<clang::FieldDecl>(declaration)) return {Site::member, "a data member"};
  if (llvm::isa<clang::EnumConstantDecl>(declaration)) return {Site::enumerator, "an enumerator"};
  if (const auto* method = llvm::dyn_cast<clang::CXXMethodDecl>(&declaration)) return method_bearer(*method);
  const auto* record = llvm::dyn_cast<clang::CXXRecordDecl>(&declaration);
  if (record == nullptr) return {Site::elsewhere, description_of(declaration)};
  if (record->isUnion()) return {Site::elsewhere, "a union"};
  if (is_from_library(*record)) return {Site::elsewhere, "a class of the standard library"};
  if (record->isLocalClass() != nullptr) return {Site::elsewhere, "a class inside a function"};
  return {Site::class_, "a class"};
}

// The declaration in a template that this one was instantiated from, if any.
const clang::NamedDecl* pattern_of(const clang::NamedDecl& declaration) {
  if (const auto* record = llvm::dyn_cast<clang::CXXRecordDecl>(&declaration)) {
    return record->getTemplateInstantiationPattern();
  }
  if (const auto* method = llvm::dyn_cast<clang::CXXMethodDecl>(&declaration)) {
    return method->getTemplateInstantiationPattern(/*ForDefinition=*/false);
  }
  const clang::DeclContext* owner = nullptr;
  if (const auto* field = llvm::dyn_cast<clang::FieldDecl>(&declaration)) {
    owner = llvm::cast<clang::CXXRecordDecl>(field->getParent())->getTemplateInstantiationPattern();
  } else if (const auto* enumeration = llvm::dyn_cast<clang::EnumDecl>(declaration.getDeclContext())) {
    owner = enumeration->getTemplateInstantiationPattern();
  }
  if (owner == nullptr) return nullptr;
  for (const clang::Decl* each : owner->decls()) {
    if (each->getKind() == declaration.getKind() && each->getLocation() == declaration.getLocation()) {
      return llvm::cast<clang::NamedDecl>(each);
    }
  }
  return nullptr;
}

void apply_line(const std::vector<WrittenAttribute>& line, std::vector<WrittenAttribute>& attributes) {
  for (const WrittenAttribute& named : line) {
    std::erase_if(attributes, [&](const WrittenAttribute& each) { return each.name == named.name; });
  }
  for (const WrittenAttribute& named : line) {
    if (!named.removes) attributes.push_back(named);
  }
}

}  // namespace

Declarations::Declarations(Compiler& compiler, const std::vector<MappingLine>& mapping,
                           std::vector<Diagnostic>& diagnostics)
    : compiler_(compiler), diagnostics_(diagnostics) {
  place_occurrences();
  for (const MappingLine& line : mapping) place_line(line);
  for (const clang::NamedDecl* bearer : bearers_) {
    if (!bearer->isTemplated()) attributes(*bearer);
  }
}

void Declarations::place_occurrences() {
  for (const Occurrence& occurrence : compiler_.occurrences()) {
    if (Written none; occurrence.declarations.empty()) place_attribute(occurrence.attribute, {}, none, diagnostics_);
    for (const clang::Decl* declaration : occurrence.declarations) {
      const Bearer bearer = bearer_of(*declaration);
      place_attribute(occurrence.attribute, bearer, in_headers_[declaration->getCanonicalDecl()], diagnostics_);
      if (bearer.site != Site::elsewhere) bearers_.push_back(llvm::cast<clang::NamedDecl>(declaration));
    }
  }
}

void Declarations::place_line(const MappingLine& line) {
  std::string problem;
  const clang::NamedDecl* declaration = find_declaration(compiler_, line.target, problem);
  if (declaration == nullptr) {
    report(diagnostics_, line.location, std::move(problem));
    return;
  }
  Written placed;
  for (const WrittenAttribute& each : line.attributes) {
    place_attribute(each, bearer_of(*declaration), placed, diagnostics_);
  }
  for (const WrittenAttribute& each : placed) {
    if (!each.removes || has(*declaration, each.name)) continue;
    report(diagnostics_, each.location, quote(line.target) + " has no " + quote(each.name) + " of its own to remove",
           Diagnostic::Severity::warning);
  }
  if (!placed.empty()) bearers_.push_back(declaration);
  in_mapping_[declaration->getCanonicalDecl()].push_back(std::move(placed));
}

// An instance starts with what its template has, the mapping's changes included.
Declarations::Written Declarations::written_on(const clang::NamedDecl& declaration) const {
  const clang::Decl* key = declaration.getCanonicalDecl();
  const clang::NamedDecl* pattern = pattern_of(declaration);
  Written written = pattern == nullptr || pattern->getCanonicalDecl() == key ? Written{} : written_on(*pattern);
  if (const auto own = in_headers_.find(key); own != in_headers_.end()) apply_line(own->second, written);
  if (const auto lines = in_mapping_.find(key); lines != in_mapping_.end()) {
    for (const Written& line : lines->second) apply_line(line, written);
  }
  return written;
}

const Attributes& Declarations::attributes(const clang::NamedDecl& declaration) {
  const auto [entry, is_new] = checked_.try_emplace(declaration.getCanonicalDecl());
  if (!is_new) return entry->second;
  const auto* method = llvm::dyn_cast<clang::CXXMethodDecl>(&declaration);
  for (const WrittenAttribute& written : written_on(declaration)) {
    ScopeResolver resolver(compiler_, declaration, targets_);
    const AttributeRule* rule = find_rule(written.name, bearer_of(declaration).site);
    if (rule == nullptr) continue;
    std::optional<Attribute> attribute = check_arguments(written, *rule, resolver, diagnostics_);
    const bool suits = method == nullptr || suits_method(written, *method);
    if (attribute && suits) entry->second.push_back(std::move(*attribute));
  }
  return entry->second;
}

bool Declarations::suits_method(const WrittenAttribute& attribute, const clang::CXXMethodDecl& method) {
  const clang::QualType result = compiler_.return_type(method);
  const std::string name = method.getNameAsString();
  std::string signature = "void " + name + "()";
  bool suits = result->isVoidType();
  if (attribute.name != "setup") {
    const bool is_constraint = attribute.name == "constraint";
    signature = (is_constraint ? "bool " : "double ") + name + "() const";
    suits = method.isConst() && (is_constraint ? result->isBooleanType() : result->isRealFloatingType());
  }
  if (suits && method.getMinRequiredArguments() == 0 && !method.isDeleted() &&
      method.getRefQualifier() != clang::RQ_RValue) {
    return true;
  }
  report(diagnostics_, attribute.location,
         quote(attribute.name) + " does not suit the signature of this method; declare it as " + quote(signature));
  return false;
}

const clang::CXXRecordDecl& Declarations::target(const Argument& argument) const {
  return *targets_[static_cast<std::size_t>(argument.target)];
}

bool Declarations::has(const clang::NamedDecl& declaration, std::string_view name) const {
  return llvm::any_of(written_on(declaration), [&](const WrittenAttribute& each) { return each.name == name; });
}

}  // namespace modelcc::annotations

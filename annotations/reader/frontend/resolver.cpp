#include "annotations/reader/frontend/resolver.hpp"

#include <clang/AST/DeclLookups.h>
#include <clang/AST/DeclTemplate.h>
#include <clang/AST/ExprCXX.h>

#include <algorithm>
#include <cmath>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/frontend/types.hpp"
#include "annotations/reader/nearest.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

void add_names(const clang::DeclContext& context, std::vector<std::string>& names) {
  for (const auto& found : context.lookups()) {
    for (const clang::NamedDecl* each : found) {
      if (each->getIdentifier() != nullptr && !each->isImplicit()) names.push_back(each->getNameAsString());
    }
  }
  std::sort(names.begin(), names.end());
}

void add_template_arguments(const clang::ClassTemplateSpecializationDecl& instance,
                            std::map<std::string, std::string>& arguments) {
  const clang::CXXRecordDecl* pattern = instance.getTemplateInstantiationPattern();
  const auto* parameters = pattern == nullptr ? nullptr : pattern->getDescribedTemplateParams();
  if (parameters == nullptr) return;
  for (const auto& [parameter, argument] : llvm::zip(*parameters, instance.getTemplateInstantiationArgs().asArray())) {
    arguments.emplace(parameter->getNameAsString(), cpp_name_of(argument, instance.getASTContext()));
  }
}

std::optional<double> number_of(const Fragment& fragment, const clang::ASTContext& context) {
  clang::Expr::EvalResult result;
  if (fragment.expression == nullptr || !fragment.expression->EvaluateAsRValue(result, context, true)) {
    return std::nullopt;
  }
  if (result.Val.isInt()) return result.Val.getInt().roundToDouble(result.Val.getInt().isSigned());
  if (!result.Val.isFloat()) return std::nullopt;
  llvm::APFloat number = result.Val.getFloat();
  bool is_rounded = false;
  number.convert(llvm::APFloat::IEEEdouble(), llvm::APFloat::rmNearestTiesToEven, &is_rounded);
  return number.convertToDouble();
}

// The function, or the callable object, that a call names.
const clang::NamedDecl* callee_of(const clang::Expr* expression) {
  const auto* call = expression == nullptr ? nullptr : llvm::dyn_cast<clang::CallExpr>(expression->IgnoreImplicit());
  if (call == nullptr) return nullptr;
  const clang::Expr* callee = llvm::isa<clang::CXXOperatorCallExpr>(call) ? call->getArg(0) : call->getCallee();
  const auto* name = llvm::dyn_cast<clang::DeclRefExpr>(callee->IgnoreParenImpCasts());
  return name == nullptr ? nullptr : name->getDecl();
}

bool result_suits(clang::QualType result, Parameter role, clang::QualType held, const clang::ASTContext& context) {
  const Shape shape = shape_of(result);
  if (role == Parameter::matcher) return shape.kind == Type::Kind::integer && result->isUnsignedIntegerType();
  if (role == Parameter::writer) return shape.kind == Type::Kind::string;
  return shape.kind == Type::Kind::optional && context.hasSameUnqualifiedType(shape.arguments.front(), held);
}

std::string signature_for(const std::string& name, Parameter role, const std::string& held) {
  if (role == Parameter::matcher) return "std::size_t " + name + "(std::string_view rest)";
  if (role == Parameter::writer) return "std::string " + name + "(const " + held + "&)";
  return "std::optional<" + held + "> " + name + "(std::string_view)";
}

// Of a method's overloads, only one without parameters can take an attribute.
const clang::NamedDecl* choose(const std::vector<const clang::NamedDecl*>& found) {
  for (const clang::NamedDecl* each : found) {
    const auto* method = llvm::dyn_cast<clang::CXXMethodDecl>(each);
    if (method != nullptr && method->getMinRequiredArguments() == 0) return method;
  }
  return found.front();
}

// What a name stands for, once aliases and templates are seen through.
const clang::NamedDecl* referent_of(const clang::NamedDecl* declaration) {
  if (const auto* pattern = llvm::dyn_cast<clang::ClassTemplateDecl>(declaration)) return pattern->getTemplatedDecl();
  const auto* alias = llvm::dyn_cast<clang::TypedefNameDecl>(declaration);
  const clang::TagDecl* tag = alias == nullptr ? nullptr : alias->getUnderlyingType()->getAsTagDecl();
  return tag == nullptr ? declaration : tag;
}

const clang::NamedDecl* find_part(Compiler& compiler, const std::string& part, const clang::DeclContext& owner,
                                  std::string& problem) {
  if (!is_identifier(part)) {
    const Fragment instance = compiler.type(part, owner);
    if (!instance.type.isNull() && instance.type->getAsTagDecl() != nullptr) return instance.type->getAsTagDecl();
    problem = quote(part) + " names no class" + (instance.error.empty() ? "" : " (" + instance.error + ")");
    return nullptr;
  }
  const auto* named_owner = llvm::dyn_cast<clang::NamedDecl>(&owner);
  const std::vector<const clang::NamedDecl*> found = compiler.lookup(part, owner);
  if (found.empty()) {
    std::vector<std::string> names;
    add_names(owner, names);
    const std::string hint = suggestion(part, names);
    problem = named_owner == nullptr ? "the headers declare no " + quote(part)
                                     : quote(named_owner->getQualifiedNameAsString()) + " has no " + quote(part);
    problem += hint.empty() && named_owner == nullptr ? "; write the name with its namespaces" : hint;
    return nullptr;
  }
  const clang::NamedDecl* declaration = choose(found);
  if (llvm::isa<clang::FieldDecl, clang::CXXMethodDecl>(declaration) &&
      !declaration->getDeclContext()->Equals(&owner)) {
    problem = quote(part) + " is inherited; write " + quote(declaration->getQualifiedNameAsString());
    return nullptr;
  }
  return referent_of(declaration);
}

}  // namespace

ScopeResolver::ScopeResolver(Compiler& compiler, const clang::NamedDecl& bearer,
                             std::vector<const clang::CXXRecordDecl*>& targets)
    : compiler_(compiler), bearer_(bearer), scope_(bearer.getDeclContext()), targets_(targets) {
  if (const auto* record = llvm::dyn_cast<clang::CXXRecordDecl>(&bearer);
      record != nullptr && record->hasDefinition()) {
    scope_ = record->getDefinition();
  }
  while (!scope_->isRecord() && !scope_->isFileContext()) scope_ = scope_->getParent();
  for (const clang::DeclContext* context = scope_; context != nullptr; context = context->getParent()) {
    if (const auto* instance = llvm::dyn_cast<clang::ClassTemplateSpecializationDecl>(context)) {
      add_template_arguments(*instance, template_arguments_);
    }
  }
}

Fragment ScopeResolver::constant(const std::string& text) {
  return compiler_.constant(replace_words(text, template_arguments_), *scope_);
}

Resolved ScopeResolver::string(const std::string& text) {
  const Fragment fragment = constant(text);
  if (fragment.expression == nullptr) return {std::nullopt, fragment.error};
  const auto* literal = llvm::dyn_cast<clang::StringLiteral>(fragment.expression->IgnoreParenImpCasts());
  if (literal != nullptr && literal->getCharByteWidth() != 1) return {std::nullopt, "remove its prefix"};
  const auto characters = literal == nullptr ? characters_of("(" + text + ")") : literal->getBytes().str();
  if (!characters) return {};
  return {Argument{Argument::Kind::string, *characters}};
}

// Arrays, pointers and string views are all read through the constant evaluator, a character at a time.
std::optional<std::string> ScopeResolver::characters_of(const std::string& text) {
  const clang::ASTContext& context = compiler_.context();
  std::optional<double> length = number_of(constant(text + ".size()"), context);
  if (!length) length = number_of(constant("__builtin_strlen(" + text + ")"), context);
  if (!length) return std::nullopt;
  std::string characters;
  while (static_cast<double>(characters.size()) < *length) {
    const Fragment element = constant(text + "[" + std::to_string(characters.size()) + "]");
    const std::optional<double> code = number_of(element, context);
    if (!code || !element.type->isCharType()) return std::nullopt;
    characters += static_cast<char>(static_cast<int>(*code));
  }
  return characters;
}

Resolved ScopeResolver::number(const std::string& text) {
  const Fragment fragment = constant(text);
  const std::optional<double> number = number_of(fragment, compiler_.context());
  if (!number || !std::isfinite(*number)) return {std::nullopt, fragment.error};
  return {Argument{Argument::Kind::number, "", *number}};
}

Resolved ScopeResolver::class_(const std::string& text) {
  const Fragment fragment = compiler_.type(replace_words(text, template_arguments_), *scope_);
  if (fragment.type.isNull() || shape_of(fragment.type).kind != Type::Kind::class_) {
    return {std::nullopt, "expected the name of a class of the model" + (fragment.type.isNull() ? hint_for(text) : "")};
  }
  targets_.push_back(fragment.type->getAsCXXRecordDecl());
  return {Argument{Argument::Kind::class_, "", 0, static_cast<ClassIndex>(targets_.size() - 1)}};
}

// The function is called as generated code will call it, so that C++ itself chooses among overloads.
Resolved ScopeResolver::function(const std::string& text, Parameter role) {
  const clang::ASTContext& context = compiler_.context();
  const auto* field = llvm::dyn_cast<clang::FieldDecl>(&bearer_);
  const std::vector<clang::QualType> spine = spine_of(field == nullptr ? context.VoidTy : field->getType());
  clang::QualType held = spine[converted_.value_or(spine.size() - 1)];
  const std::string argument = role == Parameter::writer
                                   ? std::string("*static_cast<const ") + Compiler::subject_word + "*>(nullptr)"
                                   : "::std::string_view()";
  const std::string name = replace_words(text.starts_with('&') ? text.substr(1) : text, template_arguments_);
  const Fragment call = compiler_.probe("(" + name + ")(" + argument + ")", *scope_, held);
  const clang::NamedDecl* callee = callee_of(call.expression);
  for (std::size_t depth = 0; role == Parameter::reader && callee != nullptr && depth < spine.size(); ++depth) {
    if (!result_suits(call.type, role, spine[depth], context)) continue;
    converted_ = depth;
    held = spine[depth];
  }
  if (callee == nullptr || !result_suits(call.type, role, held, context)) {
    const std::string expected = signature_for(is_identifier(text) ? text : "f", role, spelling_of(held, context));
    const std::string reason = callee == nullptr ? call.error : "it returns " + quote(spelling_of(call.type, context));
    const bool is_unknown = reason.find("undeclared") != std::string::npos;
    return {std::nullopt, "expected the name of a free or static function " + quote(expected) +
                              (reason.empty() ? "" : " (" + reason + ")") + (is_unknown ? hint_for(text) : "")};
  }
  if (const clang::CXXRecordDecl* hider = hider_of(*callee)) {
    return {std::nullopt, "it is not public; add 'friend struct modelcc::Access;' to " + quote(short_name_of(*hider))};
  }
  return {Argument{Argument::Kind::function, cpp_name_of(*callee), static_cast<double>(converted_.value_or(0))}};
}

std::string ScopeResolver::hint_for(const std::string& name) const {
  std::vector<std::string> names;
  for (const clang::DeclContext* context = scope_; context != nullptr; context = context->getParent()) {
    if (context->isRecord() || context->isFileContext()) add_names(*context, names);
  }
  return suggestion(name, names);
}

const clang::NamedDecl* find_declaration(Compiler& compiler, const std::string& name, std::string& problem) {
  const clang::DeclContext* owner = compiler.context().getTranslationUnitDecl();
  const clang::NamedDecl* declaration = nullptr;
  problem = "expected a name after '::'";
  for (const std::string& part : split(name.starts_with("::") ? name.substr(2) : name, "::", Angles::are_brackets)) {
    if (part.empty()) return nullptr;
    if (owner == nullptr) {
      problem = quote(declaration->getQualifiedNameAsString()) + " has no members; name them through their own class";
      return nullptr;
    }
    declaration = find_part(compiler, part, *owner, problem);
    if (declaration == nullptr) return nullptr;
    owner = llvm::dyn_cast<clang::NamespaceDecl>(declaration);
    if (const auto* tag = llvm::dyn_cast<clang::TagDecl>(declaration)) {
      if (!tag->isDependentType()) compiler.instantiate(*tag);
      owner = tag->getDefinition();
    }
  }
  return declaration;
}

}  // namespace modelcc::annotations

#include "annotations/reader/frontend/types.hpp"

#include <clang/AST/DeclFriend.h>
#include <clang/AST/DeclTemplate.h>
#include <llvm/ADT/StringExtras.h>

#include <array>
#include <string_view>

namespace modelcc::annotations {
namespace {

using Kind = Type::Kind;
using Instance = clang::ClassTemplateSpecializationDecl;

struct Container {
  std::string_view name;
  Kind kind;
  unsigned arguments;  // how many of its template arguments it holds; a pack counts as one
};

constexpr std::array<Container, 13> containers = {{
    {"basic_string", Kind::string, 0},
    {"unique_ptr", Kind::unique_ptr, 1},
    {"shared_ptr", Kind::shared_ptr, 1},
    {"optional", Kind::optional, 1},
    {"variant", Kind::variant, 1},
    {"vector", Kind::vector, 1},
    {"deque", Kind::deque, 1},
    {"list", Kind::list, 1},
    {"array", Kind::array, 1},
    {"set", Kind::set, 1},
    {"unordered_set", Kind::unordered_set, 1},
    {"map", Kind::map, 2},
    {"unordered_map", Kind::unordered_map, 2},
}};

llvm::StringRef top_namespace_of(const clang::Decl& declaration) {
  llvm::StringRef name;
  for (const auto* context = declaration.getDeclContext(); context != nullptr; context = context->getParent()) {
    if (const auto* space = llvm::dyn_cast<clang::NamespaceDecl>(context)) name = space->getName();
  }
  return name;
}

bool is_std(const clang::TemplateArgument& argument, llvm::StringRef name) {
  return is_named(argument.getAsType()->getAsCXXRecordDecl(), "std", name);
}

std::vector<clang::TemplateArgument> flattened(llvm::ArrayRef<clang::TemplateArgument> arguments) {
  std::vector<clang::TemplateArgument> flat;
  for (const clang::TemplateArgument& argument : arguments) {
    if (argument.getKind() == clang::TemplateArgument::Pack) {
      flat.insert(flat.end(), argument.pack_begin(), argument.pack_end());
    } else {
      flat.push_back(argument);
    }
  }
  return flat;
}

llvm::ArrayRef<clang::TemplateArgument> template_arguments_of(const clang::Decl& declaration) {
  if (const auto* instance = llvm::dyn_cast<Instance>(&declaration)) return instance->getTemplateArgs().asArray();
  if (const auto* variable = llvm::dyn_cast<clang::VarTemplateSpecializationDecl>(&declaration)) {
    return variable->getTemplateArgs().asArray();
  }
  const auto* function = llvm::dyn_cast<clang::FunctionDecl>(&declaration);
  if (function == nullptr || function->getTemplateSpecializationArgs() == nullptr) return {};
  return function->getTemplateSpecializationArgs()->asArray();
}

Shape container_shape(const Container& container, llvm::ArrayRef<clang::TemplateArgument> arguments) {
  const Kind kind = container.kind;
  if (kind == Kind::string && !(arguments[0].getAsType()->isCharType() && is_std(arguments[1], "char_traits") &&
                                is_std(arguments[2], "allocator"))) {
    return {};
  }
  if (kind == Kind::unique_ptr && !is_std(arguments[1], "default_delete")) return {};
  Shape shape{kind};
  for (const auto& each : flattened(arguments.take_front(container.arguments))) {
    shape.arguments.push_back(each.getAsType());
  }
  if (kind == Kind::array) shape.length = arguments[1].getAsIntegral().getZExtValue();
  if (kind == Kind::set || kind == Kind::map) shape.descending = is_std(arguments[container.arguments], "greater");
  return shape;
}

// The member that a class or enum with no name was declared for.
const clang::FieldDecl* sole_use_of(const clang::TagDecl& unnamed) {
  const auto* parent = llvm::dyn_cast<clang::RecordDecl>(unnamed.getDeclContext());
  if (parent == nullptr) return nullptr;
  for (const clang::FieldDecl* field : parent->fields()) {
    if (field->getType()->getAsTagDecl() == &unnamed && field->getIdentifier() != nullptr) return field;
  }
  return nullptr;
}

const clang::NamedDecl* name_giver_of(const clang::TagDecl& declaration) {
  if (declaration.getIdentifier() != nullptr) return &declaration;
  if (const auto* alias = declaration.getTypedefNameForAnonDecl()) return alias;
  return sole_use_of(declaration);
}

Shape tag_shape(const clang::TagDecl& declaration) {
  if (is_named(&declaration, "modelcc", "Span")) return {Kind::span};
  if (is_from_library(declaration)) {
    for (const Container& container : containers) {
      if (is_named(&declaration, "std", container.name)) {
        return container_shape(container, template_arguments_of(declaration));
      }
    }
    return {};
  }
  if (declaration.isUnion() || name_giver_of(declaration) == nullptr) return {};
  return {declaration.isEnum() ? Kind::enumeration : Kind::class_};
}

Kind builtin_kind(const clang::BuiltinType& type) {
  switch (type.getKind()) {
    case clang::BuiltinType::Bool:
      return Kind::boolean;
    case clang::BuiltinType::Char_S:
    case clang::BuiltinType::Char_U:
      return Kind::character;
    case clang::BuiltinType::Char32:
      return Kind::code_point;
    case clang::BuiltinType::SChar:
    case clang::BuiltinType::UChar:
      return Kind::integer;
    case clang::BuiltinType::Float:
    case clang::BuiltinType::Double:
    case clang::BuiltinType::LongDouble:
      return Kind::floating;
    case clang::BuiltinType::Int128:
    case clang::BuiltinType::UInt128:
      return Kind::other;
    default:
      return type.isInteger() && !type.isAnyCharacterType() ? Kind::integer : Kind::other;
  }
}

clang::PrintingPolicy policy_of(const clang::ASTContext& context) {
  clang::PrintingPolicy policy(context.getLangOpts());
  policy.SuppressUnwrittenScope = true;
  policy.AnonymousTagLocations = false;
  return policy;
}

std::string with_plain_strings(std::string text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 2> aliases = {
      {{"basic_string<char>", "string"}, {"basic_string_view<char>", "string_view"}}};
  for (const auto& [full, alias] : aliases) {
    for (std::size_t at = text.find(full); at != std::string::npos; at = text.find(full, at)) {
      text.replace(at, full.size(), alias);
    }
  }
  return text;
}

std::string cpp_type_name(clang::QualType type, const clang::ASTContext& context) {
  type = type.getCanonicalType();
  const std::string constness = type.isConstQualified() ? " const" : "";
  if (const clang::TagDecl* tag = type->getAsTagDecl()) return cpp_name_of(*tag) + constness;
  if (type->isPointerType() && !type->isFunctionPointerType() && !type->getPointeeType()->isArrayType()) {
    return cpp_type_name(type->getPointeeType(), context) + "*" + constness;
  }
  return type.getAsString(policy_of(context));
}

// An anonymous namespace cannot be written, and the library's inline ones differ between libraries.
std::string cpp_scope_of(const clang::Decl& declaration) {
  for (const auto* context = declaration.getDeclContext(); context != nullptr; context = context->getParent()) {
    const auto* space = llvm::dyn_cast<clang::NamespaceDecl>(context);
    if (space != nullptr && (space->isAnonymousNamespace() || (space->isInline() && is_from_library(*space)))) continue;
    if (const auto* named = llvm::dyn_cast<clang::NamedDecl>(context)) return cpp_name_of(*named) + "::";
  }
  return "::";
}

// A function or a variable may have the name of a class, as `stat` does, and then the plain name is theirs.
bool is_hidden(const clang::TagDecl& declaration) {
  const auto namesakes = declaration.getDeclContext()->getRedeclContext()->lookup(declaration.getDeclName());
  return llvm::any_of(namesakes, llvm::IsaPred<clang::ValueDecl, clang::FunctionTemplateDecl>);
}

const clang::CXXRecordDecl* hider_in(clang::QualType type) {
  while (type->isPointerType()) type = type->getPointeeType();
  const clang::TagDecl* tag = type->getAsTagDecl();
  return tag == nullptr ? nullptr : hider_of(*tag);
}

bool passes_tokens_on(const Shape& shape) {
  if (shape.kind == Kind::unique_ptr || shape.kind == Kind::shared_ptr) {
    return shape_of(shape.arguments.front()).kind != Kind::class_;
  }
  return shape.kind == Kind::optional || is_list(shape.kind) || is_map(shape.kind);
}

}  // namespace

Shape shape_of(clang::QualType type) {
  type = type.getCanonicalType();
  if (type.isVolatileQualified()) return {};
  if (const auto* builtin = type->getAs<clang::BuiltinType>()) return {builtin_kind(*builtin)};
  if (type->isPointerType()) return {Kind::raw_pointer, {type->getPointeeType()}};
  const clang::TagDecl* tag = type->getAsTagDecl();
  return tag == nullptr ? Shape{} : tag_shape(*tag);
}

bool is_list(Kind kind) {
  return llvm::is_contained({Kind::vector, Kind::deque, Kind::list, Kind::array, Kind::set, Kind::unordered_set}, kind);
}

bool is_map(Kind kind) { return kind == Kind::map || kind == Kind::unordered_map; }

std::vector<clang::QualType> spine_of(clang::QualType type) {
  std::vector<clang::QualType> spine{type.getCanonicalType().getUnqualifiedType()};
  for (Shape shape = shape_of(type); passes_tokens_on(shape); shape = shape_of(spine.back())) {
    spine.push_back(shape.arguments.back().getCanonicalType().getUnqualifiedType());
  }
  return spine;
}

bool is_from_library(const clang::Decl& declaration) {
  const llvm::StringRef top = top_namespace_of(declaration);
  return top == "std" || top.starts_with("__");
}

bool is_named(const clang::NamedDecl* declaration, llvm::StringRef top_namespace, llvm::StringRef name) {
  return declaration != nullptr && declaration->getIdentifier() != nullptr && declaration->getName() == name &&
         top_namespace_of(*declaration) == top_namespace;
}

std::string spelling_of(clang::QualType type, const clang::ASTContext& context) {
  return with_plain_strings(type.getCanonicalType().getAsString(policy_of(context)));
}

std::string qualified_name_of(const clang::TagDecl& declaration) {
  if (const clang::FieldDecl* field = declaration.hasNameForLinkage() ? nullptr : sole_use_of(declaration)) {
    return qualified_name_of(*field->getParent()) + "::" + field->getNameAsString();
  }
  return spelling_of(declaration.getASTContext().getTagDeclType(&declaration), declaration.getASTContext());
}

std::string short_name_of(const clang::TagDecl& declaration) {
  const clang::NamedDecl* giver = name_giver_of(declaration);
  if (giver == nullptr) return "(unnamed)";
  clang::PrintingPolicy policy = policy_of(declaration.getASTContext());
  std::string name = giver->getNameAsString();
  if (const auto* instance = llvm::dyn_cast<Instance>(&declaration)) {
    llvm::raw_string_ostream stream(name);
    clang::printTemplateArgumentList(stream, instance->getTemplateArgs().asArray(), policy,
                                     instance->getSpecializedTemplate()->getTemplateParameters());
  }
  return with_plain_strings(name);
}

std::string cpp_name_of(const clang::NamedDecl& declaration) {
  const auto* tag = llvm::dyn_cast<clang::TagDecl>(&declaration);
  if (const clang::NamedDecl* giver = tag == nullptr ? nullptr : name_giver_of(*tag);
      giver != nullptr && giver != tag) {
    return llvm::isa<clang::FieldDecl>(giver) ? "decltype(" + cpp_name_of(*giver) + ")" : cpp_name_of(*giver);
  }
  std::string name = cpp_scope_of(declaration) + declaration.getNameAsString();
  const llvm::ArrayRef<clang::TemplateArgument> arguments = template_arguments_of(declaration);
  if (tag != nullptr && is_hidden(*tag)) return "::std::type_identity_t<" + tag->getKindName().str() + " " + name + ">";
  if (arguments.empty()) return name;
  std::vector<std::string> names;
  for (const auto& argument : flattened(arguments)) names.push_back(cpp_name_of(argument, declaration.getASTContext()));
  return name + "<" + llvm::join(names, ", ") + ">";
}

std::string cpp_name_of(const clang::TemplateArgument& argument, const clang::ASTContext& context) {
  using Argument = clang::TemplateArgument;
  if (argument.getKind() == Argument::Type) return cpp_type_name(argument.getAsType(), context);
  if (argument.getKind() == Argument::Template) return cpp_name_of(*argument.getAsTemplate().getAsTemplateDecl());
  if (argument.getKind() == Argument::Integral && argument.getIntegralType()->isEnumeralType()) {
    return "static_cast<" + cpp_type_name(argument.getIntegralType(), context) + ">(" +
           llvm::toString(argument.getAsIntegral(), 10) + ")";
  }
  std::string text;
  llvm::raw_string_ostream stream(text);
  argument.print(policy_of(context), stream, /*IncludeType=*/true);
  return text;
}

bool befriends_access(const clang::CXXRecordDecl& record) {
  return record.hasDefinition() && llvm::any_of(record.friends(), [](const clang::FriendDecl* each) {
           const clang::TypeSourceInfo* type = each->getFriendType();
           return type != nullptr && is_named(type->getType()->getAsCXXRecordDecl(), "modelcc", "Access");
         });
}

bool is_accessible(const clang::Decl& declaration) {
  const auto* owner = llvm::dyn_cast<clang::CXXRecordDecl>(declaration.getDeclContext());
  const auto* instance = llvm::dyn_cast<Instance>(&declaration);
  const clang::Decl& declared = instance == nullptr ? declaration : *instance->getSpecializedTemplate();
  return owner == nullptr || declared.getAccess() == clang::AS_public || befriends_access(*owner);
}

const clang::CXXRecordDecl* hider_of(const clang::NamedDecl& declaration) {
  const auto* owner = llvm::dyn_cast<clang::CXXRecordDecl>(declaration.getDeclContext());
  if (!is_accessible(declaration)) return owner;
  for (const clang::TemplateArgument& argument : flattened(template_arguments_of(declaration))) {
    if (argument.getKind() != clang::TemplateArgument::Type) continue;
    if (const clang::CXXRecordDecl* hider = hider_in(argument.getAsType())) return hider;
  }
  return owner == nullptr ? nullptr : hider_of(*owner);
}

}  // namespace modelcc::annotations

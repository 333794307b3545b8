#include "annotations/reader/frontend/model_builder.hpp"

#include <clang/AST/DeclTemplate.h>
#include <clang/Basic/SourceManager.h>

#include <map>
#include <set>
#include <utility>

#include "annotations/reader/frontend/cpp_checks.hpp"
#include "annotations/reader/frontend/initial_value.hpp"
#include "annotations/reader/frontend/reach.hpp"
#include "annotations/reader/frontend/types.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

using Record = clang::CXXRecordDecl;

std::string comment_of(const Record& record) {
  const Record* pattern = record.getTemplateInstantiationPattern();
  const clang::Decl* written = pattern == nullptr ? &record : pattern;
  if (const clang::Decl* family = written->getDescribedTemplate()) written = family;
  const clang::SourceManager& sources = record.getASTContext().getSourceManager();
  const auto [file, offset] = sources.getDecomposedExpansionLoc(written->getBeginLoc());
  return comment_above(sources.getBufferData(file).take_front(offset));
}

// A container claims to be copyable whatever it holds, so a class that has to copy when it is moved passes the type
// traits and fails only when the copy is compiled. This finds the std::unique_ptr that would make it fail.
bool transfer_fails(clang::QualType type, bool copies, std::set<std::pair<const Record*, bool>>& seen) {
  const Shape shape = shape_of(type);
  const auto fails = [&](clang::QualType part) { return transfer_fails(part, copies, seen); };
  if (shape.kind == Type::Kind::unique_ptr) return copies;
  if (shape.kind == Type::Kind::shared_ptr || shape.kind == Type::Kind::raw_pointer) return false;
  if (shape.kind != Type::Kind::class_) return llvm::any_of(shape.arguments, fails);
  const Record* record = type->getAsCXXRecordDecl()->getDefinition();
  if (record == nullptr || !seen.emplace(record, copies).second) return false;
  copies = copies || !record->hasMoveConstructor();
  const auto is_users_own = [&](const clang::CXXConstructorDecl* each) {
    return each->isUserProvided() && (copies ? each->isCopyConstructor() : each->isMoveConstructor());
  };
  if (llvm::any_of(record->ctors(), is_users_own)) return false;
  return llvm::any_of(record->bases(), [&](const auto& base) { return fails(base.getType()); }) ||
         llvm::any_of(record->fields(), [&](const auto* field) { return fails(field->getType()); });
}

class Builder {
 public:
  Builder(Compiler& compiler, Declarations& declarations, std::vector<Diagnostic>& diagnostics)
      : compiler_(compiler), context_(compiler.context()), declarations_(declarations), diagnostics_(diagnostics) {}

  Model build(const std::vector<ReachedClass>& records) {
    for (const ReachedClass& each : records) {
      classes_.emplace(each.record->getCanonicalDecl(), static_cast<ClassIndex>(classes_.size()));
    }
    for (const auto& [record, is_parsed] : records) {
      model_.classes.push_back(class_of(*record));
      if (is_parsed && record->hasDefinition() && !declarations_.has(*record, "ignore")) {
        check_class(*record, compiler_, declarations_, diagnostics_);
      }
    }
    check_definitions(compiler_, diagnostics_);
    model_.files = compiler_.files();
    return std::move(model_);
  }

 private:
  Location locate(const clang::Decl& declaration) const { return compiler_.locate(declaration.getLocation()); }
  ClassIndex index_of(const Record& record) const { return classes_.at(record.getCanonicalDecl()); }

  Attributes attributes_of(const clang::NamedDecl& declaration) {
    Attributes attributes = declarations_.attributes(declaration);
    for (Attribute& attribute : attributes) {
      for (Argument& argument : attribute.arguments) {
        if (argument.kind == Argument::Kind::class_) argument.target = index_of(declarations_.target(argument));
      }
    }
    return attributes;
  }

  Class class_of(const Record& record) {
    Class result;
    result.name = short_name_of(record);
    result.qualified_name = qualified_name_of(record);
    result.cpp_name = cpp_name_of(record);
    result.attributes = attributes_of(record);
    result.location = locate(record);
    result.comment = comment_of(record);
    result.is_complete = record.hasDefinition();
    if (!result.is_complete) return result;
    for (const Record* base : model_bases_of(record)) result.bases.push_back(index_of(*base));
    for (const clang::FieldDecl* field : record.fields()) {
      if (!field->isUnnamedBitField()) result.members.push_back(member_of(*field));
    }
    for (const clang::CXXMethodDecl* method : record.methods()) {
      if (declarations_.attributes(*method).empty()) continue;
      result.methods.push_back(
          {method->getNameAsString(), attributes_of(*method), locate(*method), is_accessible(*method)});
    }
    add_traits(record, result);
    return result;
  }

  void add_traits(const Record& record, Class& result) {
    const std::string subject = Compiler::subject_word;
    const std::string object = "*static_cast<" + subject + "*>(nullptr)";
    const std::string moved = "static_cast<" + subject + "&&>(" + object + ")";
    const clang::QualType type = context_.getRecordType(&record);
    const clang::DeclContext& outside = *context_.getTranslationUnitDecl();
    result.is_abstract = record.isAbstract();
    result.is_public_constructible = compiler_.compiles(subject + "()", outside, type);
    result.is_constructible = result.is_public_constructible ||
                              (befriends_access(record) && compiler_.compiles(subject + "()", record, type));
    result.is_deletable = compiler_.compiles("delete static_cast<" + subject + "*>(nullptr)", outside, type);
    result.can_be_allocated =
        compiler_.compiles("new " + subject + "()", befriends_access(record) ? record : outside, type);
    std::set<std::pair<const Record*, bool>> seen;
    result.is_movable = compiler_.compiles("(" + object + ") = " + subject + "(" + moved + ")", outside, type) &&
                        !transfer_fails(type, false, seen);
    // Clang declares a virtual destructor with its class, even an implicit one.
    result.has_virtual_destructor = record.getDestructor() != nullptr && record.getDestructor()->isVirtual();
    result.has_public_bases = llvm::all_of(record.bases(), [&](const clang::CXXBaseSpecifier& base) {
      return base.getAccessSpecifier() == clang::AS_public ||
             is_inert_base(*base.getType()->getAsCXXRecordDecl(), declarations_);
    });
  }

  Member member_of(const clang::FieldDecl& field) {
    const bool ignored = is_ignored(field, declarations_);
    Member member;
    member.name = field.getNameAsString();
    member.type = type_of(field.getType(), ignored);
    member.attributes = attributes_of(field);
    member.location = locate(field);
    member.accessible = is_accessible(field);
    member.is_bit_field = field.isBitField();
    member.has_initializer = has_initializer(field);
    if (!ignored) member.initial_json = initial_json(field, compiler_, declarations_);
    return member;
  }

  // A vector that grows copies the elements whose move may throw, if they claim that they can be copied.
  bool can_relocate(clang::QualType element) {
    const std::string subject = Compiler::subject_word;
    const std::string copies = "!__is_nothrow_constructible(" + subject + ", " + subject + "&&) && " +
                               "__is_constructible(" + subject + ", const " + subject + "&)";
    std::set<std::pair<const Record*, bool>> seen;
    return !transfer_fails(element, true, seen) ||
           !compiler_.compiles("sizeof(char[" + copies + " ? 1 : -1])", *context_.getTranslationUnitDecl(), element);
  }

  // The type of an ignored member is only spelled, so that it names nothing outside the model.
  TypeIndex type_of(clang::QualType type, bool ignored) {
    type = type.getCanonicalType();
    const Shape shape = ignored ? Shape{} : shape_of(type);
    const std::pair key(type.getAsOpaquePtr(), shape.kind);
    if (const auto known = types_.find(key); known != types_.end()) return known->second;
    Type result;
    result.kind = shape.kind;
    result.spelling = spelling_of(type, context_);
    for (const clang::QualType argument : shape.arguments) result.arguments.push_back(type_of(argument, false));
    result.is_const = type.isConstQualified();
    result.descending = shape.descending;
    result.length = shape.length;
    result.can_grow = shape.kind != Type::Kind::vector || can_relocate(shape.arguments.front());
    if (shape.kind == Type::Kind::integer || shape.kind == Type::Kind::floating) {
      result.is_signed = !type->isUnsignedIntegerType();
      result.bits = static_cast<unsigned>(context_.getTypeSize(type));
    }
    if (shape.kind == Type::Kind::class_) result.class_index = index_of(*type->getAsCXXRecordDecl());
    if (shape.kind == Type::Kind::enumeration) result.enum_index = enum_of(*type->getAsTagDecl());
    model_.types.push_back(std::move(result));
    return types_[key] = static_cast<TypeIndex>(model_.types.size() - 1);
  }

  EnumIndex enum_of(const clang::TagDecl& declaration) {
    const auto [entry, is_new] = enums_.emplace(declaration.getCanonicalDecl(), static_cast<EnumIndex>(enums_.size()));
    if (!is_new) return entry->second;
    compiler_.instantiate(declaration);
    Enum result{short_name_of(declaration), qualified_name_of(declaration), {}, locate(declaration)};
    for (const clang::EnumConstantDecl* each : llvm::cast<clang::EnumDecl>(declaration).enumerators()) {
      const std::int64_t value = each->getInitVal().extOrTrunc(64).getSExtValue();
      result.enumerators.push_back({each->getNameAsString(), value, attributes_of(*each), locate(*each)});
    }
    model_.enums.push_back(std::move(result));
    return entry->second;
  }

  Compiler& compiler_;
  const clang::ASTContext& context_;
  Declarations& declarations_;
  std::vector<Diagnostic>& diagnostics_;
  Model model_;
  std::map<const clang::Decl*, ClassIndex> classes_;
  std::map<const clang::Decl*, EnumIndex> enums_;
  std::map<std::pair<void*, Type::Kind>, TypeIndex> types_;
};

}  // namespace

std::optional<Model> build_model(const std::vector<std::string>& headers, const std::vector<std::string>& flags,
                                 const std::vector<MappingLine>& mapping, std::vector<Diagnostic>& diagnostics) {
  const std::unique_ptr<Compiler> compiler = Compiler::parse(headers, flags, diagnostics);
  if (compiler == nullptr) return std::nullopt;
  Declarations declarations(*compiler, mapping, diagnostics);
  const auto records = reach_classes(*compiler, declarations, diagnostics);
  if (!records) return std::nullopt;
  return Builder(*compiler, declarations, diagnostics).build(*records);
}

}  // namespace modelcc::annotations

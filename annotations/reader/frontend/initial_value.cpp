// Scalars go through Clang's constant evaluator. The standard library's classes do not, so their constructor calls are
// matched by shape: no argument, one value, or an initialiser list. Any other call has an unknown value.
#include "annotations/reader/frontend/initial_value.hpp"

#include <clang/AST/ExprCXX.h>
#include <clang/Basic/SourceManager.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ConvertUTF.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include "annotations/reader/frontend/reach.hpp"
#include "annotations/reader/frontend/types.hpp"

namespace modelcc::annotations {
namespace {

using Kind = Type::Kind;

struct Value {
  using Key = std::pair<long double, std::string>;
  std::string json;
  std::optional<Key> key = std::nullopt;  // orders scalars and strings as `<` does
};
using Known = std::optional<Value>;

std::string json_string(llvm::StringRef text) {
  constexpr llvm::StringRef special = "\"\\\b\f\n\r\t";
  constexpr llvm::StringRef letters = "\"\\bfnrt";
  std::string json = "\"";
  for (const char byte : text) {
    if (const std::size_t at = special.find(byte); at != llvm::StringRef::npos) {
      json += {'\\', letters[at]};
    } else if (static_cast<unsigned char>(byte) < 0x20) {
      json.append("\\u00").append(llvm::toHex(llvm::StringRef(&byte, 1), /*LowerCase=*/true));
    } else {
      json += byte;
    }
  }
  return json + '"';
}

Value string_value(const std::string& text) { return {json_string(text), Value::Key{0, text}}; }

template <class Number>
Known real_value(Number number) {
  if (!std::isfinite(number)) return std::nullopt;
  std::array<char, 64> digits{};
  char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  return Value{std::string(digits.data(), end), Value::Key{number, ""}};
}

Known code_point_value(unsigned code) {
  std::array<char, UNI_MAX_UTF8_BYTES_PER_CODE_POINT> bytes{};
  char* end = bytes.data();
  if (!llvm::ConvertCodePointToUTF8(code, end)) return std::nullopt;
  return string_value(std::string(bytes.data(), end));
}

Known integer_value(const llvm::APSInt& number, clang::QualType type) {
  const Value::Key key{std::stold(llvm::toString(number, 10)), ""};
  switch (shape_of(type).kind) {
    case Kind::boolean:
      return Value{number.isZero() ? "false" : "true", key};
    case Kind::character:
    case Kind::code_point:
      return code_point_value(static_cast<unsigned>(number.getExtValue()));
    case Kind::enumeration:
      for (const auto* each : llvm::cast<clang::EnumDecl>(type->getAsTagDecl())->enumerators()) {
        if (llvm::APSInt::isSameValue(each->getInitVal(), number)) return Value{json_string(each->getName()), key};
      }
      return std::nullopt;
    default:
      return Value{llvm::toString(number, 10), key};
  }
}

// The number need not have the type yet: std::optional converts inside its constructor.
Known scalar_value(const clang::APValue& value, clang::QualType type, const clang::ASTContext& context) {
  if (!value.isInt() && !value.isFloat()) return std::nullopt;
  if (!type->isRealFloatingType()) {
    if (!value.isInt()) return std::nullopt;
    if (type->isBooleanType()) return integer_value(value.getInt(), type);
    const llvm::APInt bits = value.getInt().extOrTrunc(context.getIntWidth(type));
    return integer_value(llvm::APSInt(bits, !type->isSignedIntegerOrEnumerationType()), type);
  }
  llvm::APFloat real =
      value.isFloat() ? value.getFloat() : llvm::APFloat(value.getInt().roundToDouble(value.getInt().isSigned()));
  const bool is_float = type->isSpecificBuiltinType(clang::BuiltinType::Float);
  bool is_rounded = false;
  real.convert(is_float ? llvm::APFloat::IEEEsingle() : llvm::APFloat::IEEEdouble(), llvm::APFloat::rmNearestTiesToEven,
               &is_rounded);
  return is_float ? real_value(real.convertToFloat()) : real_value(real.convertToDouble());
}

const clang::Expr* bare(const clang::Expr* expression) {
  for (const clang::Expr* before = nullptr; before != expression;) {
    before = expression;
    expression = expression->IgnoreImplicit()->IgnoreParens();
    if (const auto* cast = llvm::dyn_cast<clang::CXXFunctionalCastExpr>(expression)) expression = cast->getSubExpr();
    if (const auto* list = llvm::dyn_cast<clang::CXXStdInitializerListExpr>(expression))
      expression = list->getSubExpr();
    if (const auto* member = llvm::dyn_cast<clang::CXXDefaultInitExpr>(expression)) expression = member->getExpr();
    const auto* braces = llvm::dyn_cast<clang::InitListExpr>(expression);
    if (braces != nullptr && braces->isTransparent()) expression = braces->getInit(0);
  }
  return expression;
}

// The written arguments, if this calls a constructor of the type.
std::optional<std::vector<const clang::Expr*>> constructor_arguments(const clang::Expr& expression,
                                                                     clang::QualType type) {
  const auto* call = llvm::dyn_cast<clang::CXXConstructExpr>(&expression);
  if (call == nullptr || call->getType()->getAsCXXRecordDecl() != type->getAsCXXRecordDecl()) return std::nullopt;
  std::vector<const clang::Expr*> arguments;
  for (const clang::Expr* argument : call->arguments()) {
    if (!llvm::isa<clang::CXXDefaultArgExpr>(argument)) arguments.push_back(argument);
  }
  return arguments;
}

Value array_value(const std::vector<Value>& elements) {
  std::string json = "[";
  for (const Value& element : elements) json.append(json.size() == 1 ? "" : ",").append(element.json);
  return {json + "]"};
}

// As a set or a map keeps them: in order, and the first of those that are equal.
Known keyed_value(const std::vector<Value>& elements, bool descending) {
  if (elements.size() > 1 && llvm::any_of(elements, [](const Value& each) { return !each.key; })) return std::nullopt;
  std::map<std::optional<Value::Key>, Value> by_key;
  for (const Value& each : elements) by_key.emplace(each.key, each);
  std::vector<Value> kept(by_key.size());
  llvm::copy(llvm::make_second_range(by_key), kept.begin());
  if (descending) std::reverse(kept.begin(), kept.end());
  return array_value(kept);
}

class Evaluator {
 public:
  Evaluator(const clang::ASTContext& context, const Declarations& declarations)
      : context_(context), declarations_(declarations) {}

  Known value(const clang::Expr& written, clang::QualType type) const {
    const Shape shape = shape_of(type);
    if (shape.kind == Kind::other || shape.kind == Kind::span) return std::nullopt;
    if (type->isScalarType()) return scalar(written, type);
    const clang::Expr& expression = *bare(&written);
    if (const clang::Expr* named = constant_named(expression, type)) return value(*named, type);
    const auto arguments = constructor_arguments(expression, type);
    if (arguments && arguments->size() > 1) return std::nullopt;
    if (arguments && !arguments->empty() && context_.hasSameUnqualifiedType(arguments->front()->getType(), type)) {
      return value(*arguments->front(), type);
    }
    if (shape.kind == Kind::class_) return object(expression, *type->getAsCXXRecordDecl());
    if (shape.kind == Kind::array) return array(expression, shape);
    if (arguments && arguments->empty()) return empty(shape);
    const clang::Expr& source = arguments ? *arguments->front() : written;
    if (shape.kind == Kind::string) return string(*bare(&source));
    if (is_list(shape.kind) || is_map(shape.kind)) return list(*bare(&source), shape);
    return holder(source, shape);
  }

 private:
  // The initialiser of the constant of this type that the expression names. It stands earlier, so a chain of them ends.
  const clang::Expr* constant_named(const clang::Expr& expression, clang::QualType type) const {
    const auto* name = llvm::dyn_cast<clang::DeclRefExpr>(&expression);
    const auto* variable = name == nullptr ? nullptr : llvm::dyn_cast<clang::VarDecl>(name->getDecl());
    if (variable == nullptr || variable->getInit() == nullptr || !variable->getType().isConstQualified() ||
        !context_.hasSameUnqualifiedType(variable->getType(), type)) {
      return nullptr;
    }
    const bool is_earlier =
        context_.getSourceManager().isBeforeInTranslationUnit(variable->getEndLoc(), name->getLocation());
    return is_earlier ? variable->getInit() : nullptr;
  }

  Known scalar(const clang::Expr& expression, clang::QualType type) const {
    clang::Expr::EvalResult result;
    if (!expression.EvaluateAsRValue(result, context_) || result.HasSideEffects) return std::nullopt;
    if (!type->isPointerType()) return scalar_value(result.Val, type, context_);
    return result.Val.isLValue() && result.Val.isNullPointer() ? Known(Value{"null"}) : std::nullopt;
  }

  static Known empty(const Shape& shape) {
    if (shape.kind == Kind::variant) return std::nullopt;
    if (shape.kind == Kind::string) return string_value("");
    return Value{is_list(shape.kind) || is_map(shape.kind) ? "[]" : "null"};
  }

  Known string(const clang::Expr& expression) const {
    const auto* suffixed = llvm::dyn_cast<clang::UserDefinedLiteral>(&expression);
    if (suffixed != nullptr && suffixed->getUDSuffix()->getName() == "s") {
      return string_value(llvm::cast<clang::StringLiteral>(bare(suffixed->getArg(0)))->getBytes().str());
    }
    if (const auto* literal = llvm::dyn_cast<clang::StringLiteral>(&expression)) {
      return string_value(literal->getBytes().split('\0').first.str());
    }
    const auto* name = llvm::dyn_cast<clang::DeclRefExpr>(&expression);
    const auto* variable = name == nullptr ? nullptr : llvm::dyn_cast<clang::VarDecl>(name->getDecl());
    if (variable != nullptr && variable->getType().isConstant(context_) && variable->getInit() != nullptr) {
      const clang::Expr* source = bare(variable->getInit());
      const auto arguments = constructor_arguments(*source, variable->getType());
      if (arguments && arguments->size() == 1 && is_from_library(*variable->getType()->getAsCXXRecordDecl())) {
        source = bare(arguments->front());
      }
      if (llvm::isa<clang::StringLiteral>(source)) return string(*source);
    }
    return std::nullopt;
  }

  // A smart pointer, an optional or a variant, from one value.
  Known holder(const clang::Expr& source, const Shape& shape) const {
    const clang::QualType given = source.getType();
    if (given->isNullPtrType() || is_named(given->getAsCXXRecordDecl(), "std", "nullopt_t")) return Value{"null"};
    if (shape.kind == Kind::optional) return value(source, shape.arguments.front());
    if (shape.kind != Kind::variant) return std::nullopt;
    for (const clang::QualType alternative : shape.arguments) {
      const bool takes_text = shape_of(alternative).kind == Kind::string && given->isArrayType();
      if (takes_text || context_.hasSameUnqualifiedType(alternative, given)) return value(source, alternative);
    }
    return std::nullopt;
  }

  Known entry(const clang::Expr& expression, const Shape& map) const {
    const auto arguments = constructor_arguments(*bare(&expression), expression.getType());
    if (!arguments || arguments->size() != 2) return std::nullopt;
    const Known key = value(*arguments->front(), map.arguments.front());
    const Known mapped = value(*arguments->back(), map.arguments.back());
    if (!key || !mapped) return std::nullopt;
    return Value{array_value({*key, *mapped}).json, key->key};
  }

  Known list(const clang::Expr& expression, const Shape& shape) const {
    const auto* braces = llvm::dyn_cast<clang::InitListExpr>(&expression);
    if (braces == nullptr || !braces->getType()->isArrayType()) return std::nullopt;
    std::vector<Value> elements;
    for (unsigned index = 0; index < std::max<std::size_t>(braces->getNumInits(), shape.length); ++index) {
      const clang::Expr* each = index < braces->getNumInits() ? braces->getInit(index) : braces->getArrayFiller();
      if (each == nullptr) return std::nullopt;
      Known element = is_map(shape.kind) ? entry(*each, shape) : value(*each, shape.arguments.front());
      if (!element) return std::nullopt;
      elements.push_back(std::move(*element));
    }
    const bool is_keyed = is_map(shape.kind) || shape.kind == Kind::set || shape.kind == Kind::unordered_set;
    return is_keyed ? keyed_value(elements, shape.descending) : array_value(elements);
  }

  Known array(const clang::Expr& expression, const Shape& shape) const {
    constexpr std::size_t longest = 1U << 16U;
    if (shape.length == 0) return Value{"[]"};
    const auto* braces = llvm::dyn_cast<clang::InitListExpr>(&expression);
    if (braces == nullptr || braces->getNumInits() != 1 || shape.length > longest) return std::nullopt;
    const auto* elements = llvm::dyn_cast<clang::InitListExpr>(braces->getInit(0));
    if (elements != nullptr) return list(*elements, shape);
    const clang::QualType type = shape.arguments.front();
    const Known zero = type->isScalarType() ? scalar(clang::ImplicitValueInitExpr(type), type) : std::nullopt;
    if (!zero || !llvm::isa<clang::ImplicitValueInitExpr>(braces->getInit(0))) return std::nullopt;
    return array_value(std::vector<Value>(shape.length, *zero));
  }

  // An aggregate, whose braces Clang has filled with one initialiser for each base and member.
  Known object(const clang::Expr& expression, const clang::CXXRecordDecl& record) const {
    const auto* braces = llvm::dyn_cast<clang::InitListExpr>(&expression);
    if (braces == nullptr || !model_bases_of(record).empty()) return std::nullopt;
    std::string json = "{\"$type\":" + json_string(short_name_of(record));
    unsigned next = record.getNumBases();
    for (const clang::FieldDecl* field : record.fields()) {
      if (field->isUnnamedBitField()) continue;
      if (next == braces->getNumInits()) return std::nullopt;
      const clang::Expr& initializer = *braces->getInit(next++);
      if (is_ignored(*field, declarations_) || shape_of(field->getType()).kind == Kind::span) continue;
      const Known member = value(initializer, field->getType());
      if (!member) return std::nullopt;
      json.append(",").append(json_string(field->getName())).append(":").append(member->json);
    }
    return Value{json + "}"};
  }

  const clang::ASTContext& context_;
  const Declarations& declarations_;
};

// Any use of `this` counts, but to name another data member.
bool may_touch(const clang::Stmt& body, const clang::FieldDecl& field) {
  for (std::vector<const clang::Stmt*> waiting{&body}; !waiting.empty();) {
    const clang::Stmt* next = waiting.back();
    waiting.pop_back();
    if (next == nullptr) continue;
    if (llvm::isa<clang::CXXThisExpr>(next)) return true;
    const auto* member = llvm::dyn_cast<clang::MemberExpr>(next);
    if (member != nullptr && llvm::isa<clang::CXXThisExpr>(member->getBase()->IgnoreImpCasts()) &&
        llvm::isa<clang::FieldDecl>(member->getMemberDecl()) &&
        member->getMemberDecl()->getDeclName() != field.getDeclName()) {
      continue;
    }
    waiting.insert(waiting.end(), next->child_begin(), next->child_end());
  }
  return false;
}

// What the user's own default constructor does with a member.
struct Construction {
  bool is_unknown = false;
  const clang::Expr* initializer = nullptr;
};

Construction construction_of(const clang::FieldDecl& field) {
  const auto constructors = llvm::cast<clang::CXXRecordDecl>(field.getParent())->ctors();
  const auto own = llvm::find_if(constructors, [](const clang::CXXConstructorDecl* each) {
    return each->isDefaultConstructor() && each->isUserProvided();
  });
  if (own == constructors.end()) return {};
  const clang::FunctionDecl* pattern = (*own)->getTemplateInstantiationPattern();
  const auto* definition =
      llvm::cast_or_null<clang::CXXConstructorDecl>((pattern != nullptr ? pattern : *own)->getDefinition());
  if (definition != nullptr && definition->isDefaulted()) return {};
  if (definition == nullptr || definition->getBody() == nullptr || definition->isDelegatingConstructor() ||
      may_touch(*definition->getBody(), field)) {
    return {.is_unknown = true};
  }
  for (const clang::CXXCtorInitializer* each : definition->inits()) {
    if (each->isWritten() && each->isMemberInitializer() && each->getMember()->getDeclName() == field.getDeclName()) {
      return {pattern != nullptr, each->getInit()};
    }
  }
  return {};
}

}  // namespace

bool has_initializer(const clang::FieldDecl& field) {
  const Construction construction = construction_of(field);
  return field.hasInClassInitializer() || construction.is_unknown || construction.initializer != nullptr;
}

std::optional<std::string> initial_json(const clang::FieldDecl& field, Compiler& compiler,
                                        const Declarations& declarations) {
  auto [is_unknown, initializer] = construction_of(field);
  if (initializer == nullptr && field.hasInClassInitializer()) initializer = compiler.initializer(field);
  if (is_unknown || initializer == nullptr || initializer->containsErrors()) return std::nullopt;
  Known known = Evaluator(compiler.context(), declarations).value(*initializer, field.getType());
  if (!known) return std::nullopt;
  return std::move(known->json);
}

}  // namespace modelcc::annotations

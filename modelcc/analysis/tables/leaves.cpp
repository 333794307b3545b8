// The shapes that are one token, and the syntax that each C++ type has by itself.
#include <modelcc/lamb/pattern.hpp>

#include <algorithm>
#include <utility>

#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/tables/shapes.hpp"

namespace modelcc::analysis {
namespace {

using detail::Shape;
using detail::ShapeId;
using detail::ShapeKind;
using detail::Spelling;
using Kind = Type::Kind;

// A surrogate matches only as half of a pair, so every match can be decoded.
constexpr std::string_view quoted_pattern =
    R"re("([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u([0-9a-cefA-CEF][0-9a-fA-F]|[dD][0-7]|)re"
    R"re([dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F])[0-9a-fA-F]{2})*")re";
constexpr std::string_view floating_pattern = R"(([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?)";

ShapeKind leaf_kind(Kind kind) {
  switch (kind) {
    case Kind::boolean:
      return ShapeKind::boolean;
    case Kind::character:
      return ShapeKind::character;
    case Kind::code_point:
      return ShapeKind::code_point;
    case Kind::integer:
      return ShapeKind::integer;
    case Kind::floating:
      return ShapeKind::floating;
    case Kind::enumeration:
      return ShapeKind::enumeration;
    default:
      return ShapeKind::string;
  }
}

bool is_keyword(const Type& type) { return type.kind == Kind::boolean || type.kind == Kind::enumeration; }

// Whether to_json can write a value of this type without help from a converter.
bool is_plain_data(const Model& model, const Type& type) {
  if (type.kind == Kind::enumeration) return !model[type.enum_index].enumerators.empty();
  if (type.kind != Kind::optional && type.kind != Kind::variant && !is_list(type)) return is_leaf(type);
  return std::ranges::all_of(type.arguments, [&](TypeIndex held) { return is_plain_data(model, model[held]); });
}

// See TokenRequest::check. Types with the same range, such as long and long long, share theirs.
std::string check_of(const Type& type, const Shape& shape, const LeafSyntax& syntax) {
  if (syntax.converter != nullptr) return "converter " + argument_text(syntax.converter);
  if (is_number(type)) {
    return std::to_string(raw(shape.kind)) + " " + std::to_string(shape.bits) + " " + std::to_string(shape.flags);
  }
  return syntax.token == nullptr || syntax.is_flag || type.kind == Kind::string ? "" : type.spelling;
}

TokenRequest built_in(TokenRequest request, TokenKind kind, std::string_view pattern, std::string_view name) {
  request.kind = kind;
  request.text = pattern;
  if (!request.owner) request.name = name;
  return request;
}

TokenRequest number_token(const Type& type, bool may_have_sign, TokenRequest request) {
  const bool is_floating = type.kind == Kind::floating;
  std::string pattern = may_have_sign && (is_floating || type.is_signed) ? "[+-]?" : "";
  pattern += is_floating ? floating_pattern : "[0-9]+";
  request.no_point_after_digit = is_floating;
  return built_in(std::move(request), TokenKind::number, pattern, is_floating ? "number" : "integer");
}

Spelling by_text(TokenType token) { return {token, {}, {}}; }

}  // namespace

ShapeId Shapes::leaf(TypeIndex index, const LeafSyntax& syntax) {
  const Type& type = tables_.model()[index];
  Draft draft;
  Shape& shape = draft.shape;
  if (syntax.converter != nullptr) {
    convert(draft, index, syntax);
  } else {
    shape.kind = syntax.is_flag ? ShapeKind::flag : leaf_kind(type.kind);
    if (is_number(type)) shape.bits = type.bits;
    if (type.kind == Kind::integer && type.is_signed) shape.flags |= Shape::is_signed;
    if (is_number(type) && syntax.token != nullptr) shape.flags |= Shape::knows_radix;
    if (is_keyword(type) && syntax.token != nullptr && !syntax.is_flag) {
      draft.children.push_back(unread(index, syntax.request.location));
    }
  }

  TokenRequest request = syntax.request;
  request.check = check_of(type, shape, syntax);
  if (syntax.token == nullptr) {
    draft.spellings = plain_spellings(type, syntax.form, request);
  } else {
    describe(request, *syntax.token);
    draft.spellings.push_back({tokens_.get(request), tables_.text(syntax.is_flag ? "true" : ""), {}});
  }

  const ShapeId id = store(index, draft);
  for (const Spelling& spelling : draft.spellings) {
    ShapeId& checked = tables_.language().tokens[raw(spelling.token)].checked;
    if (!request.check.empty() && checked == detail::none<ShapeId>) checked = id;
  }
  return id;
}

void Shapes::convert(Draft& draft, TypeIndex index, const LeafSyntax& syntax) {
  const Attribute& converter = *syntax.converter;
  draft.shape.kind = ShapeKind::converted;
  draft.shape.converter = tables_.hook({Hook::Kind::converter, argument_text(&converter), argument_text(&converter, 1),
                                        detail::none<detail::ClassId>, converter.location});
  if (converter.arguments.size() > 1) draft.shape.flags |= Shape::has_writer;
  if (is_plain_data(tables_.model(), tables_.model()[index])) {
    draft.children.push_back(unread(index, converter.location));
  }
}

// The plain shape of a type, for looking values up and writing them as JSON.
ShapeId Shapes::unread(TypeIndex index, const Location& location) {
  Place place;
  place.leaf.request.location = location;
  place.leaf.request.is_read = false;
  return of_type(index, place);
}

std::vector<Spelling> Shapes::plain_spellings(const Type& type, const Attribute* form, const TokenRequest& request) {
  if (is_number(type)) return {by_text(tokens_.get(number_token(type, form == nullptr, request)))};
  if (type.kind == Kind::character || type.kind == Kind::code_point) {
    const std::string_view pattern = type.kind == Kind::character ? R"([\x00-\x7f])" : "(?s).";
    return {by_text(tokens_.get(built_in(request, TokenKind::character, pattern, "character")))};
  }
  std::vector<Spelling> spellings = is_keyword(type) ? keyword_spellings(type, request) : std::vector<Spelling>{};
  return spellings.empty() ? string_spellings(form, request) : spellings;
}

std::vector<Spelling> Shapes::string_spellings(const Attribute* form, const TokenRequest& request) {
  std::vector<Spelling> spellings;
  if (form == nullptr || form->name == "identifier") {
    const std::string pattern = tables_.definition().lexicon.identifier.value_or(std::string(lamb::identifier_pattern));
    spellings.push_back(by_text(tokens_.get(built_in(request, TokenKind::identifier, pattern, "identifier"))));
  }
  if (form == nullptr || form->name == "quoted") {
    TokenRequest quoted = built_in(request, TokenKind::quoted, quoted_pattern, "string");
    spellings.push_back(by_text(tokens_.get(std::move(quoted))));
  }
  return spellings;
}

std::vector<Spelling> Shapes::keyword_spellings(const Type& type, TokenRequest request) {
  std::vector<Spelling> spellings;
  const auto add = [&](const std::string& text, const std::string& value, detail::Binding binding) {
    request.text = text;
    const TokenType token = tokens_.get(request);
    // Under a converter, which is the only check here, the text gives the value.
    spellings.push_back({token, tables_.text(request.check.empty() ? value : ""), binding});
  };
  request.kind = TokenKind::literal;
  if (type.kind == Kind::boolean) {
    add("true", "true", {});
    add("false", "false", {});
    return spellings;
  }
  const std::vector<annotations::Enumerator>& enumerators = tables_.model()[type.enum_index].enumerators;
  for (const annotations::Enumerator& enumerator : enumerators) {
    const Attributes& attributes = enumerator.attributes;
    request.location = enumerator.location;
    // A value has one name, its first.
    add(spelling_of(enumerator),
        std::ranges::find(enumerators, enumerator.value, &annotations::Enumerator::value)->name,
        binding_of(find(attributes, "priority"), find(attributes, "associativity")));
    spellings.back().rank = static_cast<std::uint32_t>(
        std::ranges::count_if(enumerators, [&](const auto& other) { return other.value < enumerator.value; }));
  }
  return spellings;
}

}  // namespace modelcc::analysis

#include "modelcc/runtime/tree/leaves.hpp"

#include <algorithm>

#include "modelcc/detail/code.hpp"
#include "modelcc/detail/scalars.hpp"

namespace modelcc::detail {
namespace {

bool keep(std::string_view text, std::string* out) {
  if (out != nullptr) out->append(text);
  return true;
}

bool read_spelled(const Language& language, ShapeId leaf, TokenType token, std::string_view text, std::string* out) {
  const View<Spelling> spellings = language[leaf].spellings.of(language.spellings);
  const Spelling* spelling = &*std::ranges::find(spellings, token, &Spelling::token);
  if (spelling->value.count == 0) spelling = spelled_by(language, leaf, text);
  return spelling != nullptr && keep(language.text(spelling->value), out);
}

}  // namespace

const Spelling* spelled_by(const Language& language, ShapeId leaf, std::string_view text) {
  const View<Spelling> plain = language[language.children(leaf).front()].spellings.of(language.spellings);
  for (const Spelling& spelling : plain) {
    if (language.text(language[spelling.token].example) == text) return &spelling;
  }
  const auto named =
      std::ranges::find(plain, text, [&](const Spelling& spelling) { return language.text(spelling.value); });
  return named == plain.end() ? nullptr : &*named;
}

bool read_leaf(const Parser& parser, ShapeId leaf, TokenType token, std::string_view text, std::string* out) {
  const Language& language = parser.language;
  const Shape& shape = language[leaf];
  switch (shape.kind) {
    case ShapeKind::flag:
      return keep("true", out);
    case ShapeKind::boolean:
    case ShapeKind::enumeration:
      return read_spelled(language, leaf, token, text, out);
    case ShapeKind::character: {
      char character = 0;
      return read_character(text, character) && keep(text, out);
    }
    case ShapeKind::code_point: {
      char32_t character = 0;
      return read_character(text, character) && keep(text, out);
    }
    case ShapeKind::integer:
      return canonical_integer(text, shape.bits, shape.has(Shape::is_signed), shape.has(Shape::knows_radix), out);
    case ShapeKind::floating:
      return canonical_floating(text, shape.bits, shape.has(Shape::knows_radix), out);
    default:
      break;
  }
  std::string decoded;
  if (language[token].kind == TokenKind::quoted) {
    read_quoted(text, decoded);
    text = decoded;
  }
  const bool converts = shape.kind != ShapeKind::converted || parser.code == nullptr ||
                        parser.code->shapes[raw(leaf)].read(text, nullptr, nullptr);
  return converts && keep(text, out);
}

}  // namespace modelcc::detail

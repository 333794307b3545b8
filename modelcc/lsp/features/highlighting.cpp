#include "modelcc/lsp/features/highlighting.hpp"

#include <algorithm>
#include <unordered_map>

#include "modelcc/lsp/features/kinds.hpp"

namespace modelcc::detail::lsp {
namespace {

constexpr std::string_view punctuation = "()[]{},;";

struct Style {
  std::string_view type;  // empty for none
  bool is_declaration = false;
};

using Styles = std::unordered_map<std::uint32_t, Style>;  // by where the token begins

// A pattern's text is a number where the model reads it as one.
void add_numbers(const Outline& outline, Styles& styles) {
  for (const Value& value : outline.tree().values) {
    if (value.kind != Value::Kind::leaf || value.begin == value.end) continue;
    const ShapeKind kind = outline.language()[value.shape].kind;
    if (kind == ShapeKind::integer || kind == ShapeKind::floating) styles[value.begin] = {"number"};
  }
}

void add_names(const Outline& outline, Styles& styles) {
  const Tree& tree = outline.tree();
  std::vector<std::string_view> types;
  for (std::uint32_t type = 0; type < outline.language().classes.size(); ++type)
    types.push_back(kind_of(outline.language(), ClassId{type}).token);
  const auto add = [&](ValueId occurrence, ValueId named, bool is_declaration) {
    for (const ValueId part : outline.id_parts(occurrence))
      styles[tree[part].begin] = {types[raw(tree[named].type)], is_declaration};
  };
  for (const Names::Occurrence definition : outline.definitions()) add(definition.value, definition.value, true);
  for (const Names::Occurrence reference : outline.references()) {
    const ValueId target = tree[reference.value].target;
    add(reference.value, target != none<ValueId> ? target : reference.value, false);
  }
}

std::string_view type_of(const Outline& outline, const Lexeme& lexeme) {
  if (lexeme.kind == Lexeme::Kind::comment) return "comment";
  const std::string_view text = lexeme.extent.of(outline.text());
  if (lexeme.type == none<TokenType>) return text.starts_with('"') ? "string" : "";
  switch (outline.language()[lexeme.type].kind) {
    case TokenKind::literal:
    case TokenKind::regex:
      if (trimmed(outline.text(), lexeme.extent).empty()) return "";
      if (is_word(text) || is_word(text.substr(1))) return "keyword";
      return text.size() == 1 && punctuation.find(text) != std::string_view::npos ? "" : "operator";
    case TokenKind::number:
      return "number";
    case TokenKind::identifier:
      return "variable";
    case TokenKind::pattern:
    case TokenKind::matcher:
      if (text.front() >= '0' && text.front() <= '9') return "number";
      return is_word(text) ? "variable" : "string";
    default:
      return "string";
  }
}

class Encoder {
 public:
  explicit Encoder(const Buffer& buffer) : buffer_(buffer) {}

  void add(Extent extent, Style style) {
    const auto type = static_cast<std::uint32_t>(std::ranges::find(token_types, style.type) - token_types.begin());
    const std::uint32_t last = buffer_.line_of(extent.end - 1);
    for (std::uint32_t index = buffer_.line_of(extent.begin); index <= last; ++index) {
      const Extent line = buffer_.line(index);
      const Extent piece =
          trimmed(buffer_.text(), {std::max(line.begin, extent.begin), std::min(line.end, extent.end)});
      if (piece.empty()) continue;
      const Cursor start = buffer_.cursor(piece.begin);
      data_.insert(
          data_.end(),
          {start.line - previous_.line, start.character - (start.line == previous_.line ? previous_.character : 0),
           buffer_.cursor(piece.end).character - start.character, type, style.is_declaration ? 1U : 0U});
      previous_ = start;
    }
  }

  std::vector<std::uint32_t> take() { return std::move(data_); }

 private:
  const Buffer& buffer_;
  Cursor previous_;
  std::vector<std::uint32_t> data_;
};

}  // namespace

std::vector<std::uint32_t> semantic_tokens(const Outline& outline, const Buffer& buffer, Extent wanted) {
  Styles styles;
  add_numbers(outline, styles);
  add_names(outline, styles);
  Encoder encoder(buffer);
  for (auto lexeme = outline.lexeme_from(wanted.begin);
       lexeme != outline.lexemes().end() && lexeme->extent.begin < wanted.end; ++lexeme) {
    const auto known = lexeme->kind == Lexeme::Kind::token ? styles.find(lexeme->extent.begin) : styles.end();
    const Style style = known != styles.end() ? known->second : Style{type_of(outline, *lexeme)};
    if (!style.type.empty()) encoder.add(lexeme->extent, style);
  }
  return encoder.take();
}

}  // namespace modelcc::detail::lsp

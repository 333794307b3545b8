#include "modelcc/lsp/features/hover.hpp"

#include <algorithm>

#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/lsp/features/navigation.hpp"

namespace modelcc::detail::lsp {
namespace {

constexpr std::uint32_t most_comment_lines = 20;
constexpr std::uint32_t longest_line = 200;

std::string show_line(std::string_view text, Extent extent) {
  extent = trimmed(text, extent);
  if (extent.end - extent.begin <= longest_line) return std::string(extent.of(text));
  extent.end = extent.begin + longest_line;
  while (lamb::detail::is_continuation(text[extent.end])) --extent.end;
  return std::string(extent.of(text)) + "...";
}

bool is_comment_line(const Outline& outline, Extent line) {
  line = trimmed(outline.text(), line);
  const Lexeme* lexeme = outline.lexeme_at(line.begin);
  return !line.empty() && lexeme != nullptr && lexeme->kind == Lexeme::Kind::comment && lexeme->extent.holds(line);
}

std::string show_definition(const Outline& outline, const Buffer& buffer, ValueId definition) {
  const std::uint32_t begin = outline.extent(definition).begin;
  const std::uint32_t last = buffer.line_of(begin);
  std::uint32_t first = last;
  while (first != 0 && last - first < most_comment_lines && is_comment_line(outline, buffer.line(first - 1))) --first;
  std::string shown;
  for (; first != last; ++first) shown += show_line(outline.text(), buffer.line(first)) + '\n';
  Extent line = buffer.line(last);
  if (begin - line.begin > longest_line / 2) line.begin = begin;
  return shown + show_line(outline.text(), line);
}

std::string member_at(const Outline& outline, ValueId object, Extent token) {
  const View<ValueId> children = outline.tree().children(object);
  const View<Member> members = outline.language().members_of(outline.tree()[object].type);
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (children[i] != none<ValueId> && outline.extent(children[i]) == token)
      return std::string(outline.language().text(members[i].name));
  }
  return "";
}

Hover about(const Outline& outline, ValueId object, Extent extent, std::string subject, std::string definition) {
  const Language& language = outline.language();
  return {extent, std::string(outline.class_name(object)), std::move(subject), std::move(definition),
          std::string(language.text(language[outline.tree()[object].type].comment))};
}

// More backquotes than stand together anywhere in the text.
std::string fence_for(std::string_view text, std::size_t least) {
  std::size_t run = 0;
  for (const char byte : text) {
    run = byte == '`' ? run + 1 : 0;
    least = std::max(least, run + 1);
  }
  return std::string(least, '`');
}

std::string as_code(const std::string& text) {
  const std::string fence = fence_for(text, 1);
  return fence.size() == 1 ? fence + text + fence : fence + ' ' + text + ' ' + fence;
}

}  // namespace

std::optional<Hover> hover(Document& document, std::uint32_t offset) {
  const Outline& outline = document.outline();
  if (const std::optional<Named> named = named_at(outline, offset)) {
    return about(outline, named->definition, named->extent, outline.name(named->definition),
                 show_definition(outline, document.buffer(), named->definition));
  }
  const Lexeme* lexeme = outline.lexeme_at(offset);
  if (lexeme == nullptr || lexeme->kind != Lexeme::Kind::token) return std::nullopt;
  const std::vector<ValueId> objects = outline.objects_around(lexeme->extent);
  if (objects.empty()) return std::nullopt;
  return about(outline, objects.back(), lexeme->extent, member_at(outline, objects.back(), lexeme->extent), "");
}

std::string write_hover(const Hover& hover, bool as_markdown) {
  std::string text = as_markdown ? "**" + hover.class_name + "**" : hover.class_name;
  if (!hover.subject.empty()) text += ' ' + (as_markdown ? as_code(hover.subject) : hover.subject);
  if (!hover.definition.empty()) {
    const std::string fence = fence_for(hover.definition, 3);
    text += "\n\n" + (as_markdown ? fence + '\n' + hover.definition + '\n' + fence : hover.definition);
  }
  if (!hover.documentation.empty()) text += "\n\n" + hover.documentation;
  return text;
}

}  // namespace modelcc::detail::lsp

#include "modelcc/lsp/features/formatting.hpp"

#include <algorithm>

#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/runtime/print/format.hpp"
#include "modelcc/runtime/session/session.hpp"

namespace modelcc::detail::lsp {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// That of its first line. A lone CR counts only where the parser has read it as a line end.
std::string_view line_end_of(const Source& source) {
  const std::size_t first = source.text().find('\n');
  if (first == std::string_view::npos) return "\n";
  const std::string_view rest = source.bytes().substr(source.place(static_cast<std::uint32_t>(first)).offset);
  return rest.substr(0, rest.starts_with("\r\n") ? 2 : 1);
}

// With the document's byte-order mark and line ends.
std::string like(const Source& source, std::string_view formatted) {
  const std::string_view line_end = line_end_of(source);
  std::string text(source.bytes().starts_with(utf8_mark) ? utf8_mark : "");
  for (const char& byte : formatted) text += byte == '\n' ? line_end : std::string_view(&byte, 1);
  return text;
}

std::string_view blanks_at(std::string_view text, std::size_t at) {
  return text.substr(at, text.find_first_not_of(" \t\r\n", at) - at);
}

// As far as only white space differs, each run of it has an edit of its own, so the user's cursor and marks stay put.
std::vector<Edit> differences(std::string_view before, std::string_view after) {
  std::vector<Edit> edits;
  const auto replace = [&](std::size_t at, std::string_view old_text, std::string_view new_text) {
    if (old_text == new_text) return;
    edits.push_back(
        {{static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(at + old_text.size())}, std::string(new_text)});
  };
  for (std::size_t old_at = 0, new_at = 0;;) {
    const std::string_view old_blanks = blanks_at(before, old_at);
    const std::string_view new_blanks = blanks_at(after, new_at);
    const std::string_view old_rest = before.substr(old_at + old_blanks.size());
    const std::size_t length = old_rest.empty() ? 0 : lamb::detail::decode_utf8(old_rest).length;
    if (length == 0 || !after.substr(new_at + new_blanks.size()).starts_with(old_rest.substr(0, length))) {
      replace(old_at, before.substr(old_at), after.substr(new_at));
      return edits;
    }
    replace(old_at, old_blanks, new_blanks);
    old_at += old_blanks.size() + length;
    new_at += new_blanks.size() + length;
  }
}

}  // namespace

std::optional<std::vector<Edit>> format_document(Document& document) {
  if (!document.errors().empty()) return std::nullopt;
  const Parser& parser = document.parser();
  const std::string_view text = document.buffer().text();
  Session session(parser, text, document.options(), {.tree = true});
  const std::optional<Product> product = session.next();
  if (!product) return std::nullopt;
  const std::string formatted = format_text(parser, session.source().text(), product->tree);
  return differences(text, like(session.source(), formatted));
}

}  // namespace modelcc::detail::lsp

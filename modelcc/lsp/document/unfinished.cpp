#include "modelcc/lsp/document/unfinished.hpp"

#include <algorithm>

namespace modelcc::detail::lsp {
namespace {

std::size_t start_of_line(std::string_view text, std::size_t offset) {
  const std::size_t end = text.substr(0, offset).find_last_of("\r\n");
  return end == std::string_view::npos ? 0 : end + 1;
}

}  // namespace

std::optional<std::string> without_line_above(std::string_view text, const std::vector<Lexeme>& lexemes,
                                              std::uint32_t error) {
  const auto from = [&](std::size_t offset) {
    return std::ranges::partition_point(lexemes, [&](const Lexeme& lexeme) { return lexeme.extent.begin < offset; });
  };
  const std::size_t below = start_of_line(text, error);
  auto end = from(below);
  if (std::ranges::count(end, lexemes.end(), Lexeme::Kind::stray, &Lexeme::kind) == 0) return std::nullopt;
  while (end != lexemes.begin() && std::prev(end)->kind == Lexeme::Kind::comment) --end;
  if (end == lexemes.begin() || std::prev(end)->extent.end > below) return std::nullopt;

  std::string blanked(text);
  for (auto lexeme = from(start_of_line(text, std::prev(end)->extent.begin)); lexeme != end; ++lexeme) {
    for (std::uint32_t at = lexeme->extent.begin; at < lexeme->extent.end; ++at) {
      if (text[at] != '\r' && text[at] != '\n') blanked[at] = ' ';
    }
  }
  return blanked;
}

std::size_t count_strays(std::string_view text, const std::vector<Lexeme>& lexemes) {
  return static_cast<std::size_t>(std::ranges::count_if(lexemes, [&](const Lexeme& lexeme) {
    return lexeme.kind == Lexeme::Kind::stray && text[lexeme.extent.begin] != ' ';
  }));
}

}  // namespace modelcc::detail::lsp

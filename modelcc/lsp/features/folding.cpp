#include "modelcc/lsp/features/folding.hpp"

#include <algorithm>
#include <map>

namespace modelcc::detail::lsp {
namespace {

constexpr std::string_view opening_brackets = "([{";
constexpr std::string_view closing_brackets = ")]}";

class Folder {
 public:
  Folder(const Outline& outline, const Buffer& buffer) : outline_(outline), buffer_(buffer) {
    for (const Lexeme& lexeme : outline.lexemes())
      others_before_.push_back(others_before_.back() + (is_literal(lexeme) ? 0 : 1));
  }

  std::vector<Fold> run() {
    add_objects();
    add_brackets();
    add_comments();
    std::vector<Fold> result;
    for (const auto& [line, candidate] : by_line_) result.push_back(candidate.fold);
    return result;
  }

 private:
  struct Candidate {
    Fold fold;
    Extent extent;
  };

  // The innermost wins, so that `if` folds its first block and leaves its `else`.
  void add(Extent extent, std::uint32_t last_line, bool is_comment) {
    const Candidate candidate{{buffer_.line_of(extent.begin), last_line, is_comment}, extent};
    if (candidate.fold.first_line >= last_line) return;
    Candidate& kept = by_line_.try_emplace(candidate.fold.first_line, candidate).first->second;
    if (kept.extent.holds(extent)) kept = candidate;
  }

  bool is_literal(const Lexeme& lexeme) const {
    return lexeme.type != none<TokenType> && outline_.language()[lexeme.type].kind == TokenKind::literal;
  }

  std::uint32_t others_before(std::vector<Lexeme>::const_iterator lexeme) const {
    return others_before_[static_cast<std::size_t>(lexeme - outline_.lexemes().begin())];
  }

  // A last line that holds only delimiters, such as `}` or `end;`, stays in sight.
  void add_tokens(Extent extent) {
    if (buffer_.line_of(extent.begin) == buffer_.line_of(extent.end)) return;
    const auto first = outline_.lexeme_from(extent.begin);
    auto end = outline_.lexeme_from(extent.end);
    while (end > first && std::prev(end)->kind == Lexeme::Kind::comment) --end;
    if (end <= first) return;
    const std::uint32_t line = buffer_.line_of(std::prev(end)->extent.end - 1);
    const auto on_last_line = std::max(first, outline_.lexeme_from(buffer_.line(line).begin));
    const bool only_closes = others_before(on_last_line) == others_before(end);
    add(extent, only_closes && line != 0 ? line - 1 : line, false);
  }

  void add_objects() {
    const Tree& tree = outline_.tree();
    for (std::vector<ValueId> agenda{tree.root}; !agenda.empty();) {
      const ValueId value = agenda.back();
      agenda.pop_back();
      if (value == none<ValueId> || tree[value].kind == Value::Kind::leaf) continue;
      if (tree[value].kind == Value::Kind::object && value != tree.root) add_tokens(outline_.extent(value));
      agenda.insert(agenda.end(), tree.children(value).begin(), tree.children(value).end());
    }
  }

  // These are found in text that recovery left out, too.
  void add_brackets() {
    std::vector<std::pair<std::size_t, std::uint32_t>> open;  // which bracket, and where
    for (const Lexeme& lexeme : outline_.lexemes()) {
      const std::string_view text = lexeme.extent.of(outline_.text());
      if (!is_literal(lexeme) || text.size() != 1) continue;
      if (const std::size_t bracket = opening_brackets.find(text); bracket != std::string_view::npos) {
        open.emplace_back(bracket, lexeme.extent.begin);
      } else if (!open.empty() && closing_brackets.find(text) == open.back().first) {
        add_tokens({open.back().second, lexeme.extent.end});
        open.pop_back();
      }
    }
  }

  // One that begins behind code would hide the lines below as if they belonged to that code.
  void add_comments() {
    for (const Lexeme& lexeme : outline_.lexemes()) {
      if (lexeme.kind != Lexeme::Kind::comment) continue;
      Extent extent = lexeme.extent;
      const Extent line = buffer_.line(buffer_.line_of(extent.begin));
      if (&*outline_.lexeme_from(line.begin) != &lexeme) extent = trimmed(outline_.text(), {line.end, extent.end});
      if (!extent.empty()) add(extent, buffer_.line_of(extent.end - 1), true);
    }
  }

  const Outline& outline_;
  const Buffer& buffer_;
  std::vector<std::uint32_t> others_before_{0};  // for each lexeme and the end, how many that are no literals
  std::map<std::uint32_t, Candidate> by_line_;
};

}  // namespace

std::vector<Fold> folds_of(const Outline& outline, const Buffer& buffer) { return Folder(outline, buffer).run(); }

}  // namespace modelcc::detail::lsp

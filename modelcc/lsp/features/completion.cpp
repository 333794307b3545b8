// The text before the cursor says what can come next, whatever follows it. Which ids are in scope depends on the text
// after it too, and a statement that is being typed often swallows its neighbour: `start` before `event e;` names a
// state `event`. So unless the document has a reference at the cursor, one is put there and the text is read again.
#include "modelcc/lsp/features/completion.hpp"

#include <algorithm>
#include <set>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/lsp/features/spelling.hpp"

namespace modelcc::detail::lsp {
namespace {

// How far back an id or a literal that is being typed may have begun.
constexpr std::ptrdiff_t most_typed_lexemes = 16;

bool has_reference_at(const Outline& outline, std::uint32_t offset) {
  return std::ranges::any_of(outline.references(), [&](const Names::Occurrence& reference) {
    return outline.extent(reference.value).begin == offset && !outline.extent(reference.value).empty();
  });
}

class Completer {
 public:
  Completer(Document& document, std::uint32_t cursor)
      : document_(document),
        outline_(document.outline()),
        language_(outline_.language()),
        text_(outline_.text()),
        cursor_(cursor) {}

  std::vector<Proposal> run() {
    const Lexeme* touched = cursor_ != 0 ? outline_.lexeme_at(cursor_ - 1) : nullptr;
    if (touched != nullptr && (touched->extent.end < cursor_ || touched->kind == Lexeme::Kind::comment))
      touched = nullptr;
    const bool is_in_word = touched != nullptr && is_word(touched->extent.of(text_));
    const std::uint32_t line_start = document_.buffer().line(document_.buffer().line_of(cursor_)).begin;
    const std::uint32_t start = is_in_word ? std::max(touched->extent.begin, line_start) : cursor_;
    // Within a string, the closing quote goes too.
    const bool is_in_string =
        touched != nullptr && touched->type != none<TokenType> && language_[touched->type].kind == TokenKind::quoted;

    const auto last = outline_.lexeme_from(start);
    const auto first = last - std::min(most_typed_lexemes, last - outline_.lexeme_from(line_start));
    for (auto lexeme = first; lexeme != outline_.lexemes().end() && lexeme->extent.begin < start; ++lexeme) {
      const Extent typed{lexeme->extent.begin, cursor_};
      if (typed.begin >= line_start && begins_something(typed.of(text_)))
        propose({typed.begin, is_in_string ? touched->extent.end : cursor_}, typed.of(text_));
    }
    propose({start, cursor_}, "");
    return std::move(proposals_);
  }

 private:
  static bool goes_on_from(std::string_view text, std::string_view prefix) {
    return text.size() > prefix.size() && text.starts_with(prefix);
  }

  bool begins_something(std::string_view typed) const {
    const auto is_literal = [&](const Token& token) {
      return token.kind == TokenKind::literal && goes_on_from(language_.text(token.example), typed);
    };
    const auto is_id = [&](const Names::Occurrence& definition) {
      return outline_.id_extent(definition.value).of(text_).starts_with(typed.front()) &&
             goes_on_from(spell_reference(outline_, definition.value, outline_.tree()[definition.value].type), typed);
    };
    return std::ranges::any_of(language_.tokens, is_literal) || std::ranges::any_of(outline_.definitions(), is_id);
  }

  // With no prefix everything is offered, and the editor narrows it down as the user types on.
  void propose(Extent replaced, std::string_view prefix) {
    replaced_ = replaced;
    prefix_ = prefix;
    const Expectation expected =
        expectation_after(document_.parser(), text_.substr(0, replaced.begin), document_.options());
    if (!expected.references.empty()) propose_ids(expected);
    for (const TokenType type : expected.tokens) {
      const std::string text(language_.text(language_[type].example));
      if (language_[type].kind != TokenKind::literal || text.find_first_not_of(" \t\r\n") == std::string::npos)
        continue;
      if (is_word(text)) add({Proposal::Kind::keyword, {replaced, text}, text, ""});
      if (replaced.empty() || !prefix.empty()) add({Proposal::Kind::punctuation, {replaced, text}, text, ""});
    }
  }

  void propose_ids(const Expectation& expected) {
    const bool is_sound = std::ranges::count(outline_.errors(), ErrorKind::syntax, &Error::kind) == 0;
    if (has_reference_at(outline_, replaced_.begin) && (is_sound || !replaced_.empty()))
      return add_visible(outline_, expected);
    const std::string beginning = std::string(text_.substr(0, replaced_.begin)) + stand_in(expected);
    const std::string_view rest = text_.substr(replaced_.end);
    const std::string whole = (beginning + (is_word(rest) ? " " : "")).append(rest);
    const Outline supposed(document_.parser(), whole, document_.options());
    add_visible(supposed, expected);
    // Where recovery leaves the reference out, it may leave out the scopes around it too. At the end of a text it
    // closes them instead.
    if (!has_reference_at(supposed, replaced_.begin) && !rest.empty())
      add_visible(Outline(document_.parser(), beginning, document_.options()), expected);
  }

  // Text that can be read as one of the references, whether or not it finds anything.
  std::string stand_in(const Expectation& expected) const {
    for (const ShapeId shape : expected.references) {
      for (const Names::Occurrence definition : outline_.definitions()) {
        if (!is_a(language_, outline_.tree()[definition.value].type, language_[shape].target)) continue;
        std::string text = spell_reference(outline_, definition.value, language_[shape].target);
        if (!text.empty()) return text;
      }
    }
    for (const TokenType type : expected.tokens) {
      if (language_[type].kind != TokenKind::literal && language_[type].kind != TokenKind::line_end)
        return std::string(language_.text(language_[type].example));
    }
    return "";
  }

  void add_visible(const Outline& outline, const Expectation& expected) {
    for (const ValueId definition : outline.visible(outline.scope_at(replaced_.begin))) {
      const Value& object = outline.tree()[definition];
      if (outline.id_extent(definition).holds({replaced_.begin, replaced_.begin + 1})) continue;
      for (const ShapeId reference : expected.references) {
        const Shape& shape = language_[reference];
        if (!is_a(language_, object.type, shape.target)) continue;
        if (shape.has(Shape::earlier) && object.end > replaced_.begin) continue;
        std::string text = spell_reference(outline, definition, shape.target);
        std::string filter = prefix_.empty() && text.starts_with('"') ? text.substr(1) : text;
        add({Proposal::Kind::id, {replaced_, std::move(text)}, std::move(filter), outline.class_name(definition)});
      }
    }
  }

  // The first of equals wins: the one that replaces most, or that is defined in the nearest scope.
  void add(Proposal proposal) {
    if (goes_on_from(proposal.edit.text, prefix_) && offered_.insert(proposal.edit.text).second)
      proposals_.push_back(std::move(proposal));
  }

  Document& document_;
  const Outline& outline_;
  const Language& language_;
  std::string_view text_;
  std::uint32_t cursor_;
  Extent replaced_;
  std::string_view prefix_;
  std::vector<Proposal> proposals_;
  std::set<std::string> offered_;
};

}  // namespace

std::vector<Proposal> complete(Document& document, std::uint32_t offset) { return Completer(document, offset).run(); }

}  // namespace modelcc::detail::lsp

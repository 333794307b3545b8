#include "modelcc/lsp/document/lexemes.hpp"

#include <algorithm>

#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/runtime/recovery/words.hpp"
#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::detail::lsp {
namespace {

bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

class Cutter {
 public:
  Cutter(const Parser& parser, std::string_view text)
      : language_(parser.language),
        text_(text),
        callbacks_(parser),
        scanner_(parser.lexicon, text, &callbacks_, callbacks_.skips()),
        words_(parser, scanner_) {}

  std::vector<Lexeme> run(const Tree& tree) {
    for (const ReadToken& token : tree.tokens) {
      if (token.begin >= token.end || token.begin < at_) continue;
      cut_gap(token.begin);
      add(Lexeme::Kind::token, token.end, token.type);
    }
    cut_gap(static_cast<std::uint32_t>(text_.size()));
    return std::move(lexemes_);
  }

 private:
  // What is not blank in a line end is the skipped text among its lines.
  void add(Lexeme::Kind kind, std::uint32_t end, TokenType type) {
    Lexeme lexeme{kind, {at_, end}, type};
    if (kind == Lexeme::Kind::comment || (type != none<TokenType> && language_[type].kind == TokenKind::line_end))
      lexeme = {Lexeme::Kind::comment, trimmed(text_, lexeme.extent)};
    if (!lexeme.extent.empty()) lexemes_.push_back(lexeme);
    at_ = end;
  }

  void cut_gap(std::uint32_t end) {
    while (at_ < end && !std::ranges::all_of(text_.substr(at_, end - at_), is_blank)) {
      add(Lexeme::Kind::comment, std::min(end, at_ == 0 ? scanner_.start() : scanner_.skip(at_)), none<TokenType>);
      if (at_ < end) add_stray(end);
    }
    at_ = end;
  }

  // Recovery may have read a token within the word.
  void add_stray(std::uint32_t end) {
    const Word word = words_.at(at_);
    const Lexeme::Kind kind = word.flaw == Word::Flaw::unclosed_comment ? Lexeme::Kind::comment : Lexeme::Kind::stray;
    add(kind, std::min(word.end, end), word.end <= end && word.flaw == Word::Flaw::none ? word.type : none<TokenType>);
  }

  const Language& language_;
  std::string_view text_;
  UserTokens callbacks_;
  lamb::detail::Scanner scanner_;
  Words words_;
  std::vector<Lexeme> lexemes_;
  std::uint32_t at_ = 0;
};

}  // namespace

std::vector<Lexeme> lexemes_of(const Parser& parser, std::string_view text, const Tree& tree) {
  return Cutter(parser, text).run(tree);
}

Extent trimmed(std::string_view text, Extent extent) {
  while (!extent.empty() && is_blank(text[extent.begin])) ++extent.begin;
  while (!extent.empty() && is_blank(text[extent.end - 1])) --extent.end;
  return extent;
}

bool is_word(std::string_view text) {
  return !text.empty() && lamb::detail::is_xid_continue(lamb::detail::decode_utf8(text).code_point);
}

}  // namespace modelcc::detail::lsp

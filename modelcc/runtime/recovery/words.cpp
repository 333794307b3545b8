#include "modelcc/runtime/recovery/words.hpp"

#include <algorithm>
#include <utility>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::detail {
namespace {

// So much text tells skipped text from a token that merely begins like it.
constexpr std::uint32_t longest_opener = 16;

bool is_quote(char byte) { return byte == '"' || byte == '\'' || byte == '`'; }

}  // namespace

std::uint32_t end_of_name(std::string_view text, std::uint32_t at) {
  while (at < text.size()) {
    const lamb::detail::Decoded next = lamb::detail::decode_utf8(text, at);
    if (!lamb::detail::is_xid_continue(next.code_point)) break;
    at += next.length;
  }
  return at;
}

bool is_keyword(const Language& language, TokenType type) {
  return language[type].kind == TokenKind::literal && end_of_name(language.text(language[type].example), 0) != 0;
}

Words::Words(const Parser& parser, lamb::detail::Scanner& scanner)
    : parser_(parser), scanner_(scanner), text_(scanner.text()), every_type_(parser.grammar.token_words) {
  for (std::uint32_t type = 0; type < parser.lexicon.token_count(); ++type) every_type_[type / 32] |= 1U << (type % 32);
}

Word Words::at(std::uint32_t boundary) {
  if (boundary == text_.size()) return {boundary, boundary};
  Word& known = known_[boundary % known_.size()];
  if (known.begin != boundary || known.end == boundary) known = cut(boundary);
  return known;
}

Word Words::cut(std::uint32_t boundary) {
  Word word = longest_token(boundary);
  if (const std::uint32_t name = end_of_name(text_, boundary); name > word.end) return {boundary, name};
  if (word.end > boundary + longest_opener) return word;
  const std::uint32_t reach = scanner_.reach(boundary);
  if (reach > word.end && begins_comment(boundary, reach)) {
    return {boundary, reach, none<TokenType>, Word::Flaw::unclosed_comment};
  }
  if (word.end != boundary) return word;
  if (reach > boundary && is_quote(text_[boundary])) return broken_string(boundary, reach);
  return {boundary, boundary + lamb::detail::decode_utf8(text_, boundary).length};
}

std::uint32_t Words::ahead(std::uint32_t boundary, std::uint32_t count) {
  for (; count > 0 && boundary < text_.size(); --count) boundary = after(at(boundary));
  return boundary;
}

std::uint32_t Words::next_line(std::uint32_t boundary, std::uint32_t count) {
  for (; count > 0 && boundary < text_.size(); --count) {
    const std::uint32_t from = std::exchange(boundary, after(at(boundary)));
    if (text_.substr(from, boundary - from).find('\n') != std::string_view::npos) break;
  }
  return boundary;
}

std::vector<TokenType> Words::types_at(std::uint32_t boundary) {
  found_.clear();
  scanner_.matches(boundary, every_type_, found_);
  std::vector<TokenType> types(found_.size());
  std::ranges::transform(found_, types.begin(), &lamb::detail::Match::type);
  return types;
}

std::optional<lamb::detail::Match> Words::refused_at(std::uint32_t boundary, View<TokenType> types) {
  std::vector<lamb::detail::Match> refused;
  scanner_.matches(boundary, every_type_, found_, &refused);
  std::erase_if(refused, [&](lamb::detail::Match match) { return std::ranges::count(types, match.type) == 0; });
  if (refused.empty()) return std::nullopt;
  return std::ranges::max(refused, {}, &lamb::detail::Match::end);
}

Word Words::longest_token(std::uint32_t boundary) {
  found_.clear();
  std::vector<lamb::detail::Match> refused;
  scanner_.matches(boundary, every_type_, found_, &refused);
  found_.insert(found_.end(), refused.begin(), refused.end());
  Word word{boundary, boundary};
  for (const auto [type, end] : found_) {
    const bool wins = end > word.end || (end == word.end && parser_.language[type].kind == TokenKind::literal);
    if (wins && !is_free_text(type, text_.substr(boundary, end - boundary))) word = {boundary, end, type};
  }
  return word;
}

// A pattern such as "the rest of the line" matches nearly everywhere, and says nothing of what stands there.
bool Words::is_free_text(TokenType type, std::string_view text) const {
  const TokenKind kind = parser_.language[type].kind;
  if (kind != TokenKind::pattern && kind != TokenKind::regex && kind != TokenKind::matcher) return false;
  return !text.empty() && !is_quote(text.front()) && text.find_first_of(" \t\n") != std::string_view::npos;
}

Word Words::broken_string(std::uint32_t boundary, std::uint32_t reach) const {
  std::uint32_t end = boundary + 1;
  for (; end < text_.size() && (end < reach || text_[end] != '\n'); ++end) {
    if (text_[end] == text_[boundary] && end >= reach) {
      return {boundary, end + 1, none<TokenType>, Word::Flaw::bad_string, reach};
    }
    if (text_[end] == '\\' && end + 1 < text_.size() && text_[end + 1] != '\n') ++end;
  }
  return {boundary, end, none<TokenType>, Word::Flaw::unclosed_string};
}

// Skipped text that had been closed would not stand at a token boundary.
bool Words::begins_comment(std::uint32_t boundary, std::uint32_t reach) const {
  if (reach < boundary + 2 || (reach != text_.size() && text_[reach] != '\n')) return false;
  const lamb::detail::Automaton& skips = parser_.lexicon.skips;
  std::uint32_t state = lamb::detail::start_state;
  for (const char byte : text_.substr(boundary, std::min(reach - boundary, longest_opener))) {
    state = skips.next(skips.states[state], static_cast<std::uint8_t>(byte));
    if (state == lamb::detail::dead_state) return false;
  }
  return true;
}

}  // namespace modelcc::detail

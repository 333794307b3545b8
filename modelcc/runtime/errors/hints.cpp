#include "modelcc/runtime/errors/hints.hpp"

#include <algorithm>

#include "modelcc/detail/wording.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::detail {
namespace {

// So many words after the impasse have to parse.
constexpr std::uint32_t proof_of_keyword = 2;
constexpr std::uint32_t proof_of_delimiter = 3;
constexpr std::uint32_t proof_of_name = 8;
constexpr std::uint32_t horizon_of_delimiter = 30;

constexpr std::uint32_t longest_keyword = 256;
constexpr std::uint32_t size_of_unicode_escape = 6;

std::string_view text_of(const Workbench& bench, const Word& word) {
  return bench.job.scanner.text().substr(word.begin, word.end - word.begin);
}

std::string name_of(const Workbench& bench, TokenType type) {
  return std::string(bench.parser.language.text(bench.parser.language[type].name));
}

bool gets_to(Workbench& bench, const Start& start, std::uint32_t proof) {
  const bool sees_end = proof == bench.job.scanner.text().size();
  const std::uint32_t reached = bench.trials.run(start, proof);
  return sees_end ? reached == Trials::finished : reached >= proof;
}

std::string misspelling(Workbench& bench, const Site& site, const Word& word, std::uint32_t stuck_at) {
  const Language& language = bench.parser.language;
  std::vector<std::string_view> keywords;
  for (const TokenType type : bench.trials.expected(site)) {
    const std::string_view keyword = language.text(language[type].example);
    if (!is_keyword(language, type) || !nearest(text_of(bench, word), {&keyword, 1})) continue;
    const Start respelt{site.heads, type, bench.words.after(word)};
    if (site.at == stuck_at || gets_to(bench, respelt, bench.words.ahead(stuck_at, proof_of_keyword))) {
      keywords.push_back(keyword);
    }
  }
  const std::optional<std::string_view> near = nearest(text_of(bench, word), keywords);
  if (!near) return "";
  return "did you mean " + quote(*near) + (site.at == stuck_at ? "" : " instead of " + quote(text_of(bench, word))) +
         "?";
}

// A keyword that begins the next statement would do as a name for a few words, so the rest of the line has to parse.
bool stands_for_name(Workbench& bench, const Site& site, const Word& word, std::uint32_t stuck_at) {
  if (word.type == none<TokenType> || !is_keyword(bench.parser.language, word.type)) return false;
  const std::uint32_t proof =
      std::max(bench.words.ahead(stuck_at, proof_of_keyword), bench.words.next_line(stuck_at, proof_of_name));
  return std::ranges::any_of(bench.trials.expected(site), [&](TokenType type) {
    const Token& token = bench.parser.language[type];
    const bool is_name =
        token.kind == TokenKind::identifier ||
        (token.kind == TokenKind::pattern && end_of_name(bench.parser.language.text(token.example), 0) != 0 &&
         token.checked == none<ShapeId>);
    return is_name && bench.parser.lexicon.rules[raw(type)].is(lamb::detail::Rule::excludes_keywords) &&
           gets_to(bench, {site.heads, type, bench.words.after(word)}, proof);
  });
}

std::string wrong_word_at(Workbench& bench, const Site& site, std::uint32_t stuck_at) {
  const Word word = bench.words.at(site.at);
  if (word.end - word.begin > longest_keyword || end_of_name(text_of(bench, word), 0) == 0) return "";
  if (stands_for_name(bench, site, word, stuck_at)) {
    return quote(text_of(bench, word)) + " is a reserved word, and cannot be a name";
  }
  const bool is_spelt_right = word.type != none<TokenType> && is_keyword(bench.parser.language, word.type);
  return is_spelt_right ? "" : misspelling(bench, site, word, stuck_at);
}

std::string fault_in_string(std::string_view text, const Word& word) {
  std::uint32_t escape = no_index;
  for (std::uint32_t at = word.begin; at < word.fault; ++at) {
    if (text[at] == '\\') escape = at++;
  }
  const lamb::detail::Decoded fault = lamb::detail::decode_utf8(text, word.fault);
  const bool is_visible = fault.code_point >= ' ' && character_hint(fault.code_point).empty();
  const bool in_escape =
      escape != no_index && word.fault <= escape + (text[escape + 1] == 'u' ? size_of_unicode_escape + 1 : 1);
  if (!in_escape || !is_visible) return "this string cannot hold " + describe_character(fault.code_point) + " as it is";
  std::uint32_t end = word.fault + fault.length;
  if (text[escape + 1] == 'u') end = std::min(end_of_name(text, escape + 1), escape + size_of_unicode_escape);
  return "this string has a bad escape, " + std::string(text.substr(escape, end - escape)) +
         (text[escape + 1] == 'u' ? "" : R"(; a backslash itself is written \\)");
}

std::optional<Pointer> unclosed_comment(Workbench& bench, const Impasse& impasse) {
  for (const Site& site : impasse.earlier) {
    const Word word = bench.words.at(site.at);
    if (word.flaw == Word::Flaw::unclosed_comment && word.end > impasse.site.at) {
      return Pointer{word.begin, word.end, flaw_of(bench.job.scanner.text(), word)};
    }
  }
  return std::nullopt;
}

// The innermost bracket on the stack that is still open.
VertexId open_bracket(const Workbench& bench, VertexId top) {
  Brackets::Balance balance = bench.brackets.even();
  for (; top != none<VertexId>; top = bench.trials.below(top)) {
    const TokenType type = bench.trials.token_before(top);
    bench.brackets.count(balance, type, 1);
    if (bench.brackets.closer_of(type) != none<TokenType> && bench.brackets.surplus(balance, type) > 0) break;
  }
  return top;
}

const fence::detail::Node& token_node(const Workbench& bench, VertexId vertex) {
  return bench.trials.chart().forest()[bench.trials.edge_below(vertex)->label];
}

std::optional<Pointer> unclosed_bracket(Workbench& bench, const Site& site) {
  const VertexId bracket = open_bracket(bench, site.entries.front());
  if (bracket == none<VertexId>) return std::nullopt;
  const fence::detail::Node& token = token_node(bench, bracket);
  const TokenType closer = bench.brackets.closer_of(token.token_type());
  const bool is_due = std::ranges::count(bench.trials.expected(site), closer) != 0;
  const bool is_unclosed =
      site.at == bench.job.scanner.text().size() || (is_due && (bench.brackets.closes(bench.words.at(site.at).type) ||
                                                                bench.brackets.surplus(bench.balance(), closer) > 0));
  if (!is_unclosed || token.begin == token.token_end()) return std::nullopt;
  return Pointer{token.begin, token.token_end(),
                 "this " + name_of(bench, token.token_type()) + " is not closed by " + name_of(bench, closer)};
}

bool ends_something(const Language& language, TokenType type) {
  const auto is_last = [&](Range delimiters) {
    return delimiters.count != 0 && delimiters.of(language.delimiters).back() == type;
  };
  return std::ranges::any_of(language.classes, is_last, &Class::suffix) ||
         std::ranges::any_of(language.members, is_last, &Member::suffix) ||
         std::ranges::any_of(language.shapes, is_last, &Shape::delimiters);
}

// The literal after which parsing gets furthest. Of several, only one that ends something is worth a guess.
TokenType missing_token(Workbench& bench, const Site& site) {
  const std::uint32_t proof = bench.words.ahead(site.at, proof_of_delimiter);
  const std::uint32_t horizon = bench.words.ahead(site.at, horizon_of_delimiter);
  std::uint32_t furthest = proof == bench.job.scanner.text().size() ? Trials::finished : proof;
  std::vector<TokenType> best;
  for (const TokenType type : bench.trials.expected(site)) {
    if (bench.parser.language[type].kind != TokenKind::literal) continue;
    const std::uint32_t reached = bench.trials.run({site.heads, type, site.at}, horizon);
    if (reached > furthest) best.clear();
    if (reached >= furthest) best.push_back(type);
    furthest = std::max(furthest, reached);
  }
  if (best.size() > 1)
    std::erase_if(best, [&](TokenType type) { return !ends_something(bench.parser.language, type); });
  std::erase_if(best, [&](TokenType type) { return bench.brackets.closes(type); });
  return best.empty() ? none<TokenType> : best.front();
}

std::optional<Pointer> unfinished_line(Workbench& bench, const Site& site) {
  if (bench.trials.token_before(site.entries.front()) == none<TokenType>) return std::nullopt;
  const std::uint32_t end = token_node(bench, site.entries.front()).token_end();
  if (bench.job.scanner.text().substr(end, site.at - end).find('\n') == std::string_view::npos) return std::nullopt;
  const TokenType missing = missing_token(bench, site);
  if (missing == none<TokenType>) return std::nullopt;
  return Pointer{end, end, name_of(bench, missing) + " may be missing here"};
}

}  // namespace

std::string wrong_word(Workbench& bench, const Impasse& impasse) {
  std::string hint = wrong_word_at(bench, impasse.site, impasse.site.at);
  for (const Site& site : impasse.earlier) {
    if (hint.empty()) hint = wrong_word_at(bench, site, impasse.site.at);
  }
  return hint;
}

std::string flaw_of(std::string_view text, const Word& word) {
  if (word.flaw == Word::Flaw::bad_string) return fault_in_string(text, word);
  std::string message = std::string("this ") + (word.flaw == Word::Flaw::unclosed_string ? "string" : "comment") +
                        " is not closed before the end of the " + (word.end == text.size() ? "input" : "line");
  if (word.flaw == Word::Flaw::unclosed_comment) return message;
  const std::string_view body = text.substr(word.begin, word.end - word.begin);
  const bool has_curly = body.find("\u201D") != std::string_view::npos || body.find("\u201C") != std::string_view::npos;
  return has_curly ? message + "; a curly quote does not close it" : message;
}

std::optional<Pointer> earlier_cause(Workbench& bench, const Impasse& impasse) {
  std::optional<Pointer> cause = unclosed_comment(bench, impasse);
  if (!cause) cause = unfinished_line(bench, impasse.site);
  return cause ? cause : unclosed_bracket(bench, impasse.site);
}

}  // namespace modelcc::detail

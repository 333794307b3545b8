#include "modelcc/runtime/errors/syntax.hpp"

#include <algorithm>

#include "modelcc/detail/wording.hpp"
#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/runtime/errors/breaches.hpp"
#include "modelcc/runtime/errors/expected.hpp"
#include "modelcc/runtime/errors/hints.hpp"
#include "modelcc/runtime/errors/refusals.hpp"

namespace modelcc::detail {
namespace {

std::string describe(std::string_view text, const Word& word) {
  if (word.end == word.begin) return "end of input";
  const lamb::detail::Decoded first = lamb::detail::decode_utf8(text, word.begin);
  if (first.code_point == '\n') return "end of line";
  if (word.begin + first.length != word.end) {
    const bool is_string = first.code_point == '"' && text[word.end - 1] == '"';
    return is_string ? "the string " + quote(text.substr(word.begin + 1, word.end - word.begin - 2))
                     : quote(text.substr(word.begin, word.end - word.begin));
  }
  const std::string_view hint = character_hint(first.code_point);
  return describe_character(first.code_point) + (hint.empty() ? "" : "; " + std::string(hint));
}

Error unexpected_word(const Source& source, Workbench& bench, const Openings& openings, const Impasse& impasse,
                      const Word& word) {
  const std::vector<std::string> expected = expected_in_brief(bench, openings, impasse.site, word.type);
  std::string message = (expected.empty() ? "did not expect " : "expected " + list_words(expected) + ", but found ") +
                        describe(source.text(), word);
  std::string hint = wrong_word(bench, impasse);
  const std::optional<Pointer> cause = hint.empty() ? earlier_cause(bench, impasse) : std::nullopt;
  if (hint.empty()) hint = broken_rule(bench, openings, impasse.site, word);
  if (!hint.empty()) message += "; " + hint;
  Error error = source.error(ErrorKind::syntax, word.begin, word.end, std::move(message));
  if (cause) source.add_note(error, cause->begin, cause->end, cause->message);
  return error;
}

}  // namespace

Error syntax_error(const Source& source, Workbench& bench, const Openings& openings, const Impasse& impasse) {
  if (impasse.stopped) return tally_error(source, bench, openings, impasse);
  const Language& language = bench.parser.language;
  if (impasse.refused) {
    const auto [type, end] = *impasse.refused;
    return refusal_error(language, source, {ErrorKind::value, impasse.site.at, end, raw(language[type].checked)});
  }
  const Word word = bench.words.at(impasse.site.at);
  Error error = word.flaw == Word::Flaw::none
                    ? unexpected_word(source, bench, openings, impasse, word)
                    : source.error(ErrorKind::syntax, word.begin, word.end, flaw_of(source.text(), word));
  error.expected = expected_tokens(bench, impasse.site);
  return error;
}

}  // namespace modelcc::detail

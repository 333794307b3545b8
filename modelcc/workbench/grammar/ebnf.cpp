// EBNF in the W3C's style, with `name:` for a member, `/` for a variant and `&` for free order.
// NOLINTBEGIN(misc-no-recursion): phrases nest only as deep as C++ types do
#include <sstream>

#include "modelcc/analysis/text.hpp"
#include "modelcc/workbench/grammar/grammar.hpp"

namespace modelcc::workbench {
namespace {

constexpr std::size_t page_width = 100;

enum class Level { alternatives, sequence, member, suffixed, atom };

struct Written {
  std::string text;
  Level level;
};

Written write_phrase(const Phrase& phrase);

std::string at_level(const Written& written, Level level) {
  return written.level < level ? "(" + written.text + ")" : written.text;
}

std::string at_level(const Phrase& phrase, Level level) { return at_level(write_phrase(phrase), level); }

std::string count_suffix(std::uint32_t minimum, std::uint32_t maximum) {
  if (maximum == no_index) return minimum == 0 ? "*" : minimum == 1 ? "+" : "{" + std::to_string(minimum) + ",}";
  if (minimum == maximum) return "{" + std::to_string(minimum) + "}";
  return maximum == 1 ? "?" : "{" + std::to_string(minimum) + "," + std::to_string(maximum) + "}";
}

Written write_repetition(const Phrase& phrase, std::uint32_t minimum) {
  const Phrase& element = phrase.parts.front();
  if (phrase.parts.back().is_empty()) {
    return {at_level(element, Level::atom) + count_suffix(minimum, phrase.maximum), Level::suffixed};
  }
  const std::string more = at_level(sequence_of({phrase.parts.back(), element}), Level::atom) +
                           count_suffix(minimum - 1, phrase.maximum == no_index ? no_index : phrase.maximum - 1);
  return {element.is_empty() ? more : at_level(element, Level::sequence) + " " + more, Level::sequence};
}

// Empty if its parts do not stand side by side.
std::string_view joint_of(const Phrase& phrase) {
  switch (phrase.kind) {
    case Phrase::Kind::sequence:
      return " ";
    case Phrase::Kind::choice:
      return " | ";
    case Phrase::Kind::preference:
      return " / ";
    case Phrase::Kind::any_order:
      return " & ";
    default:
      return "";
  }
}

std::vector<std::string> write_parts(const Phrase& phrase) {
  std::vector<std::string> parts;
  parts.reserve(phrase.parts.size());
  for (const Phrase& part : phrase.parts) parts.push_back(at_level(part, Level::sequence));
  return parts;
}

Written write_phrase(const Phrase& phrase) {
  if (!joint_of(phrase).empty()) {
    if (phrase.parts.empty()) return {"()", Level::atom};
    return {analysis::join(write_parts(phrase), joint_of(phrase)),
            phrase.kind == Phrase::Kind::sequence ? Level::sequence : Level::alternatives};
  }
  if (phrase.parts.empty()) return {phrase.text, Level::atom};
  const Phrase& part = phrase.parts.front();
  if (phrase.kind == Phrase::Kind::member) return {phrase.text + ":" + at_level(part, Level::suffixed), Level::member};
  if (phrase.kind == Phrase::Kind::repetition) return write_repetition(phrase, phrase.minimum);
  if (part.kind == Phrase::Kind::member) {
    return write_phrase({Phrase::Kind::member, part.text, {optional_of(part.parts.front())}});
  }
  const bool is_star = part.kind == Phrase::Kind::repetition && part.minimum == 1 && part.parts.back().is_empty();
  return is_star ? write_repetition(part, 0) : Written{at_level(part, Level::atom) + "?", Level::suffixed};
}

std::string comment_lines(const std::string& text, std::string_view start) {
  std::string result;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) result.append(start).append(visible(line)) += '\n';
  return result;
}

}  // namespace

std::string ebnf_of(const GrammarRule& rule, std::size_t width) {
  const std::string_view joint = joint_of(rule.phrase);
  std::string text = rule.name + " ::= ";
  if (joint.empty() || rule.phrase.parts.empty()) return text + write_phrase(rule.phrase).text;
  const std::vector<std::string> parts = write_parts(rule.phrase);
  std::size_t line = 0;
  for (const std::string& part : parts) {
    if (&part != parts.data()) {
      if (text.size() - line + joint.size() + part.size() > width) {
        line = text.size() + 1;
        text += "\n" + std::string(rule.name.size() + 5 - joint.size(), ' ');
      }
      text += joint;
    }
    text += part;
  }
  return text;
}

std::string ebnf_of(const Grammar& grammar) {
  std::string text = comment_lines(grammar.name, "// ");
  for (const std::string& remark : grammar.remarks) text += comment_lines(remark, "// ");
  for (const GrammarRule& rule : grammar.rules) {
    text += '\n' + comment_lines(rule.comment, "// ") + ebnf_of(rule, page_width) + '\n';
    for (const std::string& constraint : rule.constraints) text += "    [" + visible(constraint) + "]\n";
  }
  return text;
}

}  // namespace modelcc::workbench
// NOLINTEND(misc-no-recursion)

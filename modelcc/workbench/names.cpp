#include "modelcc/workbench/names.hpp"

#include "modelcc/analysis/text.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::workbench {

std::string name_of(const Language& language, ClassId type) { return std::string(language.text(language[type].name)); }

std::string name_of(const Language& language, TokenType type) {
  return std::string(language.text(language[type].name));
}

// NOLINTNEXTLINE(misc-no-recursion): shapes nest only as deep as C++ types do
std::string name_of(const Language& language, ShapeId shape) {
  const detail::Shape& record = language[shape];
  std::vector<std::string> parts;
  if (record.is_leaf()) {
    const View<detail::Spelling> spellings = record.spellings.of(language.spellings);
    if (spellings.size() > 3) return "keyword";
    for (const detail::Spelling& spelling : spellings) parts.push_back(name_of(language, spelling.token));
    return analysis::join(parts, " or ");
  }
  if (record.kind == ShapeKind::reference) return "reference to " + name_of(language, record.target);
  if (record.target != none<ClassId>) return name_of(language, record.target);
  for (const ShapeId child : language.children(shape)) parts.push_back(name_of(language, child));
  return (record.kind == ShapeKind::list ? "list of " : "") +
         analysis::join(parts, record.kind == ShapeKind::entry ? " and " : " or ");
}

const detail::Action& action_of(const detail::Parser& parser, fence::detail::ProductionId production) {
  return parser.plan[detail::ActionId{parser.grammar[production].traits.action}];
}

std::string name_of(const detail::Parser& parser, fence::detail::ProductionId production) {
  using Kind = detail::Action::Kind;
  const detail::Action& action = action_of(parser, production);
  if (action.kind == Kind::object) return name_of(parser.language, ClassId{action.subject});
  if (action.kind == Kind::list || action.kind == Kind::reference) {
    return name_of(parser.language, ShapeId{action.subject});
  }
  return "";
}

std::string visible(std::string_view text) {
  static constexpr std::string_view digits = "0123456789ABCDEF";
  std::string result;
  while (!text.empty()) {
    const auto [code, length, valid] = lamb::detail::decode_utf8(text);
    if (!valid || code < 0x20 || (code >= 0x7F && code < 0xA0)) {
      const std::uint32_t byte = valid ? code : static_cast<unsigned char>(text.front());
      result.append("\\x").append(1, digits[byte / 16]).append(1, digits[byte % 16]);
    } else if (code == 0xFFFE || code == 0xFFFF) {  // XML has no place for them
      result += code == 0xFFFE ? "\\x{FFFE}" : "\\x{FFFF}";
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

std::string html_text(std::string_view text) {
  std::string result;
  for (const char byte : visible(text)) {
    switch (byte) {
      case '&':
        result += "&amp;";
        break;
      case '<':
        result += "&lt;";
        break;
      case '>':
        result += "&gt;";
        break;
      case '"':
        result += "&quot;";
        break;
      default:
        result += byte;
    }
  }
  return result;
}

std::string shortened(std::string_view text, std::size_t characters) {
  std::size_t last = 0;
  std::size_t end = 0;
  for (; characters > 0 && end < text.size(); --characters) {
    last = end;
    end += lamb::detail::decode_utf8(text, end).length;
  }
  return end == text.size() ? std::string(text) : std::string(text.substr(0, last)) + "…";
}

}  // namespace modelcc::workbench

#include "modelcc/lsp/features/spelling.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"

namespace modelcc::detail::lsp {
namespace {

struct Id {
  const Member* member;
  Extent extent;
};

// In the order of the text, which is one that a reference may have.
std::vector<Id> ids_of(const Outline& outline, ValueId definition, ClassId as) {
  const Language& language = outline.language();
  std::vector<Id> ids;
  for (const Member& member : language.members_of(as)) {
    if (!member.has(Member::id)) continue;
    const std::uint32_t index = inherited_index(language, outline.tree()[definition].type, member);
    const ValueId value = outline.tree().children(definition)[index];
    if (value != none<ValueId> && !outline.extent(value).empty()) ids.push_back({&member, outline.extent(value)});
  }
  std::ranges::sort(ids, {}, &Id::extent);
  return ids;
}

// One space stands for whatever lies between two of them.
std::string tokens_in(const Outline& outline, Extent extent) {
  std::string text;
  for (auto lexeme = outline.lexeme_from(extent.begin);
       lexeme != outline.lexemes().end() && lexeme->extent.end <= extent.end; ++lexeme) {
    if (lexeme->kind != Lexeme::Kind::token) continue;
    if (lexeme->extent.begin != extent.begin && !text.empty()) text += ' ';
    text += lexeme->extent.of(outline.text());
    extent.begin = lexeme->extent.end;
  }
  return text;
}

// Whether the definition has its ids just as a reference would: together, and with the same delimiters.
bool is_written_as_reference(const Outline& outline, ValueId definition, ClassId as, Extent ids) {
  const View<Member> members = outline.language().members_of(as);
  for (std::size_t i = 0; outline.tree()[definition].type == as; ++i) {
    if (i == members.size()) return true;
    const ValueId value = outline.tree().children(definition)[i];
    if (!members[i].has(Member::id) && value != none<ValueId> && ids.holds(outline.extent(value))) break;
  }
  return false;
}

void append_delimiters(const Language& language, Range delimiters, std::string& text) {
  for (const TokenType type : delimiters.of(language.delimiters))
    text.append(" ").append(language.text(language[type].example));
}

}  // namespace

std::string spell_reference(const Outline& outline, ValueId definition, ClassId as) {
  const Language& language = outline.language();
  const std::vector<Id> ids = ids_of(outline, definition, as);
  if (ids.empty()) return "";
  const Extent all{ids.front().extent.begin, ids.back().extent.end};
  if (is_written_as_reference(outline, definition, as, all)) return tokens_in(outline, all);
  std::string text = tokens_in(outline, ids.front().extent);
  for (std::size_t i = 1; i < ids.size(); ++i) {
    for (const Range delimiters : {ids[i - 1].member->suffix, language[as].infix, ids[i].member->prefix})
      append_delimiters(language, delimiters, text);
    text += ' ' + tokens_in(outline, ids[i].extent);
  }
  return text;
}

}  // namespace modelcc::detail::lsp

#include "modelcc/lsp/features/navigation.hpp"

#include <algorithm>

namespace modelcc::detail::lsp {
namespace {

// Of the ids that hold the character at this offset, the shortest.
std::optional<Named> occurrence_over(const Outline& outline, std::uint32_t offset) {
  std::optional<Named> best;
  const auto consider = [&](ValueId occurrence, ValueId definition) {
    const Extent id = outline.id_extent(occurrence);
    if (id.holds({offset, offset + 1}) && (!best || best->extent.holds(id))) best = {id, occurrence, definition};
  };
  for (const Names::Occurrence definition : outline.definitions()) consider(definition.value, definition.value);
  for (const Names::Occurrence reference : outline.references())
    consider(reference.value, outline.tree()[reference.value].target);
  return best;
}

// Where nothing says what a word is meant to be, it finds the nearest definition of any class that is spelled so.
std::optional<Named> spelled_like(const Outline& outline, Extent word) {
  std::optional<Named> later;
  for (const ValueId definition : outline.visible(outline.scope_at(word.begin))) {
    const Extent id = outline.id_extent(definition);
    if (id.of(outline.text()) != word.of(outline.text())) continue;
    const Named named{word, none<ValueId>, definition};
    if (id.begin < word.begin) return named;
    if (!later) later = named;
  }
  return later;
}

// Whether the text breaks off on the word's line. Recovery may then take a call, `f(`, for the use of a variable.
bool is_on_unfinished_line(const Outline& outline, Extent word) {
  return std::ranges::any_of(outline.errors(), [&](const Error& error) {
    const std::uint32_t at = extent_of(error.span).begin;
    if (error.kind != ErrorKind::syntax || at < word.end) return false;
    auto next = outline.lexeme_from(at);
    while (next != outline.lexemes().begin() && std::prev(next)->kind == Lexeme::Kind::comment) --next;
    return next != outline.lexemes().begin() &&
           std::prev(next)->extent.begin <= outline.text().find_first_of("\r\n", word.end);
  });
}

std::optional<Named> named_over(const Outline& outline, std::uint32_t offset) {
  if (const std::optional<Named> found = occurrence_over(outline, offset)) {
    const bool is_in_doubt = found->definition == none<ValueId> && is_on_unfinished_line(outline, found->extent);
    return is_in_doubt ? spelled_like(outline, found->extent) : found;
  }
  const auto stray = outline.lexeme_from(offset);
  if (stray == outline.lexemes().end() || stray->kind != Lexeme::Kind::stray || stray->extent.begin > offset)
    return std::nullopt;
  return spelled_like(outline, stray->extent);
}

}  // namespace

std::optional<Named> named_at(const Outline& outline, std::uint32_t offset) {
  std::optional<Named> found = named_over(outline, offset);
  if (!found && offset != 0) found = named_over(outline, offset - 1);
  return found && found->definition != none<ValueId> ? found : std::nullopt;
}

std::vector<Mention> mentions_at(const Outline& outline, std::uint32_t offset) {
  const std::optional<Named> named = named_at(outline, offset);
  if (!named) return {};
  std::vector<Mention> mentions{{outline.id_extent(named->definition), true}};
  if (named->occurrence == none<ValueId>) mentions.push_back({named->extent, false});
  for (const Names::Occurrence reference : outline.references()) {
    if (outline.tree()[reference.value].target == named->definition && !outline.extent(reference.value).empty())
      mentions.push_back({outline.extent(reference.value), false});
  }
  std::ranges::sort(mentions, {}, &Mention::extent);
  return mentions;
}

}  // namespace modelcc::detail::lsp

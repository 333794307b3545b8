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

// Nothing says what a stray word is meant to be, so it finds the nearest definition of any class that is spelled so.
std::optional<Named> stray_over(const Outline& outline, std::uint32_t offset) {
  const auto stray = outline.lexeme_from(offset);
  if (stray == outline.lexemes().end() || stray->kind != Lexeme::Kind::stray || stray->extent.begin > offset)
    return std::nullopt;
  std::optional<Named> later;
  for (const ValueId definition : outline.visible(outline.scope_at(stray->extent.begin))) {
    const Extent id = outline.id_extent(definition);
    if (id.of(outline.text()) != stray->extent.of(outline.text())) continue;
    const Named named{stray->extent, none<ValueId>, definition};
    if (id.begin < offset) return named;
    if (!later) later = named;
  }
  return later;
}

std::optional<Named> named_over(const Outline& outline, std::uint32_t offset) {
  const std::optional<Named> found = occurrence_over(outline, offset);
  return found ? found : stray_over(outline, offset);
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

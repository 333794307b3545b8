#include "modelcc/lsp/features/rename.hpp"

#include <algorithm>
#include <set>

#include "modelcc/detail/scalars.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/lsp/features/navigation.hpp"
#include "modelcc/lsp/features/rename_check.hpp"

namespace modelcc::detail::lsp {
namespace {

struct Part {
  ValueId chosen;   // under the cursor
  ValueId defined;  // the same part of the definition
};

// The part of `to` that stands for this part of `from`, where one of the two refers to the other.
ValueId counterpart(const Outline& outline, ValueId from, ValueId part, ValueId to, ClassId as) {
  const std::vector<ValueId> these = outline.id_parts(from, as);
  const std::vector<ValueId> those = outline.id_parts(to, as);
  const auto index = static_cast<std::size_t>(std::ranges::find(these, part) - these.begin());
  return index < these.size() && these.size() == those.size() ? those[index] : none<ValueId>;
}

std::optional<Part> part_at(const Outline& outline, std::uint32_t offset) {
  const std::optional<Named> named = named_at(outline, offset);
  if (!named || named->occurrence == none<ValueId>) return std::nullopt;
  ValueId chosen = none<ValueId>;
  for (const ValueId part : outline.id_parts(named->occurrence)) {
    const Extent extent = outline.extent(part);
    if (extent.holds({offset, offset + 1}) || (extent.end == offset && chosen == none<ValueId>)) chosen = part;
  }
  const ClassId as = outline.tree()[named->occurrence].type;
  const ValueId defined = counterpart(outline, named->occurrence, chosen, named->definition, as);
  return defined != none<ValueId> ? std::optional(Part{chosen, defined}) : std::nullopt;
}

// An object with ids may itself be the id of another, so a part can belong to several definitions.
std::vector<ValueId> occurrences_of(const Outline& outline, ValueId defined) {
  std::set<ValueId> owners;
  for (const Names::Occurrence definition : outline.definitions()) {
    if (!outline.id_extent(definition.value).holds(outline.extent(defined))) continue;
    if (std::ranges::count(outline.id_parts(definition.value), defined) != 0) owners.insert(definition.value);
  }
  std::vector<ValueId> parts{defined};
  for (const Names::Occurrence reference : outline.references()) {
    const Value& value = outline.tree()[reference.value];
    if (!owners.contains(value.target)) continue;
    const ValueId part = counterpart(outline, value.target, defined, reference.value, value.type);
    if (part != none<ValueId>) parts.push_back(part);
  }
  std::ranges::sort(parts, {}, [&](ValueId part) { return outline.extent(part); });
  return parts;
}

bool is_quoted(const Outline& outline, ValueId part) {
  return outline.language()[outline.tree()[part].token].kind == TokenKind::quoted;
}

bool may_be_quoted(const Outline& outline, ValueId part) {
  const Language& language = outline.language();
  return std::ranges::any_of(
      language[outline.tree()[part].shape].spellings.of(language.spellings),
      [&](const Spelling& spelling) { return language[spelling.token].kind == TokenKind::quoted; });
}

// A client that does not prepare shows the user the old name with its quotes, and sends the new one likewise.
std::string with_quotes(const std::string& name) {
  if (name.size() >= 2 && name.starts_with('"') && name.ends_with('"')) return name;
  std::string quoted;
  append_json_string(quoted, name);
  return quoted;
}

std::vector<Edit> edits_for(const Outline& outline, const std::vector<ValueId>& parts, const std::string& name,
                            bool quotes_all) {
  const std::string quoted = with_quotes(name);
  std::vector<Edit> edits;
  for (const ValueId part : parts)
    edits.push_back({outline.extent(part), quotes_all || is_quoted(outline, part) ? quoted : name});
  return edits;
}

// Text that was not read, or that can be read in another way, may hold references that would be missed.
std::string obstacle_in(const Outline& outline, const Buffer& buffer) {
  const bool has_strays = std::ranges::count(outline.lexemes(), Lexeme::Kind::stray, &Lexeme::kind) != 0;
  for (const Error& error : outline.errors()) {
    const bool is_read = error.kind == ErrorKind::unresolved || error.kind == ErrorKind::duplicate ||
                         error.kind == ErrorKind::constraint;
    if (is_read && !has_strays) continue;
    return "the error on line " + std::to_string(buffer.line_of(extent_of(error.span).begin) + 1) +
           " may hide references; correct it first: " + error.message;
  }
  return "";
}

}  // namespace

std::optional<Edit> prepare_rename(const Outline& outline, std::uint32_t offset) {
  const std::optional<Part> part = part_at(outline, offset);
  if (!part) return std::nullopt;
  Edit name{outline.extent(part->chosen), std::string(outline.extent(part->chosen).of(outline.text()))};
  if (is_quoted(outline, part->chosen)) read_quoted(name.extent.of(outline.text()), name.text);
  return name;
}

Renaming rename(Document& document, std::uint32_t offset, const std::string& name) {
  const Outline& outline = document.outline();
  if (std::string obstacle = obstacle_in(outline, document.buffer()); !obstacle.empty()) return {{}, obstacle};
  const std::optional<Part> part = part_at(outline, offset);
  if (!part) return {{}, "there is no name here that is defined in this document"};
  const std::vector<ValueId> parts = occurrences_of(outline, part->defined);

  // Each occurrence keeps its form, unless the name can only be written in quotes.
  std::vector<Edit> edits = edits_for(outline, parts, name, false);
  std::optional<Harm> harm = harm_of(document, edits);
  if (harm && harm->is_misread && may_be_quoted(outline, part->defined)) {
    edits = edits_for(outline, parts, name, true);
    harm = harm_of(document, edits);
  }
  if (harm) return {{}, quote(name) + " " + harm->message};
  return {std::move(edits), ""};
}

}  // namespace modelcc::detail::lsp

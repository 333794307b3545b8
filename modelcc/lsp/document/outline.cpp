#include "modelcc/lsp/document/outline.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"

namespace modelcc::detail::lsp {

Outline::Outline(const Parser& parser, std::string_view text, const Options& options)
    : language_(parser.language),
      text_(text),
      reading_(read(parser, text, options)),
      budget_(work_limit(options, text.size()), memory_limit(options, text.size()), options.max_depth) {
  if (tree().root == none<ValueId>) return;
  try {
    names_.emplace(language_, reading_.tree, budget_);
  } catch (const fence::detail::LimitReached&) {
    names_.reset();
  }
}

View<Names::Occurrence> Outline::definitions() const {
  return names_ ? names_->definitions() : View<Names::Occurrence>();
}

View<Names::Occurrence> Outline::references() const {
  return names_ ? names_->references() : View<Names::Occurrence>();
}

View<Names::Problem> Outline::problems() const { return names_ ? names_->problems() : View<Names::Problem>(); }

std::vector<ValueId> Outline::visible(ScopeId scope) const {
  if (!names_) return {};
  std::vector<std::uint32_t> distances(names_->scopes().size(), no_index);
  for (std::uint32_t distance = 0; scope != none<ScopeId>; scope = names_->scopes()[raw(scope)].outer)
    distances[raw(scope)] = distance++;
  std::vector<std::pair<std::uint32_t, std::size_t>> passed;  // how far out, and which definition
  for (std::size_t index = 0; index < definitions().size(); ++index) {
    const std::uint32_t distance = distances[raw(definitions()[index].scope)];
    if (distance != no_index) passed.emplace_back(distance, index);
  }
  std::ranges::sort(passed);
  std::vector<ValueId> result(passed.size());
  std::ranges::transform(passed, result.begin(), [&](const auto& found) { return definitions()[found.second].value; });
  return result;
}

ScopeId Outline::scope_at(std::uint32_t offset) const {
  for (const Names::Occurrence reference : references()) {
    if (tree()[reference.value].begin == offset) return reference.scope;
  }
  const std::vector<ValueId> objects = objects_around({offset, offset + 1});
  for (auto object = objects.rbegin(); names_ && object != objects.rend(); ++object) {
    const Scope kind = language_[tree()[*object].type].scope;
    if (kind == Scope::none || tree()[*object].begin == offset) continue;
    const auto found = std::ranges::find(names_->scopes(), *object, &Names::Scope::object);
    return kind == Scope::global ? ScopeId{} : static_cast<ScopeId>(found - names_->scopes().begin());
  }
  return ScopeId{};
}

// A list that is spread among other members may hold the extent though none of its elements does.
std::vector<ValueId> Outline::objects_around(Extent inner) const {
  std::vector<ValueId> objects;
  for (std::vector<ValueId> agenda{tree().root}; !agenda.empty();) {
    const ValueId value = agenda.back();
    agenda.pop_back();
    if (value == none<ValueId> || tree()[value].kind == Value::Kind::leaf || !extent(value).holds(inner)) continue;
    if (tree()[value].kind == Value::Kind::object) objects.push_back(value);
    agenda.insert(agenda.end(), tree().children(value).begin(), tree().children(value).end());
  }
  return objects;
}

std::vector<Lexeme>::const_iterator Outline::lexeme_from(std::uint32_t offset) const {
  return std::ranges::upper_bound(lexemes(), offset, {}, [](const Lexeme& lexeme) { return lexeme.extent.end; });
}

const Lexeme* Outline::lexeme_at(std::uint32_t offset) const {
  const auto next = lexeme_from(offset);
  if (next != lexemes().end() && next->extent.begin <= offset) return &*next;
  return next != lexemes().begin() && std::prev(next)->extent.end == offset ? &*std::prev(next) : nullptr;
}

Extent Outline::id_extent(ValueId value) const {
  if (tree()[value].kind == Value::Kind::reference) return extent(value);
  const Range range = id_text(language_, tree(), value);
  return {range.first, range.first + range.count};
}

std::vector<ValueId> Outline::id_parts(ValueId value, ClassId as) const {
  std::vector<ValueId> agenda;
  for (const Member& member : language_.members_of(as)) {
    if (member.has(Member::id))
      agenda.push_back(tree().children(value)[inherited_index(language_, tree()[value].type, member)]);
  }
  std::vector<ValueId> parts;
  while (!agenda.empty()) {
    const ValueId next = agenda.back();
    agenda.pop_back();
    if (next == none<ValueId> || extent(next).empty() || tree()[next].kind == Value::Kind::reference) continue;
    if (tree()[next].kind == Value::Kind::leaf) {
      parts.push_back(next);
    } else {
      agenda.insert(agenda.end(), tree().sorted_children(next).begin(), tree().sorted_children(next).end());
    }
  }
  return parts;
}

std::string Outline::name(ValueId value) const {
  const Extent id = id_extent(value);
  const std::vector<ValueId> parts = id_parts(value);
  std::string_view written = id.of(text_);
  if (parts.size() == 1 && extent(parts[0]) == id && language_[tree()[parts[0]].shape].kind == ShapeKind::string &&
      tree().text(parts[0]).find_first_not_of(" \t\r\n") != std::string_view::npos) {
    written = tree().text(parts[0]);
  }
  std::string name;
  for (const char byte : written) {
    const bool is_blank = static_cast<unsigned char>(byte) <= ' ';
    if (!is_blank || !name.ends_with(' ')) name += is_blank ? ' ' : byte;
  }
  return name;
}

}  // namespace modelcc::detail::lsp

#include "modelcc/derive/compile.hpp"

#include <stdexcept>

#include "modelcc/derive/bodies.hpp"
#include "modelcc/derive/symbols.hpp"
#include "modelcc/lamb/detail/compile.hpp"

namespace modelcc::derive {
namespace {

using Diagnostics = std::vector<annotations::Diagnostic>;

std::uint32_t flags_of(const Language& language) {
  std::uint32_t flags = 0;
  for (const Member& member : language.members) {
    if (member.has(Member::id)) flags |= Plan::has_ids;
    if (member.has(Member::has_probability)) flags |= Plan::has_probabilities;
  }
  for (const Class& type : language.classes) {
    if (type.constraints.count != 0) flags |= Plan::has_checks;
    if (type.setups.count != 0) flags |= Plan::has_setups;
    if (type.probability.value() != 1 || type.probability_method != none<HookId>) flags |= Plan::has_probabilities;
  }
  if (std::ranges::any_of(language.shapes, is_unique)) flags |= Plan::has_checks;
  return flags;
}

void check_movable(const annotations::Class& type, Diagnostics& diagnostics) {
  if (type.is_movable) return;
  diagnostics.push_back({annotations::Diagnostic::Severity::error, type.location,
                         "`" + type.name + "` is held by value but cannot be moved, and it cannot be built in place " +
                             "because it has a constraint, free order, many optional members or a pointer to what is " +
                             "no class; hold it in a std::unique_ptr, or give it move operations"});
}

}  // namespace

std::optional<Compiled> compile(const annotations::Model& model, const analysis::Definition& definition,
                                Diagnostics& diagnostics) {
  const std::size_t earlier = diagnostics.size();
  const auto class_of = [&](ClassId id) -> const annotations::Class& {
    return model[definition.model_classes[raw(id)]];
  };
  Compiled result{{.language = definition.language, .lexicon = {}, .grammar = {}, .plan = {}}};
  const Language language = view_of(definition.language);
  const annotations::Location& root = class_of(language[language.root].target).location;
  try {
    result.tables.lexicon = lamb::detail::compile(definition.lexicon);
    const lamb::detail::Tables lexicon = view_of(result.tables.lexicon);
    Symbols symbols(language, fence::detail::nullable_tokens(lexicon));
    symbols.add_start();
    while (const std::optional<Symbols::Body> body = symbols.next_body()) {
      const bool in_place = add_body(symbols, *body);
      if (body->by_value && !in_place) check_movable(class_of(body->type), diagnostics);
    }
    result.tables.grammar = fence::detail::compile(symbols.draft().rules, lexicon);
    result.rules = std::move(symbols.draft().rules);
    result.tables.plan = std::move(symbols.draft().plan);
    result.tables.plan.flags = flags_of(language);
  } catch (const lamb::PatternError& error) {
    const bool in_token = error.source() == lamb::PatternError::Source::token;
    diagnostics.push_back({annotations::Diagnostic::Severity::error,
                           in_token ? definition.token_locations[error.index()] : root, error.what()});
  } catch (const std::length_error& error) {
    diagnostics.push_back({annotations::Diagnostic::Severity::error, root, error.what()});
  }
  if (diagnostics.size() != earlier) return std::nullopt;
  return result;
}

}  // namespace modelcc::derive

#include "modelcc/workbench/grammar/constraints.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "modelcc/analysis/text.hpp"
#include "modelcc/detail/shapes.hpp"

namespace modelcc::workbench {
namespace {

using Attributes = std::vector<std::string>;

std::string attribute(std::string_view name, std::string_view arguments) {
  return std::string(name).append("(").append(arguments).append(")");
}

std::string probability_text(detail::Real probability) {
  std::ostringstream text;
  text << probability.value();
  return attribute("probability", text.str());
}

std::string tokens_text(const Language& language, detail::Range delimiters) {
  std::vector<std::string> names;
  for (const TokenType type : delimiters.of(language.delimiters)) names.push_back(name_of(language, type));
  return analysis::join(names, ", ");
}

void add_shape_attributes(const analysis::Definition& definition, const Language& language, ShapeId top,
                          Attributes& attributes) {
  const auto add = [&](const std::string& text) {
    if (std::ranges::count(attributes, text) == 0) attributes.push_back(text);
  };
  for (std::vector<ShapeId> agenda{top}; !agenda.empty();) {
    const ShapeId id = agenda.back();
    agenda.pop_back();
    const detail::Shape& shape = language[id];
    if (!shape.is_leaf()) append(agenda, language.children(id));
    if (detail::is_unique(shape)) {
      add(language[element_of(language, id)].kind == ShapeKind::entry ? "no key twice" : "no element twice");
    }
    if (shape.kind == ShapeKind::reference) add(shape.has(detail::Shape::earlier) ? "reference(earlier)" : "reference");
    if (shape.converter != none<detail::HookId>) add(attribute("converter", hook_name(definition, shape.converter)));
    for (const detail::Spelling& spelling : shape.spellings.of(language.spellings)) {
      if (definition.lexicon.tokens[raw(spelling.token)].excludes_keywords) add("excludes_keywords");
    }
  }
}

Attributes member_attributes(const analysis::Definition& definition, const Language& language, ClassId type,
                             const detail::Member& member) {
  static constexpr std::array places{"before", "after", "within", "before_last"};
  Attributes attributes;
  if (member.has(detail::Member::id)) attributes.emplace_back("id");
  if (member.has(detail::Member::has_probability)) attributes.push_back(probability_text(member.probability));
  add_shape_attributes(definition, language, member.shape, attributes);
  for (const detail::Position& position : member.positions.of(language.positions)) {
    const std::string other(language.text(language.members_of(type)[position.other].name));
    attributes.push_back(attribute("position", places.at(raw(position.place)) + (", " + other)));
  }
  if (member.positions.count != 0)
    attributes.emplace_back(member.has(detail::Member::optional) ? "at most once" : "once");
  return attributes;
}

}  // namespace

std::string hook_name(const analysis::Definition& definition, detail::HookId hook) {
  const std::string& name = definition.hooks[raw(hook)].name;
  return name.substr(name.starts_with("::") ? 2 : 0);
}

std::string pattern_text(std::string_view pattern) {
  std::string text = "/";
  bool is_escaped = false;
  for (const char byte : pattern) {
    if (byte == '/' && !is_escaped) text += '\\';
    const std::size_t control = std::string_view("\t\n\r").find(byte);
    if (control != std::string_view::npos && !is_escaped) text += '\\';
    text += control != std::string_view::npos ? std::string_view("tnr")[control] : byte;
    is_escaped = byte == '\\' && !is_escaped;
  }
  return visible(text) + '/';
}

std::string binding_text(const detail::Binding& binding) {
  static constexpr std::array sides{"", "left", "right", "none"};
  Attributes attributes;
  if (binding.has_priority != 0) attributes.push_back(attribute("priority", std::to_string(binding.priority)));
  if (binding.associativity != detail::Associativity::unstated) {
    attributes.push_back(attribute("associativity", sides.at(raw(binding.associativity))));
  }
  return analysis::join(attributes, ", ");
}

std::vector<std::string> constraints_of(const analysis::Definition& definition, ClassId type) {
  static constexpr std::array compositions{"", "eager", "lazy", "explicit"};
  static constexpr std::array scopes{"", "nested", "local", "global"};
  const Language language = view_of(definition.language);
  const detail::Class& record = language[type];
  Attributes own;
  if (std::string binding = binding_text(record.binding); !binding.empty()) own.push_back(std::move(binding));
  if (record.composition != detail::Composition::unstated) {
    own.push_back(attribute("composition", compositions.at(raw(record.composition))));
  }
  std::vector<std::string> beaten;
  for (const ClassId loser : record.beats.of(language.class_lists)) beaten.push_back(name_of(language, loser));
  if (!beaten.empty()) own.push_back(attribute("precedes", analysis::join(beaten, ", ")));
  if (record.has(detail::Class::free_order)) {
    own.emplace_back("free_order");
    if (record.infix.count != 0) own.push_back(attribute("infix", tokens_text(language, record.infix)));
  }
  if (record.token != none<TokenType> && definition.lexicon.tokens[raw(record.token)].excludes_keywords) {
    own.emplace_back("excludes_keywords");
  }
  if (record.scope != detail::Scope::none) own.push_back(attribute("scope", scopes.at(raw(record.scope))));
  if (record.probability.value() != 1) own.push_back(probability_text(record.probability));
  if (record.probability_method != none<detail::HookId>) {
    own.push_back(hook_name(definition, record.probability_method) + "(): probability");
  }

  std::vector<std::string> lines;
  if (!own.empty()) lines.push_back(analysis::join(own, ", "));
  for (const detail::Constraint& constraint : record.constraints.of(language.constraints)) {
    lines.push_back(hook_name(definition, constraint.method) +
                    "(): " + attribute("constraint", analysis::in_quotes(language.text(constraint.message))));
  }
  for (const detail::Member& member : language.members_of(type)) {
    const Attributes attributes = member_attributes(definition, language, type, member);
    if (attributes.empty()) continue;
    lines.push_back(std::string(language.text(member.name)) + ": " + analysis::join(attributes, ", "));
  }
  return lines;
}

std::vector<std::string> remarks_on(const analysis::Definition& definition) {
  const Language language = view_of(definition.language);
  std::vector<std::string> skipped;
  if (!definition.lexicon.keep_whitespace) {
    const bool has_lines = std::ranges::count(language.tokens, TokenKind::line_end, &detail::Token::kind) != 0;
    skipped.emplace_back(has_lines ? "white space within a line" : "white space");
  }
  for (const std::string& skip : definition.lexicon.skips) skipped.push_back(pattern_text(skip));
  for (const detail::HookId matcher : language.skip_matchers) {
    skipped.push_back(attribute("matcher", hook_name(definition, matcher)));
  }
  std::vector<std::string> remarks{"Skipped between tokens: " +
                                   (skipped.empty() ? "nothing" : analysis::join(skipped, ", "))};
  if (std::ranges::any_of(definition.lexicon.tokens, &lamb::TokenRule::ignore_case)) {
    remarks.emplace_back("Literals match in any letter case");
  }
  return remarks;
}

}  // namespace modelcc::workbench

// Finds the rules that the root needs, and gives each a name of its own.
#include <algorithm>
#include <map>
#include <set>

#include "modelcc/analysis/text.hpp"
#include "modelcc/detail/shapes.hpp"
#include "modelcc/workbench/grammar/body.hpp"
#include "modelcc/workbench/grammar/constraints.hpp"

namespace modelcc::workbench {
namespace {

class RuleFinder final : public Vocabulary {
 public:
  RuleFinder(const annotations::Model& model, const analysis::Definition& definition)
      : model_(model), definition_(definition), language_(view_of(definition.language)) {
    for (const detail::Class& type : language_.classes) ++class_names_[language_.text(type.name)];
  }

  // Each rule is followed by those that it is the first to use.
  Grammar run() && {
    Grammar grammar{std::string(language_.text(language_[language_[language_.root].target].qualified_name)),
                    remarks_on(definition_),
                    {}};
    single(language_.root);
    for (std::vector<Wanted> agenda; !agenda.empty() || !fresh_.empty();) {
      agenda.insert(agenda.end(), fresh_.rbegin(), fresh_.rend());
      fresh_.clear();
      const Wanted wanted = agenda.back();
      agenda.pop_back();
      grammar.rules.push_back(rule_for(wanted));
    }
    append(grammar.rules, tokens_);
    return grammar;
  }

  Phrase token(TokenType type) override {
    const detail::Token& record = language_[type];
    const std::string_view pattern = language_.text(record.pattern);
    switch (record.kind) {
      case TokenKind::literal:
        return {Phrase::Kind::literal, visible(analysis::in_quotes(language_.text(record.example)))};
      case TokenKind::line_end:
        return {Phrase::Kind::special, "line_end"};
      case TokenKind::matcher:
        return {Phrase::Kind::special, "matcher(" + hook_name(definition_, record.matcher) + ")"};
      case TokenKind::identifier:
        return built_in("identifier", pattern);
      case TokenKind::quoted:
        return built_in("string", pattern);
      case TokenKind::character:
        return built_in(pattern.ends_with('.') ? "code_point" : "character", pattern);
      case TokenKind::number:
        return built_in(std::string(pattern.starts_with("[+-]") ? "" : "unsigned_") +
                            (pattern.ends_with("[0-9]+") ? "integer" : "number"),
                        pattern);
      default:
        return {Phrase::Kind::pattern, pattern_text(pattern)};
    }
  }

  Phrase single(ShapeId id) override {
    const detail::Shape& shape = language_[id];
    if (shape.kind == ShapeKind::reference) {
      return want({Wanted::Kind::reference, shape.target, {}}, class_name(shape.target) + "_id");
    }
    if (!shape.is_leaf()) {
      const View<ClassId> classes = language_.classes_of(id);
      return choice(shape.target, {classes.begin(), classes.end()});
    }
    if (const annotations::Enum* type = enum_of(shape)) {
      const auto [entry, added] = enums_.try_emplace(type);
      if (added) fresh_.push_back({Wanted::Kind::enumeration, {}, {}, id, entry->second = unique(type->name)});
      return {Phrase::Kind::rule, entry->second};
    }
    return spellings(shape);
  }

 private:
  struct Wanted {
    enum class Kind { body, choice, reference, enumeration };
    Kind kind;
    ClassId type;
    std::vector<ClassId> classes;
    ShapeId leaf = {};
    std::string name = {};
  };

  std::string class_name(ClassId type) {
    const detail::Class& record = language_[type];
    return std::string(
        language_.text(class_names_[language_.text(record.name)] > 1 ? record.qualified_name : record.name));
  }

  std::string unique(const std::string& name) {
    std::string result = name;
    for (int number = 2; !names_.insert(result).second; ++number) result = name + "_" + std::to_string(number);
    return result;
  }

  Phrase want(Wanted wanted, const std::string& name) {
    const auto [entry, added] = known_.try_emplace({wanted.kind, wanted.type, wanted.classes});
    if (added) {
      wanted.name = entry->second = unique(name);
      fresh_.push_back(std::move(wanted));
    }
    return {Phrase::Kind::rule, entry->second};
  }

  Phrase built_in(const std::string& name, std::string_view pattern) {
    const auto [entry, added] = built_ins_.try_emplace({name, pattern});
    if (added) tokens_.push_back({entry->second = unique(name), {Phrase::Kind::pattern, pattern_text(pattern)}});
    return {Phrase::Kind::rule, entry->second};
  }

  Phrase spellings(const detail::Shape& leaf) {
    std::vector<Phrase> tokens;
    for (const detail::Spelling& spelling : leaf.spellings.of(language_.spellings))
      tokens.push_back(token(spelling.token));
    return choice_of(std::move(tokens));
  }

  // The tables keep the enumerators, and not the enum's name.
  const annotations::Enum* enum_of(const detail::Shape& leaf) const {
    if (leaf.kind != ShapeKind::enumeration) return nullptr;
    const auto is_spelled = [&](const annotations::Enumerator& enumerator, const detail::Spelling& spelling) {
      const auto literal = std::ranges::find(enumerator.attributes, "literal", &annotations::Attribute::name);
      const std::string& text =
          literal != enumerator.attributes.end() ? literal->arguments.front().text : enumerator.name;
      return enumerator.name == language_.text(spelling.value) &&
             analysis::fold_case(text) == analysis::fold_case(language_.text(language_[spelling.token].example));
    };
    const auto found = std::ranges::find_if(model_.enums, [&](const annotations::Enum& type) {
      return std::ranges::equal(type.enumerators, leaf.spellings.of(language_.spellings), is_spelled);
    });
    return found != model_.enums.end() ? &*found : nullptr;
  }

  // A class with subclasses leaves its name to the choice among them.
  Phrase body(ClassId type) {
    const bool is_base = std::ranges::any_of(language_.shapes, [&](const detail::Shape& shape) {
      return shape.target == type && shape.has(detail::Shape::is_choice) && shape.classes.count > 1;
    });
    return want({Wanted::Kind::body, type, {}}, class_name(type) + (is_base ? "_itself" : ""));
  }

  Phrase choice(ClassId target, std::vector<ClassId> classes) {
    const bool is_alone = classes.size() == 1 && classes.front() == target;
    if (is_alone && language_[target].groups.count == 0) return body(target);
    return want({Wanted::Kind::choice, target, std::move(classes)}, class_name(target) + (is_alone ? "_grouped" : ""));
  }

  Phrase alternatives(const Wanted& wanted) {
    std::vector<Phrase> parts;
    std::map<std::pair<TokenType, TokenType>, std::vector<ClassId>> groups;
    for (const ClassId type : wanted.classes) {
      parts.push_back(body(type));
      for (const auto [open, close] : language_[type].groups.of(language_.groups))
        groups[{open, close}].push_back(type);
    }
    for (const auto& [brackets, classes] : groups) {
      const ClassId base = classes == wanted.classes ? wanted.type : nearest_base(classes);
      parts.push_back(sequence_of({token(brackets.first), choice(base, classes), token(brackets.second)}));
    }
    return choice_of(std::move(parts));
  }

  ClassId nearest_base(const std::vector<ClassId>& classes) const {
    ClassId best = classes.front();
    const auto covers = [&](ClassId base) {
      return std::ranges::all_of(classes, [&](ClassId type) { return is_a(language_, type, base); });
    };
    for (const ClassId base : language_[classes.front()].ancestors.of(language_.class_lists)) {
      if (covers(base) && (!covers(best) || is_a(language_, base, best))) best = base;
    }
    return best;
  }

  // Enumerators that bind alike share a line, the tightest first.
  std::vector<std::string> bindings(const detail::Shape& leaf) {
    std::map<std::pair<std::int32_t, std::string>, std::vector<std::string>> levels;
    for (const detail::Spelling& spelling : leaf.spellings.of(language_.spellings)) {
      const std::string binding = binding_text(spelling.binding);
      if (!binding.empty()) levels[{spelling.binding.priority, binding}].push_back(token(spelling.token).text);
    }
    std::vector<std::string> lines;
    lines.reserve(levels.size());
    for (const auto& [level, tokens] : levels) lines.push_back(analysis::join(tokens, " ") + ": " + level.second);
    return lines;
  }

  GrammarRule rule_for(const Wanted& wanted) {
    if (wanted.kind == Wanted::Kind::enumeration) {
      return {wanted.name, spellings(language_[wanted.leaf]), "", bindings(language_[wanted.leaf])};
    }
    if (wanted.kind == Wanted::Kind::reference) {
      return {wanted.name,
              body_of(language_, *this, wanted.type, true),
              "",
              {"names a " + class_name(wanted.type) + " that the text defines"}};
    }
    const std::string comment(language_.text(language_[wanted.type].comment));
    if (wanted.kind == Wanted::Kind::choice) return {wanted.name, alternatives(wanted), comment};
    return {wanted.name, body_of(language_, *this, wanted.type, false), comment,
            constraints_of(definition_, wanted.type)};
  }

  const annotations::Model& model_;
  const analysis::Definition& definition_;
  Language language_;
  std::map<std::string_view, int> class_names_;  // how many classes have each
  std::set<std::string> names_;
  std::map<std::tuple<Wanted::Kind, ClassId, std::vector<ClassId>>, std::string> known_;
  std::map<const annotations::Enum*, std::string> enums_;
  std::map<std::pair<std::string, std::string_view>, std::string> built_ins_;
  std::vector<Wanted> fresh_;
  std::vector<GrammarRule> tokens_;
};

}  // namespace

Grammar grammar_of(const annotations::Model& model, const analysis::Definition& definition) {
  return RuleFinder(model, definition).run();
}

}  // namespace modelcc::workbench

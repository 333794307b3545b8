// Attributes that change nothing. One that is inherited is idle only if it is so in every class that has it.
#include <functional>

#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"
#include "modelcc/analysis/warn/searches.hpp"

namespace modelcc::analysis {
namespace {

class IdleAttributes {
 public:
  explicit IdleAttributes(const Survey& survey) : survey_(survey), hierarchy_(survey.hierarchy) {
    for (const Reach& reach : survey.reaches) {
      choices_.insert(hierarchy_.alternatives(reach.root));
      for (const ClassIndex index : reach.read) note_uses(reach, index);
    }
  }

  void run() const {
    for (const ClassIndex index : survey_.named) {
      check_inherited(index);
      check_own(index);
      for (const annotations::Member& member : survey_.model[index].members) check_ignored(member);
    }
    for (const EnumIndex index : enums_) {
      if (binding_enums_.contains(index)) continue;
      for (const annotations::Enumerator& enumerator : survey_.model[index].enumerators) {
        warn(find_all(enumerator.attributes, {"priority", "associativity"}),
             "the enum is not read by its own spellings in any class that has operands");
      }
    }
  }

 private:
  std::vector<Part> parts_of(const Field& field) const { return parts(survey_.model, *field.member); }

  bool is_operand(const Field& field, ClassIndex owner) const {
    const auto holds_owner = [&](const Part& part) { return contains(owned_classes(hierarchy_, part), owner); };
    return std::ranges::any_of(parts_of(field), holds_owner);
  }

  void note_uses(const Reach& reach, ClassIndex index) {
    const std::vector<Field> fields = hierarchy_.fields(index);
    const bool has_operands = std::ranges::any_of(fields, [&](const Field& one) { return is_operand(one, index); });
    if (has_operands) binding_classes_.insert(index);
    for (const Field& field : fields) {
      if (has(field.member->attributes, "id")) scopes_.insert(reach.read.begin(), reach.read.end());
      const bool lends_binding = has_operands && !is_operand(field, index);
      for (const Part& part : parts_of(field)) note_use(part, *field.member, lends_binding);
    }
  }

  void note_use(const Part& part, const annotations::Member& member, bool lends_binding) {
    if (part.type->kind == Type::Kind::enumeration) {
      enums_.insert(part.type->enum_index);
      if (lends_binding && find_token(member.attributes) == nullptr) binding_enums_.insert(part.type->enum_index);
    }
    if (is_list(*part.type)) separators_.insert(default_separator(hierarchy_, *part.type));
    const Classes owned = owned_classes(hierarchy_, part);
    if (owned.size() > 1) choices_.insert(owned);
    for (const ClassIndex index : owned) {
      if (!lends_binding || !hierarchy_.is_token(index)) continue;
      binding_classes_.insert(index);
      for (const Field& value : hierarchy_.fields(index)) {
        for (const Part& inner : parts_of(value)) note_use(inner, *value.member, true);
      }
    }
  }

  void warn(const std::vector<const Attribute*>& attributes, const std::string& why) const {
    for (const Attribute* attribute : attributes) {
      survey_.report.add(attribute->location, code(attribute->name) + " has no effect: " + why);
    }
  }

  void warn_unless(ClassIndex index, std::string_view name, const std::function<bool(ClassIndex)>& has_effect,
                   const std::string& why) const {
    const Attribute* attribute = find(survey_.model[index].attributes, name);
    if (attribute == nullptr || (name == "infix" && attribute->arguments.empty())) return;
    Classes heirs = hierarchy_.downward(index);
    std::erase_if(heirs, [&](ClassIndex below) {
      return !survey_.read.contains(below) || hierarchy_.inherited(below, name) != attribute;
    });
    if (!heirs.empty() && std::ranges::none_of(heirs, has_effect)) warn({attribute}, why);
  }

  bool has_several_members(ClassIndex index) const {
    const auto has_text = [&](const Field& field) { return !is_span(survey_.model, *field.member); };
    return std::ranges::count_if(hierarchy_.fields(index), has_text) > 1;
  }

  bool has_list(ClassIndex index) const {
    return std::ranges::any_of(hierarchy_.fields(index), [&](const Field& field) {
      return std::ranges::any_of(parts_of(field), [](const Part& part) { return is_list(*part.type); });
    });
  }

  void check_inherited(ClassIndex index) const {
    const auto binds = [&](ClassIndex heir) { return binding_classes_.contains(heir); };
    const auto has_several = [&](ClassIndex heir) { return has_several_members(heir); };
    const auto can_split = [&](ClassIndex heir) { return has_several_members(heir) || has_list(heir); };
    const auto sees_ids = [&](ClassIndex heir) { return scopes_.contains(heir); };
    for (const std::string_view name : {"priority", "associativity"}) {
      warn_unless(index, name, binds, "the class has no operand, and is not the operator of a class that has one");
    }
    for (const std::string_view name : {"infix", "free_order"}) {
      warn_unless(index, name, has_several, "the class has fewer than two members; a list takes `separator`");
    }
    warn_unless(index, "composition", can_split, "with no list and fewer than two members, there is nothing to split");
    warn_unless(index, "scope", sees_ids, "no member of the language is marked `id`");
  }

  void check_own(ClassIndex index) const {
    const Attributes& attributes = survey_.model[index].attributes;
    if (!hierarchy_.is_choice(index)) warn(find_all(attributes, {"concrete"}), "the class has no subclasses");
    if (!survey_.read.contains(index)) {
      warn(find_all(attributes, {"probability"}), "the class is only a base, and subclasses do not inherit it");
    }
    const Attribute* separator = find(attributes, "separator");
    if (separator != nullptr && !separator->arguments.empty() && !separators_.contains(separator)) {
      warn({separator}, "no list holds this class; between its own members, use `infix`");
    }
    for (const Attribute* precedes : find_all(attributes, {"precedes"})) {
      for (const Argument& argument : precedes->arguments) {
        if (decides_something(index, argument.target)) continue;
        warn({precedes}, survey_.read.contains(index)
                             ? code(survey_.model[index].name) + " and " + code(survey_.model[argument.target].name) +
                                   " are neither alternatives of one choice nor both token classes"
                             : "the class is only a base, and subclasses do not inherit it");
      }
    }
  }

  void check_ignored(const annotations::Member& member) const {
    if (!has(member.attributes, "ignore")) return;
    for (const Attribute& attribute : member.attributes) {
      if (attribute.name != "ignore") warn({&attribute}, "the member is marked `ignore`");
    }
  }

  // Whether any two classes meet, one at or above `winner` in the relation and one at or below `named`.
  bool decides_something(ClassIndex winner, ClassIndex named) const {
    std::set<ClassIndex> losers;
    for (const ClassIndex direct : hierarchy_.downward(named)) {
      if (direct == winner) continue;
      losers.insert(direct);
      for (const ClassIndex further : survey_.precedence.losers(direct)) losers.insert(further);
    }
    return std::ranges::any_of(survey_.read, [&](ClassIndex above) {
      return (above == winner || survey_.precedence.wins(above, winner)) &&
             std::ranges::any_of(losers, [&](ClassIndex loser) { return meet(above, loser); });
    });
  }

  bool meet(ClassIndex first, ClassIndex second) const {
    const auto offers_both = [&](const Classes& choice) { return contains(choice, first) && contains(choice, second); };
    const auto reads_both = [&](const Reach& one) { return one.read.contains(first) && one.read.contains(second); };
    return std::ranges::any_of(choices_, offers_both) || (hierarchy_.is_token(first) && hierarchy_.is_token(second) &&
                                                          std::ranges::any_of(survey_.reaches, reads_both));
  }

  const Survey& survey_;
  const Hierarchy& hierarchy_;
  std::set<Classes> choices_;
  std::set<ClassIndex> binding_classes_;  // whose priority some object with operands may have
  std::set<EnumIndex> binding_enums_;     // likewise
  std::set<EnumIndex> enums_;
  std::set<ClassIndex> scopes_;            // read in a language that has ids
  std::set<const Attribute*> separators_;  // of classes that some list holds
};

}  // namespace

void warn_of_idle_attributes(const Survey& survey) { IdleAttributes(survey).run(); }

}  // namespace modelcc::analysis

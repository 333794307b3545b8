// Classes and alternatives that no text is ever read as.
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"
#include "modelcc/analysis/warn/searches.hpp"

namespace modelcc::analysis {
namespace {

// A plain subclass that the program has for its own ends is nobody's mistake.
bool is_annotated(const annotations::Class& type) {
  const auto has_attributes = [](const annotations::Member& member) { return !member.attributes.empty(); };
  return !type.attributes.empty() || !type.methods.empty() || std::ranges::any_of(type.members, has_attributes);
}

void warn_of_unreached(const Survey& survey, ClassIndex index) {
  const annotations::Class& type = survey.model[index];
  if (survey.named.contains(index) || survey.hierarchy.is_ignored(index) || !is_annotated(type)) return;
  const auto by_value = std::ranges::find_if(survey.hierarchy.upward(index),
                                             [&](ClassIndex above) { return survey.read.contains(above); });
  const std::string cure = by_value == survey.hierarchy.upward(index).end()
                               ? "no root reaches it; hold it in a member"
                               : code(survey.model[*by_value].name) + " is only held by value; hold it in a pointer";
  survey.report.add(type.location, code(type.name) + " can never be read: " + cure + ", or mark the class `ignore`");
}

bool have_one_token(const Hierarchy& hierarchy, ClassIndex first, ClassIndex second) {
  const Attribute* one = hierarchy.token_attribute(first);
  const Attribute* other = hierarchy.token_attribute(second);
  return one != nullptr && other != nullptr && one->name == other->name && argument_text(one) == argument_text(other);
}

// Whether the class takes every text that its pattern matches.
bool takes_all(const Hierarchy& hierarchy, ClassIndex index) {
  const auto may_refuse = [&](const Field& field) {
    const Attributes& attributes = field.member->attributes;
    return has(attributes, "value") && (hierarchy.model()[field.member->type].kind != Type::Kind::string ||
                                        find_any(attributes, {"converter", "excludes_keywords"}) != nullptr);
  };
  return hierarchy.inherited(index, "excludes_keywords") == nullptr &&
         std::ranges::none_of(hierarchy.fields(index), may_refuse);
}

void warn_of_beaten_tokens(const Survey& survey, const Reach& reach) {
  for (const ClassIndex winner : reach.read) {
    for (const ClassIndex loser : survey.precedence.losers(winner)) {
      if (!reach.read.contains(loser) || !have_one_token(survey.hierarchy, winner, loser)) continue;
      if (!takes_all(survey.hierarchy, winner)) continue;
      survey.report.add(survey.model[loser].location,
                        code(survey.model[loser].name) + " can never be read: " + code(survey.model[winner].name) +
                            " has the same token and precedes it; change one token, or remove `precedes`");
    }
  }
}

void warn_of_repeated_alternatives(const Survey& survey, const annotations::Member& member) {
  for (const Part& part : parts(survey.model, member)) {
    if (part.type->kind != Type::Kind::variant || part.is_converted) continue;
    std::set<TypeIndex> seen;
    for (const TypeIndex alternative : part.type->arguments) {
      if (seen.insert(alternative).second) continue;
      survey.report.add(member.location, "the second " + code(survey.model[alternative].spelling) + " of " +
                                             code(member.name) + " can never be read: the earlier alternative wins");
    }
  }
}

}  // namespace

void warn_of_unread(const Survey& survey) {
  for (const ClassIndex index : survey.hierarchy.all()) warn_of_unreached(survey, index);
  for (const Reach& reach : survey.reaches) warn_of_beaten_tokens(survey, reach);
  for (const ClassIndex index : survey.read) {
    for (const Field& field : survey.hierarchy.fields(index)) warn_of_repeated_alternatives(survey, *field.member);
  }
}

}  // namespace modelcc::analysis

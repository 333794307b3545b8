#include <modelcc/lamb/pattern.hpp>

#include <map>

#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

void check_pattern(const Attribute& attribute, const std::string& pattern, Report& report) {
  if (const std::optional<std::string> problem = lamb::check_pattern(pattern)) {
    report.add(attribute.location, *problem);
  }
}

void check_fixed_text(const Attribute& attribute, const std::string& text, Report& report) {
  if (text.empty()) {
    report.add(attribute.location, code(attribute.name) + " has an empty text; give it one");
  } else if (!is_utf8(text)) {
    report.add(attribute.location,
               "the text of " + code(attribute.name) + " is not UTF-8; write the character itself, or as `\\uXXXX`");
  }
}

void check_texts(const Attribute& attribute, Report& report) {
  const bool takes_patterns = contains(Names{"pattern", "skip", "identifier"}, attribute.name);
  for (const Argument& argument : attribute.arguments) {
    const bool is_regex = argument.kind == Argument::Kind::regex;
    if (!is_regex && argument.kind != Argument::Kind::string) continue;
    if (argument.text.empty() || !(takes_patterns || is_regex)) {
      check_fixed_text(attribute, argument.text, report);
    } else {
      check_pattern(attribute, argument.text, report);
    }
  }
}

void check_multiplicity(const Attribute& attribute, Report& report) {
  const std::vector<Argument>& bounds = attribute.arguments;
  if (bounds.front().number > bounds.back().number) {
    report.add(attribute.location,
               "the minimum of `multiplicity` is above its maximum; write `multiplicity(min, max)`, or "
               "`multiplicity(min)` for no maximum");
  }
}

void check_values(const Attributes& attributes, Report& report) {
  for (const Attribute& attribute : attributes) {
    if (attribute.arguments.empty()) continue;
    check_texts(attribute, report);
    const double number = attribute.arguments.front().number;
    if (attribute.name == "multiplicity") check_multiplicity(attribute, report);
    if (attribute.name == "probability" && (number < 0 || number > 1)) {
      report.add(attribute.location, "a `probability` is a number from 0 to 1");
    }
  }
}

void check_spellings(const annotations::Enum& enumeration, bool ignore_case, Report& report) {
  std::map<std::string, const annotations::Enumerator*> seen;
  for (const annotations::Enumerator& enumerator : enumeration.enumerators) {
    const std::string spelling = spelling_of(enumerator);
    const auto [earlier, is_new] = seen.emplace(ignore_case ? fold_case(spelling) : spelling, &enumerator);
    if (is_new) continue;
    const bool by_case = spelling != spelling_of(*earlier->second);
    report.add(enumerator.location, code(enumerator.name) + " and " + code(earlier->second->name) +
                                        " are both spelled " + in_quotes(spelling) +
                                        (by_case ? " under `ignore_case`" : "") + "; give one another `literal`");
  }
}

std::set<EnumIndex> enums_of(const Subject& subject, const Reach& reach) {
  std::set<EnumIndex> found;
  for (const ClassIndex index : reach.with_members) {
    for (const Field& field : subject.hierarchy.fields(index)) {
      for (const Part& part : parts(subject.model, *field.member)) {
        if (part.type->kind == Type::Kind::enumeration) found.insert(part.type->enum_index);
      }
    }
  }
  return found;
}

}  // namespace

void check_arguments(const Subject& subject) {
  for (const ClassIndex index : subject.hierarchy.all()) {
    if (subject.hierarchy.is_ignored(index)) continue;
    check_values(subject.model[index].attributes, subject.report);
    for (const annotations::Member& member : subject.model[index].members) {
      if (!has(member.attributes, "ignore")) check_values(member.attributes, subject.report);
    }
  }
  for (const annotations::Enum& enumeration : subject.model.enums) {
    for (const annotations::Enumerator& one : enumeration.enumerators) check_values(one.attributes, subject.report);
  }
  for (const Reach& reach : subject.reaches) {
    const bool ignore_case = subject.hierarchy.inherited(reach.root, "ignore_case") != nullptr;
    for (const EnumIndex index : enums_of(subject, reach)) {
      check_spellings(subject.model[index], ignore_case, subject.report);
    }
  }
}

}  // namespace modelcc::analysis

// The words for what the check found.
#include <algorithm>
#include <map>

#include "modelcc/analysis/text.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/workbench/check/check.hpp"

namespace modelcc::workbench {
namespace {

using annotations::Diagnostic;
using Outcome = SlowSpot::Outcome;

constexpr std::size_t max_warnings = 12;
constexpr std::size_t max_slow_notes = 8;
constexpr std::size_t max_listed = 3;

const annotations::Location& location_of(const Subject& subject, ClassId type) {
  return subject.model[subject.definition.model_classes[raw(type)]].location;
}

ClassId root_of(const Subject& subject) { return subject.definition.language[subject.definition.language.root].target; }

std::string few_of(std::vector<std::string> words) {
  if (words.size() > max_listed + 1) {
    words[max_listed] = std::to_string(words.size() - max_listed) + " more";
    words.resize(max_listed + 1);
  }
  return detail::list_words(std::move(words));
}

std::string hook_words(const Subject& subject, const analysis::Hook& hook) {
  static constexpr std::array kinds{"matcher", "converter", "constraint", "setup", "probability method"};
  const bool is_method = hook.owner != none<ClassId>;
  const std::string owner = is_method ? name_of(view_of(subject.definition.language), hook.owner) + "::" : "";
  return std::string("the ") + kinds.at(static_cast<std::size_t>(hook.kind)) + " " +
         analysis::code(owner + hook.name.substr(hook.name.starts_with("::") ? 2 : 0));
}

void add_warning(const Subject& subject, const Ambiguity& ambiguity, std::vector<Diagnostic>& diagnostics) {
  std::string message = ambiguity.message;
  const std::string text = analysis::in_quotes(ambiguity.text);
  if (!message.starts_with(text)) message = "in " + text + ", " + message;
  std::vector<std::string> deciders;
  for (const detail::HookId hook : ambiguity.deciders)
    deciders.push_back(hook_words(subject, subject.definition.hooks[raw(hook)]));
  if (ambiguity.references_may_decide) deciders.emplace_back("the ids that the text defines");
  if (!deciders.empty()) message += " (" + few_of(deciders) + " might decide, which this check cannot tell)";
  if (ambiguity.lacks_definitions && !ambiguity.references_may_decide) message += " (given that its names are defined)";
  diagnostics.push_back({Diagnostic::Severity::warning, location_of(subject, ambiguity.classes.back()), message});
}

std::string cost_of(Outcome outcome) {
  if (outcome == Outcome::near) return "looking a few tokens ahead settles it";
  if (outcome == Outcome::far) return "the general parser may have to follow both for a while";
  return "the general parser follows both until a rule of the model chooses";
}

// One choice against many, such as an identifier against each keyword, makes one note.
std::vector<Diagnostic> slow_notes(const Subject& subject, const std::vector<SlowSpot>& spots) {
  std::map<std::string, std::size_t> uses;
  for (const SlowSpot& spot : spots) {
    for (const std::string& choice : spot.choices) ++uses[choice];
  }
  struct Matter {
    const SlowSpot* first;
    std::string common;
    std::vector<std::string> others;
  };
  std::vector<Matter> matters;
  for (const SlowSpot& spot : spots) {
    if (spot.outcome == Outcome::ambiguous) continue;
    const std::size_t side = uses[spot.choices[1]] > uses[spot.choices[0]] ? 1 : 0;
    auto matter = std::ranges::find_if(matters, [&](const Matter& other) {
      return other.common == spot.choices[side] && other.first->outcome == spot.outcome;
    });
    if (matter == matters.end()) matter = matters.insert(matter, {&spot, spot.choices[side], {}});
    std::string other = spot.choices[1 - side];
    if (other == matter->common) other = spot.is_lexical ? "another " + other : "do so in another way";
    if (std::ranges::count(matter->others, other) == 0) matter->others.push_back(std::move(other));
  }
  std::vector<Diagnostic> notes;
  for (const auto& [spot, common, others] : matters) {
    const std::string next = spot->texts.front().empty() ? "the end of the text" : detail::quote(spot->texts.front());
    const std::string why = spot->is_lexical ? common + " overlaps " + few_of(others) + ", as in " + next
                                             : "before " + next + (spot->texts.size() > 1 ? ", for one," : "") +
                                                   " the parser may " + common + ", or " + few_of(others);
    notes.push_back({Diagnostic::Severity::note, location_of(subject, spot->owner),
                     "off the fast path: " + why + "; " + cost_of(spot->outcome)});
  }
  return notes;
}

void add_matcher_note(const Subject& subject, std::vector<Diagnostic>& notes) {
  for (const analysis::Hook& hook : subject.definition.hooks) {
    if (hook.kind != analysis::Hook::Kind::matcher) continue;
    notes.push_back({Diagnostic::Severity::note, hook.location,
                     "off the fast path: " + hook_words(subject, hook) + " is called wherever its text may stand"});
  }
}

}  // namespace

std::vector<Diagnostic> diagnostics_of(const Subject& subject, const Checkup& checkup) {
  std::vector<Diagnostic> diagnostics;
  const auto keep = [&](std::size_t size, const std::string& what) {
    if (diagnostics.size() <= size + 1) return;
    const std::string message = "and " + std::to_string(diagnostics.size() - size) + " more " + what;
    diagnostics.resize(size);
    diagnostics.push_back({Diagnostic::Severity::note, {location_of(subject, root_of(subject)).file}, message});
  };
  for (const Ambiguity& ambiguity : checkup.ambiguities) add_warning(subject, ambiguity, diagnostics);
  keep(max_warnings, "ambiguities, with longer examples");
  const std::size_t warnings = diagnostics.size();
  append(diagnostics, slow_notes(subject, checkup.slow_spots));
  keep(warnings + max_slow_notes, "places off the fast path, none of them dearer");
  add_matcher_note(subject, diagnostics);
  return diagnostics;
}

std::string summary_of(const Subject& subject, const Checkup& checkup) {
  const Language language = view_of(subject.definition.language);
  std::string line = std::string(language.text(language[root_of(subject)].qualified_name)) + ": ";
  if (const std::size_t count = checkup.ambiguities.size(); count != 0) {
    return line + std::to_string(count) + (count == 1 ? " ambiguity" : " ambiguities") + " found";
  }
  line += "no ambiguity found";
  const bool has_matchers =
      std::ranges::count(subject.definition.hooks, analysis::Hook::Kind::matcher, &analysis::Hook::kind) != 0;
  if (!checkup.is_complete) {
    line += " within the bound of the search (--max-work)";
  } else if (checkup.slow_spots.empty()) {
    line +=
        has_matchers ? "; the grammar has no conflict" : "; the grammar has no conflict, and stays on the fast path";
  } else {
    line += "; every conflict was followed to its end";
  }
  return has_matchers ? line + "; what matchers match was not tried" : line;
}

}  // namespace modelcc::workbench

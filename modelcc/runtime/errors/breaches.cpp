#include "modelcc/runtime/errors/breaches.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/runtime/errors/class_name.hpp"
#include "modelcc/runtime/errors/expected.hpp"

namespace modelcc::detail {
namespace {

std::string member_of(const Language& language, const Note& note) {
  return "`" + std::string(language.text(language.members_of(note.owner)[note.member].name)) + "` of " +
         name_of(language, note.owner);
}

std::string bounds_of(const Language& language, const Note& note) {
  const Shape& list = language[note.list];
  std::string bounds = "from " + std::to_string(list.minimum) + " to " + std::to_string(list.maximum);
  if (list.minimum == 0) bounds = "at most " + std::to_string(list.maximum);
  if (list.maximum == no_index) bounds = "at least " + std::to_string(list.minimum);
  if (list.minimum == list.maximum) bounds = "exactly " + std::to_string(list.minimum);
  return "the multiplicity of " + member_of(language, note) + " is " + bounds;
}

class Breaches {
 public:
  Breaches(Workbench& bench, const Openings& openings, const Site& site, const Word& found)
      : bench_(bench),
        language_(bench.parser.language),
        tables_(bench.parser.grammar),
        openings_(openings),
        site_(site),
        types_(bench.words.types_at(site.at)),
        found_(quote(bench.job.scanner.text().substr(found.begin, found.end - found.begin))) {}

  std::string of_associativity() const {
    for (const fence::detail::Clash& clash : tables_.clashes) {
      if (std::ranges::count(types_, clash.token) == 0) continue;
      const ClassId type = class_of(clash.earlier);
      if (type != none<ClassId> && complete_classes().contains(type)) return forbids(type, "its associativity is none");
    }
    return "";
  }

  // Where the types of their operands allow two operators only the grouping that binding forbids.
  std::string of_binding() const {
    for (const ClassId earlier : complete_classes()) {
      const ShapeId last = outer_operand(language_, earlier, false);
      for (std::uint32_t index = 0; last != none<ShapeId> && index < language_.classes.size(); ++index) {
        const ClassId later{index};
        if (!is_among(openings_.operators_of(later))) continue;
        if (!offers(last, later) && !offers(outer_operand(language_, later, true), earlier)) continue;
        if (earlier == later && !has_priority(language_, later)) return forbids(earlier, "of its associativity");
        if (!has_priority(language_, earlier) || !has_priority(language_, later)) continue;
        return forbids(earlier, "of their priority and associativity");
      }
    }
    return "";
  }

  // A full list is to blame only if another element follows.
  std::string of_multiplicity() const {
    for (const VertexId head : site_.heads) {
      const fence::detail::State& state = state_of(head);
      if (state.note == no_index) continue;
      const Note& note = bench_.parser.plan.notes[state.note];
      if (state.reductions.count == 0 || is_among(openings_.of(note.list))) return bounds_of(language_, note);
    }
    return "";
  }

 private:
  const fence::detail::State& state_of(VertexId head) const { return tables_[bench_.trials.chart()[head].state]; }

  ClassId class_of(fence::detail::ProductionId production) const {
    const Action& action = bench_.parser.plan[ActionId{tables_[production].traits.action}];
    return action.kind == Action::Kind::object ? ClassId{action.subject} : none<ClassId>;
  }

  // Of the objects that can end at the site.
  std::set<ClassId> complete_classes() const {
    std::set<ClassId> classes;
    for (const VertexId head : site_.heads) {
      for (const fence::detail::Reduction& reduction : state_of(head).reductions.of(tables_.reductions)) {
        classes.insert(class_of(reduction.production));
      }
    }
    classes.erase(none<ClassId>);
    return classes;
  }

  bool is_among(const TokenSet& tokens) const {
    return std::ranges::any_of(types_, [&](TokenType type) { return tokens.contains(type); });
  }

  bool offers(ShapeId choice, ClassId type) const {
    return std::ranges::count(language_.classes_of(choice), type) != 0;
  }

  std::string forbids(ClassId earlier, const std::string& reason) const {
    const bool has_groups = language_[earlier].groups.count != 0;
    return found_ + " cannot follow this " + name_of(language_, earlier) + (has_groups ? " without brackets" : "") +
           ", because " + reason;
  }

  Workbench& bench_;
  const Language& language_;
  const fence::detail::Tables& tables_;
  const Openings& openings_;
  const Site& site_;
  std::vector<TokenType> types_;
  std::string found_;
};

// Where the item begins that the failed step of a tally names.
std::uint32_t place_of(const fence::detail::Forest& forest, const fence::detail::Chart::Stopped& stopped) {
  fence::detail::Alternative item = stopped.alternative;
  for (std::uint32_t i = 0; i < stopped.breach.step.item && item.right != none<fence::detail::NodeId>; ++i) {
    item = forest[item.right].first;
  }
  return item.left != none<fence::detail::NodeId> ? forest[item.left].begin : stopped.begin;
}

}  // namespace

bool has_priority(const Language& language, ClassId type) {
  const auto lends = [&](const Member& member) {
    const Shape& shape = language[without_optional(language, member.shape)];
    return std::ranges::any_of(shape.spellings.of(language.spellings),
                               [](const Spelling& spelling) { return spelling.binding.has_priority != 0; }) ||
           std::ranges::any_of(shape.classes.of(language.class_lists), [&](ClassId held) {
             return language[held].has(Class::is_token) && language[held].binding.has_priority != 0;
           });
  };
  return language[type].binding.has_priority != 0 || std::ranges::any_of(language.members_of(type), lends);
}

std::string broken_rule(Workbench& bench, const Openings& openings, const Site& site, const Word& found) {
  const Breaches breaches(bench, openings, site, found);
  std::string rule = breaches.of_associativity();
  if (rule.empty()) rule = breaches.of_multiplicity();
  return rule.empty() ? breaches.of_binding() : rule;
}

// One too many is pointed at itself; one too few, at where it was missed.
Error tally_error(const Source& source, Workbench& bench, const Openings& openings, const Impasse& impasse) {
  const Language& language = bench.parser.language;
  const fence::detail::Chart::Stopped& stopped = *impasse.stopped;  // NOLINT(bugprone-unchecked-optional-access)
  const Note& note = bench.parser.plan.notes[bench.parser.grammar.counters[stopped.breach.counter].note];
  const Member& member = language.members_of(note.owner)[note.member];
  const bool too_many = stopped.breach.step.kind == fence::detail::TallyStep::Kind::add;
  const bool is_loose = note.list == none<ShapeId> ||
                        (language[note.owner].has(Class::free_order) &&
                         member.prefix.count + member.suffix.count + language[note.list].delimiters.count == 0);
  const bool in_suffix = is_loose && language[note.owner].suffix.count != 0;
  const Word word =
      bench.words.at(too_many || in_suffix ? place_of(bench.trials.chart().forest(), stopped) : impasse.site.at);

  std::string message = member_of(language, note) + (too_many ? " is given twice" : " is missing");
  if (note.list != none<ShapeId>) {
    message = (too_many ? "too many elements: " : "too few elements: ") + bounds_of(language, note);
  }
  std::vector<std::string> expected;
  if (!too_many)
    expected = is_loose ? token_names(language, openings.of(member)) : expected_tokens(bench, impasse.site);
  if (!expected.empty()) message += "; expected " + list_words(expected);
  Error error = source.error(ErrorKind::syntax, word.begin, word.end, std::move(message));
  error.expected = std::move(expected);
  return error;
}

}  // namespace modelcc::detail

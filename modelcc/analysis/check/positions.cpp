// Whether each `position` of a class names a place that exists.
#include <array>

#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/graph.hpp"
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

std::string unknown_member(const std::vector<Field>& fields, std::size_t from, const std::string& name) {
  std::vector<std::string> names;
  for (const Field& field : fields) {
    if (&field != &fields[from]) names.push_back(field.member->name);
  }
  const std::string nearest = nearest_name(name, names);
  return "`position` names " + code(name) + ", but this class reads no such member; " +
         (nearest.empty() ? "name one that it reads" : "did you mean " + code(nearest) + "?");
}

// Empty if nothing is wrong.
std::string place_problem(const Model& model, const Attribute& position, const annotations::Member& other) {
  const std::string place = argument_text(&position);
  const bool is_inside = place == "within" || place == "before_last";
  if (is_span(model, other)) {
    return "`position` names " + code(other.name) + ", which reads nothing; name a member that has text";
  }
  if (is_inside && outer_list(model, other) == nullptr) {
    return code("position(" + place + ", ...)") + " needs a list, and " + code(other.name) +
           " is none; use `before` or `after`";
  }
  return {};
}

// For a list that other members may interrupt, which gets its elements one by one.
void check_growth(const Subject& subject, const annotations::Member& member) {
  const Type* list = outer_list(subject.model, member);
  if (list == nullptr || list->can_grow) return;
  subject.report.add(member.location,
                     code(member.name) + " cannot grow, since its elements can neither be copied nor " +
                         "moved with `noexcept`; use a `std::deque`, or hold them in `std::unique_ptr`");
}

bool is_undelimited(const Subject& subject, const annotations::Member& member) {
  const Type* list = outer_list(subject.model, member);
  if (list == nullptr) return false;
  const Attribute* separator = find(member.attributes, "separator");
  const std::array delimiters{find(member.attributes, "prefix"), find(member.attributes, "suffix"),
                              separator != nullptr ? separator : default_separator(subject.hierarchy, *list)};
  return std::ranges::all_of(delimiters, [](const Attribute* one) { return one == nullptr || one->arguments.empty(); });
}

// The fields that `fields[from]` validly stands beside or in.
Vertices check_field(const Subject& subject, ClassIndex index, const std::vector<Field>& fields, std::size_t from) {
  Vertices anchors;
  for (const Attribute* position : find_all(fields[from].member->attributes, {"position"})) {
    const std::string name = argument_text(position, 1);
    const std::optional<std::size_t> other = find_field(subject.hierarchy, fields, from, name);
    if (subject.hierarchy.inherited(index, "free_order") != nullptr) {
      subject.report.add(position->location,
                         "`position` conflicts with `free_order`, which lets members stand anywhere; keep one");
    } else if (!other) {
      subject.report.add(position->location, unknown_member(fields, from, name));
    } else if (*other == from) {
      subject.report.add(position->location, "`position` names " + code(name) + " itself; name another member");
    } else if (std::string problem = place_problem(subject.model, *position, *fields[*other].member);
               !problem.empty()) {
      subject.report.add(position->location, std::move(problem));
    } else {
      anchors.push_back(*other);
      if (contains(Names{"within", "before_last"}, argument_text(position)))
        check_growth(subject, *fields[*other].member);
    }
  }
  if (subject.hierarchy.inherited(index, "free_order") != nullptr && is_undelimited(subject, *fields[from].member)) {
    check_growth(subject, *fields[from].member);
  }
  return anchors;
}

}  // namespace

void check_positions(const Subject& subject, ClassIndex index) {
  const std::vector<Field> fields = subject.hierarchy.fields(index);
  Graph anchors;
  for (std::size_t from = 0; from < fields.size(); ++from) anchors.push_back(check_field(subject, index, fields, from));
  for (const Vertices& cycle : find_cycles(anchors)) {
    std::vector<std::string> names;
    for (const std::size_t field : cycle) names.push_back(code(fields[field].member->name));
    subject.report.add(
        find(fields[cycle.back()].member->attributes, "position")->location,
        "`position` forms a cycle among " + join(names, ", ") + "; leave one of them where it is declared");
  }
}

}  // namespace modelcc::analysis

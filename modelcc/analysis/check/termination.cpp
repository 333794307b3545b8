// A class *ends* if some finite text matches it: the least fixed point of "every mandatory member ends".
//
// Of the classes that do not end, most merely hold one that does not. The cause is a cycle that leads to no other, so
// only such cycles are reported. They then count as mended, and the search goes on for independent ones.
#include <algorithm>

#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/graph.hpp"
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

class Termination {
 public:
  explicit Termination(const Subject& subject) : subject_(subject), endless_(subject.read) {}

  void run() {
    for (settle(); !endless_.empty(); settle()) {
      Graph needs(subject_.model.classes.size());
      for (const ClassIndex index : endless_) needs[raw(index)] = obstacles(index);
      for (const Vertices& cycle : find_cycles(needs)) {
        const auto stays_inside = [&](std::size_t from) {
          return std::ranges::all_of(needs[from], [&](std::size_t to) { return contains(cycle, to); });
        };
        if (std::ranges::all_of(cycle, stays_inside)) report_and_mend(cycle);
      }
    }
  }

 private:
  void settle() {
    for (bool changed = true; changed;) {
      changed = false;
      for (const ClassIndex index : subject_.read) {
        if (endless_.contains(index) && obstacles(index).empty()) changed = endless_.erase(index) != 0;
      }
    }
  }

  void report_and_mend(const Vertices& cycle) {
    const auto first = static_cast<ClassIndex>(cycle.front());
    for (const Field& field : subject_.hierarchy.fields(first)) {
      if (obstacles(*field.member).empty()) continue;
      subject_.report.add(field.member->location,
                          "no finite text matches " + code(subject_.model[first].name) + ", since " +
                              code(field.member->name) +
                              " never stops nesting; mark it `optional`, or add an alternative that ends");
      break;
    }
    for (const std::size_t index : cycle) endless_.erase(static_cast<ClassIndex>(index));
  }

  // The endless classes that keep a class, a member or a type from ending. None if it ends.
  Vertices obstacles(ClassIndex index) const {
    Vertices found;
    for (const Field& field : subject_.hierarchy.fields(index)) detail::append(found, obstacles(*field.member));
    return found;
  }

  Vertices obstacles(const annotations::Member& member) const {
    if (is_optional(subject_.model, member) || has(member.attributes, "converter")) return {};
    const Attribute* multiplicity = find(member.attributes, "multiplicity");
    return obstacles(subject_.model[member.type], multiplicity != nullptr && multiplicity->arguments[0].number > 0);
  }

  Vertices obstacles(const Type& type, bool needs_element = false) const {
    if (is_box(subject_.model, type)) return obstacles(subject_.model[type.arguments.front()], needs_element);
    Vertices found;
    if (type.kind == Type::Kind::variant || needs_element || (type.kind == Type::Kind::array && type.length > 0)) {
      for (const TypeIndex argument : type.arguments) {
        const Vertices inner = obstacles(subject_.model[argument]);
        if (inner.empty() && type.kind == Type::Kind::variant) return {};
        detail::append(found, inner);
      }
      return found;
    }
    for (const ClassIndex alternative : owned_classes(subject_.hierarchy, {&type})) {
      if (!endless_.contains(alternative)) return {};
      found.push_back(raw(alternative));
    }
    return found;
  }

  const Subject& subject_;
  std::set<ClassIndex> endless_;
};

}  // namespace

void check_termination(const Subject& subject) { Termination(subject).run(); }

}  // namespace modelcc::analysis

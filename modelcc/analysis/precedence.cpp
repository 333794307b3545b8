#include "modelcc/analysis/precedence.hpp"

#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

Vertices named_by(const Hierarchy& hierarchy, const Attribute& precedes, ClassIndex winner) {
  Vertices losers;
  for (const Argument& argument : precedes.arguments) {
    for (const ClassIndex loser : hierarchy.downward(argument.target)) {
      if (loser != winner) losers.push_back(raw(loser));
    }
  }
  return losers;
}

}  // namespace

Precedence::Precedence(const Hierarchy& hierarchy) : hierarchy_(hierarchy), direct_(hierarchy.all().size()) {
  for (const ClassIndex winner : hierarchy.all()) {
    for (const Attribute* precedes : find_all(hierarchy.model()[winner].attributes, {"precedes"})) {
      detail::append(direct_[raw(winner)], named_by(hierarchy, *precedes, winner));
    }
  }
  closure_ = transitive_closure(direct_);
}

Classes Precedence::losers(ClassIndex winner) const {
  Classes losers;
  for (const std::size_t loser : closure_[raw(winner)]) losers.push_back(static_cast<ClassIndex>(loser));
  return losers;
}

// A cycle is reported at the attribute that closes it: that of its last class.
void Precedence::report_cycles(Report& report) const {
  const Model& model = hierarchy_.model();
  for (const Vertices& cycle : find_cycles(direct_)) {
    std::vector<std::string> names;
    for (const std::size_t index : cycle) names.push_back(code(model.classes[index].name));
    const auto last = static_cast<ClassIndex>(cycle.back());
    for (const Attribute* precedes : find_all(model[last].attributes, {"precedes"})) {
      const Vertices losers = named_by(hierarchy_, *precedes, last);
      if (std::ranges::find_first_of(losers, cycle) == losers.end()) continue;
      report.add(precedes->location, "`precedes` forms a cycle among " + join(names, ", ") +
                                         ": each wins over the others. It covers subclasses too; remove one "
                                         "`precedes`, or name a narrower class");
      break;
    }
  }
}

}  // namespace modelcc::analysis

#include "modelcc/analysis/hierarchy.hpp"

#include <algorithm>
#include <cstddef>

namespace modelcc::analysis {
namespace {

Classes nearest_first(const Model& model, ClassIndex index) {
  Classes found{index};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const ClassIndex base : model[found[next]].bases) {
      if (!contains(found, base)) found.push_back(base);
    }
  }
  return found;
}

void append_bases_first(const Model& model, ClassIndex index, Classes& found) {
  if (contains(found, index)) return;
  for (const ClassIndex base : model[index].bases) append_bases_first(model, base, found);
  found.push_back(index);
}

}  // namespace

Hierarchy::Hierarchy(const Model& model) : model_(&model), downward_(model.classes.size()) {
  while (all_.size() < model.classes.size()) {
    all_.push_back(detail::next_index<ClassIndex>(all_));
    upward_.push_back(nearest_first(model, all_.back()));
    if (is_ignored(all_.back())) continue;
    for (const ClassIndex above : upward_.back()) downward_[raw(above)].push_back(all_.back());
  }
}

Classes Hierarchy::roots() const {
  Classes roots = all_;
  std::erase_if(roots, [&](ClassIndex index) { return !has(model()[index].attributes, "root"); });
  return roots;
}

Classes Hierarchy::alternatives(ClassIndex index) const {
  Classes found = downward(index);
  std::erase_if(found, [&](ClassIndex one) { return is_choice(one) && !has(model()[one].attributes, "concrete"); });
  return found;
}

const Attributes& Hierarchy::nearest_with(ClassIndex index, Names names) const {
  static const Attributes nothing;
  for (const ClassIndex above : upward(index)) {
    if (find_any(model()[above].attributes, names) != nullptr) return model()[above].attributes;
  }
  return nothing;
}

const Attribute* Hierarchy::inherited(ClassIndex index, std::string_view name) const {
  return find(nearest_with(index, {name}), name);
}

const Attribute* Hierarchy::token_attribute(ClassIndex index) const {
  return find_token(nearest_with(index, {"pattern", "literal", "matcher"}));
}

bool Hierarchy::is_token(ClassIndex index) const {
  const auto is_value = [](const Field& field) { return has(field.member->attributes, "value"); };
  return token_attribute(index) != nullptr || std::ranges::any_of(fields(index), is_value);
}

Classes Hierarchy::bases_first(ClassIndex index) const {
  Classes found;
  append_bases_first(model(), index, found);
  return found;
}

std::vector<Field> Hierarchy::fields(ClassIndex index) const {
  std::vector<Field> fields;
  for (const ClassIndex owner : bases_first(index)) {
    for (const annotations::Member& member : model()[owner].members) {
      if (!has(member.attributes, "ignore")) fields.push_back({owner, &member});
    }
  }
  return fields;
}

std::vector<MarkedMethod> Hierarchy::methods(ClassIndex index, std::string_view attribute) const {
  std::vector<MarkedMethod> found;
  for (const ClassIndex owner : bases_first(index)) {
    for (const annotations::Method& method : model()[owner].methods) {
      const MarkedMethod marked{owner, &method, find(method.attributes, attribute)};
      if (marked.attribute == nullptr) continue;
      const auto overridden = std::ranges::find_if(found, [&](const MarkedMethod& earlier) {
        return earlier.method->name == method.name && is_a(owner, earlier.owner);
      });
      if (overridden == found.end()) {
        found.push_back(marked);
      } else {
        *overridden = marked;
      }
    }
  }
  return found;
}

}  // namespace modelcc::analysis

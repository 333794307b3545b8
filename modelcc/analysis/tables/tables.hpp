// A definition while it is being built, with the parts of it that tokens, shapes and classes all add to.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/analysis/reach.hpp"

namespace modelcc::analysis {

class Tables {
 public:
  // Numbers the classes, in order of definition.
  Tables(const Hierarchy& hierarchy, const Reach& reach);

  const Hierarchy& hierarchy() const { return hierarchy_; }
  const Model& model() const { return hierarchy_.model(); }
  const Reach& reach() const { return reach_; }
  Definition& definition() { return definition_; }
  detail::LanguageOf<detail::Store>& language() { return definition_.language; }

  const Attribute* root_attribute(std::string_view name) const { return hierarchy_.inherited(reach_.root, name); }
  detail::ClassId class_id(ClassIndex index) const { return class_ids_.at(index); }
  // Those of `classes` that this root reads.
  Classes only_read(Classes classes) const;

  // Equal arguments give equal results.
  detail::Text text(const std::string& text);
  detail::Range class_list(const Classes& classes);
  detail::HookId hook(const Hook& hook);

 private:
  const Hierarchy& hierarchy_;
  const Reach& reach_;
  Definition definition_;
  std::map<ClassIndex, detail::ClassId> class_ids_;
  std::map<std::string, detail::Text> texts_;
  std::map<Classes, detail::Range> class_lists_;
  std::map<std::tuple<Hook::Kind, std::string, std::string, detail::ClassId>, detail::HookId> hooks_;
};

// What the attributes `priority` and `associativity` say. Either may be null.
detail::Binding binding_of(const Attribute* priority, const Attribute* associativity);

// The enumerator of `Enum` whose position `word` has among `words`, or its first if it is not there.
template <class Enum>
Enum from_word(const std::string& word, Names words) {
  const auto* found = std::ranges::find(words, word);
  return static_cast<Enum>(found == words.end() ? 0 : found - words.begin());
}

}  // namespace modelcc::analysis

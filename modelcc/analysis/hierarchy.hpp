// What the classes of a model inherit from each other: attributes, members and methods.
#pragma once

#include <modelcc/lamb/detail/storage.hpp>

#include <string_view>
#include <vector>

#include "modelcc/analysis/attributes.hpp"

namespace modelcc::analysis {

using Classes = std::vector<ClassIndex>;
using detail::raw;

// A member, and the class that declares it.
struct Field {
  ClassIndex owner{};
  const annotations::Member* member = nullptr;
};

// A method, the class that declares it, and the attribute that it was asked for by.
struct MarkedMethod {
  ClassIndex owner{};
  const annotations::Method* method = nullptr;
  const Attribute* attribute = nullptr;
};

// Borrows from its model, as does all that it returns.
class Hierarchy {
 public:
  explicit Hierarchy(const Model& model);

  const Model& model() const { return *model_; }
  const Classes& all() const { return all_; }
  Classes roots() const;

  // The class itself, then its bases, direct or not, nearest first.
  const Classes& upward(ClassIndex index) const { return upward_[raw(index)]; }
  // The class and its subclasses, direct or not, in order of definition, without ignored ones.
  const Classes& downward(ClassIndex index) const { return downward_[raw(index)]; }
  bool is_a(ClassIndex index, ClassIndex base) const { return contains(upward(index), base); }
  bool is_ignored(ClassIndex index) const { return inherited(index, "ignore") != nullptr; }
  bool is_choice(ClassIndex index) const { return downward(index).size() > 1; }
  // The classes that can fill an owning pointer to this one.
  Classes alternatives(ClassIndex index) const;

  // The attributes of the nearest class, this one included, that has one of these names; else none.
  const Attributes& nearest_with(ClassIndex index, Names names) const;
  const Attribute* inherited(ClassIndex index, std::string_view name) const;
  // `pattern`, `literal` and `matcher` replace each other.
  const Attribute* token_attribute(ClassIndex index) const;
  bool is_token(ClassIndex index) const;

  // Base classes' first, without ignored ones.
  std::vector<Field> fields(ClassIndex index) const;
  // Base classes' first. A method takes the place of a base's that it overrides.
  std::vector<MarkedMethod> methods(ClassIndex index, std::string_view attribute) const;

 private:
  Classes bases_first(ClassIndex index) const;

  const Model* model_;
  Classes all_;
  std::vector<Classes> upward_;
  std::vector<Classes> downward_;
};

}  // namespace modelcc::analysis

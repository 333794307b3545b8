// What the writers of one parser's functions share.
//
// In generated code, class n is `Classn` and the C++ type of shape n is `Shapen`. A shape's type is never spelled: it
// is found from a member with decltype, so any alias, allocator or comparator of the user's carries over.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/emit/emit.hpp"
#include "modelcc/emit/format.hpp"

namespace modelcc::emit {

using namespace modelcc::detail;  // NOLINT(google-build-using-namespace): this folder exists to write those tables

class Context {
 public:
  Context(const annotations::Model& model, const Root& root);

  const annotations::Model& model;
  const analysis::Definition& definition;
  const Parser parser;
  const Language& language;

  // The declarations of the names above.
  const std::string& aliases() const { return aliases_; }
  const std::vector<ShapeId>& typed_shapes() const { return typed_shapes_; }
  // Those that some production has, with its length.
  const std::map<ActionId, std::uint32_t>& actions() const { return actions_; }

  const analysis::Hook& hook(HookId id) const { return definition.hooks[raw(id)]; }
  const annotations::Class& model_class(ClassId id) const { return model[definition.model_classes[raw(id)]]; }
  bool has_initializer(const Member& member) const;
  // These are expressions on a variable `object`.
  std::string access(const Member& member) const;
  std::string call(HookId method, bool is_const) const;
  std::string comment_on(ClassId id) const;

 private:
  void name_shape(ShapeId id, const std::string& type);

  std::string aliases_;
  std::set<ShapeId> named_;
  std::vector<ShapeId> typed_shapes_;
  std::map<ActionId, std::uint32_t> actions_;
};

// Each of these gives declarations of static members.
// `actions`, and the functions in it.
std::string write_actions(const Context& context);
// `classes`, `shapes` and `matchers`, and the functions in them.
std::string write_reflection(const Context& context);
// `sprint`. The names of the tables begin with `prefix`.
std::string write_sprint(const Context& context, const std::string& prefix);

}  // namespace modelcc::emit

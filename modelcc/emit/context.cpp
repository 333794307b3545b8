#include "modelcc/emit/context.hpp"

#include <cctype>

namespace modelcc::emit {

Context::Context(const annotations::Model& model, const Root& root)
    : model(model), definition(root.definition), parser(root.compiled.parser()), language(parser.language) {
  for (std::uint32_t id = 0; id < language.classes.size(); ++id) {
    aliases_ += format("  using Class$0 = $1;\n", id, model_class(ClassId{id}).cpp_name);
  }
  for (const Member& member : language.members) {
    name_shape(member.shape, format("decltype(Class$0::$1)", member.declared_by, language.text(member.name)));
  }
  name_shape(language.root, format("std::unique_ptr<Class$0>", language[language.root].target));
  for (const fence::detail::Production& production : parser.grammar.productions) {
    actions_[ActionId{production.traits.action}] = production.length;
  }
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as C++ types nest.
void Context::name_shape(ShapeId id, const std::string& type) {
  if (!named_.insert(id).second) return;
  typed_shapes_.push_back(id);
  aliases_ += format("  using Shape$0 = std::remove_cv_t<$1>;\n", id, type);
  const View<ShapeId> children = language.children(id);
  for (std::size_t i = 0; i < children.size(); ++i) {
    if (language[id].kind == ShapeKind::variant) {
      name_shape(children[i], format("std::variant_alternative_t<$0, Shape$1>", i, id));
    } else if (language[children[i]].kind == ShapeKind::entry) {
      name_shape(language.children(children[i]).front(), format("Shape$0::key_type", id));
      name_shape(language.children(children[i]).back(), format("Shape$0::mapped_type", id));
    } else if (is_box(language[id])) {
      name_shape(children[i], format("Shape$0::element_type", id));
    } else {
      name_shape(children[i], format(language[id].is_leaf() ? "Shape$0" : "Shape$0::value_type", id));
    }
  }
}

bool Context::has_initializer(const Member& member) const {
  return std::ranges::any_of(model_class(member.declared_by).members, [&](const annotations::Member& declared) {
    return declared.name == language.text(member.name) && declared.has_initializer;
  });
}

std::string Context::access(const Member& member) const {
  return format("static_cast<Class$0&>(object).$1", member.declared_by, language.text(member.name));
}

std::string Context::call(HookId method, bool is_const) const {
  return format("static_cast<$0Class$1&>(object).$2()", is_const ? "const " : "", hook(method).owner,
                hook(method).name);
}

// A template's arguments may hold any character.
std::string Context::comment_on(ClassId id) const {
  std::string name(language.text(language[id].qualified_name));
  std::erase_if(name, [](unsigned char byte) { return std::isprint(byte) == 0 || byte == '\\' || byte == '?'; });
  return "  // " + name;
}

}  // namespace modelcc::emit

// The functions through which the runtime looks into the user's objects, and takes them apart.
#include "modelcc/emit/context.hpp"

namespace modelcc::emit {
namespace {

constexpr std::uint32_t max_inlined_cases = 24;

class ReflectionWriter {
 public:
  explicit ReflectionWriter(const Context& context) : context_(context), language_(context.language) { find_bounded(); }

  std::string run() && {
    std::string classes;
    for (std::uint32_t id = 0; id < language_.classes.size(); ++id)
      classes += "\n      " + class_code(ClassId{id}) + ',';
    std::vector<std::string> by_shape(language_.shapes.size(), "{}");
    for (const ShapeId id : context_.typed_shapes()) by_shape[raw(id)] = shape_code(id);
    std::string shapes;
    for (const std::string& code : by_shape) shapes += "\n      " + code + ',';
    std::string matchers;
    for (const analysis::Hook& hook : context_.definition.hooks) {
      matchers += hook.kind != analysis::Hook::Kind::matcher
                      ? "\n      nullptr,"
                      : format("\n      [](std::string_view rest) -> std::size_t { return $0(rest); },", hook.name);
    }
    return text_ + format(
                       "  static constexpr ClassCode classes[] = {$0};\n  static constexpr ShapeCode shapes[] = {$1};\n"
                       "  static constexpr MatcherCode matchers[] = {$2\n      nullptr};\n",
                       classes, shapes, matchers);
  }

 private:
  bool is_bounded(ShapeId id) const { return bounded_[raw(id)]; }
  bool is_bounded(ClassId id) const {
    return std::ranges::all_of(language_.members_of(id),
                               [&](const Member& member) { return is_bounded(member.shape); });
  }

  // The shapes whose values cannot nest deeper than their types do.
  void find_bounded() {
    bounded_.resize(language_.shapes.size());
    const auto bounded = [&](auto id) { return is_bounded(id); };
    for (bool changed = true; changed;) {
      changed = false;
      for (std::uint32_t index = 0; index < bounded_.size(); ++index) {
        const ShapeId id{index};
        if (is_bounded(id) || !std::ranges::all_of(language_.children(id), bounded)) continue;
        if (language_[id].kind == ShapeKind::reference || std::ranges::all_of(language_.classes_of(id), bounded)) {
          bounded_[index] = changed = true;
        }
      }
    }
  }

  std::string class_code(ClassId id) {
    const Class& type = language_[id];
    if (!type.has(Class::is_read)) return "{}";
    std::string cases;
    std::string strips;
    for (std::uint32_t i = 0; i < type.members.count; ++i) {
      const Member& member = language_.members_of(id)[i];
      cases += format("      case $0: return detail::erased($1);\n", i, context_.access(member));
      strips += strip(member.shape, context_.access(member));
    }
    const std::string object = format("    Class$0& object = as<Class$0>(address);\n", id);
    std::string member = "nullptr";
    if (!cases.empty()) {
      member = format("member_$0", id);
      text_ += format(
          "  [[gnu::cold]] static void* $0(void* address, std::uint32_t index) {\n$1    switch (index) {\n$2    }\n    "
          "return "
          "nullptr;\n  }\n",
          member, object, cases);
    }
    if (!strips.empty())
      text_ += format("  static void strip_class_$0(Class$0& object, Scrap& scrap) {\n$1  }\n", id, strips);
    text_ += format(
        "  static void dispose_$0(void* address, Scrap* scrap, bool deletes) {\n$1    if (deletes) delete "
        "static_cast<Class$0*>(address);\n  }\n",
        id,
        strips.empty() ? "" : format("    if (scrap != nullptr) strip_class_$0(as<Class$0>(address), *scrap);\n", id));
    std::string setups;
    for (const HookId setup : type.setups.of(language_.hook_lists))
      setups += format("    $0;\n", context_.call(setup, false));
    if (!setups.empty()) text_ += format("  static void set_up_$0(void* address) {\n$1$2  }\n", id, object, setups);
    return format("{&typeid(Class$0), $1, dispose_$0, $2}", id, member,
                  setups.empty() ? "nullptr" : format("set_up_$0", id));
  }

  // A statement. The elements of a set and the keys of a map are const, but about to be destroyed.
  std::string strip(ShapeId id, const std::string& value) const {
    return is_bounded(id) ? "" : format("    strip_$0(as<Shape$0>(detail::erased($1)), scrap);\n", id, value);
  }

  // NOLINTNEXTLINE(misc-no-recursion): as deep as C++ types nest.
  bool holds_by_value(ShapeId id) const {
    return !is_bounded(id) &&
           (language_[id].kind == ShapeKind::object ||
            std::ranges::any_of(language_.children(id), [&](ShapeId child) { return holds_by_value(child); }));
  }

  std::string body_of_strip(ShapeId id) {
    const Shape& shape = language_[id];
    const View<ShapeId> children = language_.children(id);
    if (shape.kind == ShapeKind::pointer) return "    scrap.take(value);\n";
    if (shape.kind == ShapeKind::object)
      return language_[shape.target].has(Class::is_read) ? format("    strip_class_$0(value, scrap);\n", shape.target)
                                                         : "";
    if (is_box(shape)) {
      text_ += format("  static void strip_inside_$0(Shape$0& value, Scrap& scrap) {\n    if (!value) return;\n$1  }\n",
                      id, strip(children.front(), "*value"));
      return format("    if (is_sole_owner(value)) scrap.take_whole<strip_inside_$0>(value);\n", id);
    }
    if (shape.kind == ShapeKind::optional)
      return "    if (!value.has_value()) return;\n" + strip(children.front(), "*value");
    std::string body;
    if (shape.kind == ShapeKind::variant) {
      for (std::size_t i = 0; i < children.size(); ++i) {
        if (!is_bounded(children[i]))
          body += format("    if (value.index() == $0)\n  $1", i, strip(children[i], format("std::get<$0>(value)", i)));
      }
      return body;
    }
    const View<ShapeId> halves = language_.children(children.front());
    body = language_[children.front()].kind == ShapeKind::entry
               ? strip(halves.front(), "element.first") + strip(halves.back(), "element.second")
               : strip(children.front(), "element");
    text_ += format(
        "  template <class List>\n  static void strip_each_$0(List& list, Scrap& scrap) {\n    for (auto& element : "
        "list) {\n$1    }\n  }\n"
        "  static void strip_scratch_$0(Scratch& scratch, Scrap& scrap) { strip_each_$0(elements_of<Shape$0>(scratch), "
        "scrap); }\n",
        id, body);
    const bool is_put_off = holds_by_value(id) && shape.container != Container::array;
    return format(is_put_off ? "    if (!value.empty()) scrap.take_whole<strip_each_$0<Shape$0>>(value);\n"
                             : "    strip_each_$0(value, scrap);\n",
                  id);
  }

  std::string upcast(ShapeId id) {
    std::string cases;
    for (const ClassId type : language_.classes_of(id)) {
      cases += format("      case $0: return static_cast<Class$1*>(static_cast<Class$0*>(object));\n", type,
                      language_[id].target);
    }
    // The cases mostly fold to nothing, but folding a long switch at each of its uses slows the user's build.
    text_ += format(
        "  $2static void* upcast_$0(ClassId type, void* object) {\n    switch (raw(type)) {\n$1    }\n    return "
        "object;\n  }\n",
        id, cases, language_[id].classes.count > max_inlined_cases ? "[[gnu::noinline]] " : "");
    return format("upcast_$0", id);
  }

  std::string open_enumeration(ShapeId id) {
    std::string values;
    for (const Spelling& spelling : language_[id].spellings.of(language_.spellings)) {
      values += format("Shape$0::$1, ", id, language_.text(spelling.value));
    }
    text_ += format("  static constexpr Shape$0 enumerators_$0[] = {$1};\n", id, values);
    return format("open_enumeration<enumerators_$0>", id);
  }

  std::string converter(ShapeId id) {
    const analysis::Hook& hook = context_.hook(language_[id].converter);
    text_ += format(
        "  static bool read_$0(std::string_view text, void (*use)(void*, void*), void* context) {\n"
        "    std::optional<Shape$0> value = $1(text);\n    if (value && use != nullptr) use(context, "
        "detail::erased(*value));\n"
        "    return value.has_value();\n  }\n",
        id, hook.name);
    if (hook.writer.empty()) return format("read_$0, nullptr", id);
    text_ += format(
        "  static std::string write_$0(const void* value) { return std::string($1(*static_cast<const "
        "Shape$0*>(value))); }\n",
        id, hook.writer);
    return format("read_$0, write_$0", id);
  }

  std::string opener(ShapeId id) {
    switch (language_[id].kind) {
      case ShapeKind::pointer:
        return format("open_pointer<Shape$0>", id);
      case ShapeKind::optional:
        return format("open_optional<Shape$0>", id);
      case ShapeKind::variant:
        return format("open_variant<Shape$0>", id);
      case ShapeKind::list:
        return format("open_list<Shape$0>", id);
      case ShapeKind::enumeration:
        return language_.children(id).empty() ? open_enumeration(id) : "nullptr";
      default:
        return "nullptr";
    }
  }

  std::string shape_code(ShapeId id) {
    const ShapeKind kind = language_[id].kind;
    if (!is_bounded(id)) {
      const std::string body = body_of_strip(id);
      text_ += format("  static void strip_$0(Shape$0& value, Scrap& scrap) {\n$1  }\n", id, body);
    }
    const std::string open = opener(id);
    const std::string cast = kind == ShapeKind::pointer || kind == ShapeKind::reference ? upcast(id) : "nullptr";
    return format("{$0, $1, $2, $3, $4}", open, cast,
                  kind == ShapeKind::list && !is_bounded(id) ? format("strip_scratch_$0", id) : "nullptr",
                  kind == ShapeKind::converted ? converter(id) : "nullptr, nullptr",
                  is_keyed_by_reference(language_, id) ? format("bind_keys<Shape$0>", id) : "nullptr");
  }

  const Context& context_;
  const Language& language_;
  std::vector<bool> bounded_;  // by shape
  std::string text_;
};

}  // namespace

std::string write_reflection(const Context& context) { return ReflectionWriter(context).run(); }

}  // namespace modelcc::emit

#include "modelcc/emit/values.hpp"

namespace modelcc::emit {

bool wraps_token(const Context& context, ActionId id) {
  const Action& action = context.parser.plan[id];
  const ClassId type{action.subject};
  // Group brackets would widen the slot's text.
  if (context.actions().at(id) != 1 || action.steps.count != 1 || context.language[type].groups.count != 0)
    return false;
  const Step& step = context.parser.plan.steps[action.steps.first];
  const ShapeId shape = context.language.members_of(type)[step.member].shape;
  return step.kind == Step::Kind::assign && context.language[without_optional(context.language, shape)].is_leaf();
}

std::string ValueWriter::fill(ShapeId shape, const std::string& slot, const std::string& place) {
  if (known_.emplace(shape, false).second) unwritten_.emplace_back(shape, false);
  return format("fill_$0(builder, $1, $2)", shape, slot, place);
}

std::string ValueWriter::add(ShapeId list, const std::string& elements, const std::string& slot,
                             const std::string& value_slot) {
  if (known_.emplace(list, true).second) unwritten_.emplace_back(list, true);
  return format("add_$0(builder, $1, $2, $3)", list, elements, slot, value_slot);
}

std::string ValueWriter::functions() {
  std::string text;
  while (!unwritten_.empty()) {
    const auto [shape, adds] = unwritten_.back();
    unwritten_.pop_back();
    if (adds) {
      text += format(
          "  template <class List>\n  static bool add_$0(Builder& builder, List& list, Slot& slot, Slot& value_slot) "
          "{\n$1  }\n",
          shape, body_of_add(shape));
    } else {
      text += format("  static bool fill_$0(Builder& builder, Slot& slot, Shape$0& value) {\n$1  }\n", shape,
                     body_of_fill(shape));
    }
  }
  return text;
}

std::string ValueWriter::body_of_fill(ShapeId id) {
  switch (language_[id].kind) {
    case ShapeKind::object:
      return object(id);
    case ShapeKind::pointer:
      return pointer(id);
    case ShapeKind::reference:
      return "    value = nullptr;\n    return true;\n";
    case ShapeKind::optional:
      return optional(id);
    case ShapeKind::variant: {
      std::uint32_t alternative = 0;
      return format("    switch (slot.label.alternative) {\n$0    }\n    return false;\n",
                    variant(id, "value", alternative));
    }
    case ShapeKind::list:
      return "    slot.is_empty() ? detail::make_empty(value) : builder.take_list(slot, value);\n    return true;\n";
    default:
      return leaf(id);
  }
}

// A container cannot call a constructor that is not public, but generated code can.
std::string ValueWriter::fresh(ShapeId id) const {
  const Shape& shape = language_[id];
  const bool is_guarded =
      shape.kind == ShapeKind::object && !context_.model_class(shape.target).is_public_constructible;
  return is_guarded ? format("Shape$0()", id) : "";
}

// What a converter makes is moved into its place, so it needs no default constructor.
std::string ValueWriter::made(ShapeId id, const std::string& slot, const std::string& name) {
  if (language_[id].kind != ShapeKind::converted) {
    return format("    Shape$0 $1 = Shape$0();\n    if (!$2) return false;\n", id, name, fill(id, slot, name));
  }
  return format(
      "    std::string $0_text;\n    if ($1) read_quoted(builder.text($2), $0_text);\n"
      "    auto $0_read = $3($1 ? std::string_view($0_text) : builder.text($2));\n"
      "    if (!$0_read) return builder.refuse(ErrorKind::value, $2, $4);\n    auto& $0 = *$0_read;\n",
      name, if_quoted(id, slot), slot, context_.hook(language_[id].converter).name, id);
}

std::string ValueWriter::optional(ShapeId id) {
  const ShapeId held = element_of(language_, id);
  if (is_box(language_[id])) return format("    return $0;\n", fill(held, "slot", "detail::refilled(value)"));
  const std::string absent = "    value.reset();\n    if (slot.is_empty()) return true;\n";
  if (language_[held].kind == ShapeKind::converted) {
    return absent + made(held, "slot", "held") + "    value.emplace(std::move(held));\n    return true;\n";
  }
  return absent + format("    return $0;\n", fill(held, "slot", format("value.emplace($0)", fresh(held))));
}

std::string ValueWriter::body_of_add(ShapeId id) {
  const ShapeId element = element_of(language_, id);
  const ShapeId key_id = key_shape(language_, id);
  const std::string repeated = format("builder.refuse(ErrorKind::duplicate, slot, $0)", id);
  const auto key = [&] {
    return is_keyed_by_reference(language_, id) ? "    auto key = detail::next_key(list);\n"
                                                : made(key_id, "slot", "key");
  };
  if (language_[element].kind == ShapeKind::entry) {
    const ShapeId mapped = language_.children(element).back();
    if (language_[mapped].kind == ShapeKind::converted) {
      return key() + made(mapped, "value_slot", "mapped") +
             format("    return list.try_emplace(std::move(key), std::move(mapped)).second || $0;\n", repeated);
    }
    return key() + format(
                       "    const auto [entry, is_new] = list.try_emplace(std::move(key)$0$1);\n"
                       "    return is_new ? $2 : $3;\n",
                       fresh(mapped).empty() ? "" : ", ", fresh(mapped), fill(mapped, "value_slot", "entry->second"),
                       repeated);
  }
  if (is_unique(language_[id]))
    return key() + format("    return list.insert(std::move(key)).second || $0;\n", repeated);
  // The elements of a vector of bool have no address.
  if (language_[element].is_leaf() && language_[element].kind != ShapeKind::string) {
    return made(element, "slot", "element") + "    list.push_back(std::move(element));\n    return true;\n";
  }
  return format("    return $0;\n", fill(element, "slot", format("list.emplace_back($0)", fresh(element))));
}

// A condition.
std::string ValueWriter::if_quoted(ShapeId id, const std::string& slot) const {
  for (const Spelling& spelling : language_[id].spellings.of(language_.spellings)) {
    if (language_[spelling.token].kind == TokenKind::quoted) return format("$0.label.tag == $1", slot, spelling.token);
  }
  return "false";
}

std::string ValueWriter::leaf(ShapeId id) {
  const Shape& shape = language_[id];
  const std::string refuse = format("builder.refuse(ErrorKind::value, slot, $0)", id);
  const char* const radix = shape.has(Shape::knows_radix) ? "true" : "false";
  switch (shape.kind) {
    case ShapeKind::flag:
      return "    return value = true;\n";
    case ShapeKind::boolean:
    case ShapeKind::enumeration:
      if (shape.children.count == 0) return keyword(id);
      return format("    return builder.respell(slot, $0) ? $1 : $2;\n", id,
                    fill(element_of(language_, id), "slot", "value"), refuse);
    case ShapeKind::integer:
    case ShapeKind::floating:
      return format("    return read_number(builder, slot, $0, value) || $1;\n", radix, refuse);
    case ShapeKind::string:
      return format(
          "    $0 ? read_quoted(builder.text(slot), value) : read_text(builder.text(slot), value);\n    return true;\n",
          if_quoted(id, "slot"));
    case ShapeKind::converted:
      return made(id, "slot", "converted") + "    value = std::move(converted);\n    return true;\n";
    default:
      return format("    return read_character(builder.text(slot), value) || $0;\n", refuse);
  }
}

std::string ValueWriter::keyword(ShapeId id) {
  const std::string scope = language_[id].kind == ShapeKind::enumeration ? format("Shape$0::", id) : "";
  std::string cases;
  for (const Spelling& spelling : language_[id].spellings.of(language_.spellings)) {
    cases += format("      case $0: value = $1$2; break;\n", spelling.token, scope, language_.text(spelling.value));
  }
  return format("    switch (slot.label.tag) {\n$0    }\n    return true;\n", cases);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as variants nest.
std::string ValueWriter::variant(ShapeId id, const std::string& place, std::uint32_t& alternative) {
  std::string cases;
  const View<ShapeId> children = language_.children(id);
  for (std::size_t i = 0; i < children.size(); ++i) {
    const std::string inside = format("$0.emplace<$1>($2)", place, i, fresh(children[i]));
    if (language_[children[i]].kind == ShapeKind::variant) {
      cases += variant(children[i], inside, alternative);
    } else {
      cases += format("      case $0: return $1;\n", alternative++, fill(children[i], "slot", inside));
    }
  }
  return cases;
}

std::string ValueWriter::object(ShapeId id) const {
  std::string wrapped;
  std::string recorded;
  std::string last_wrapped;
  bool is_moved = false;
  for (const auto& [action_id, length] : context_.actions()) {
    const Action& action = context_.parser.plan[action_id];
    if (action.kind != Action::Kind::object || ClassId{action.subject} != language_[id].target) continue;
    is_moved = is_moved || !action.has(Action::in_place);
    if (!action.has(Action::in_place)) continue;
    if (wraps_token(context_, action_id)) {
      last_wrapped = format("return place_$0(builder, &slot, slot, value);\n", action_id);
      wrapped += format("    if (slot.label.holds == Slot::Holds::wrapped_token && slot.wrapper == $0) $1", action_id,
                        last_wrapped);
    } else {
      recorded += format(
          "      case $0:\n        if (!place_$0(builder, record, record[$1], value)) return false;\n"
          "        builder.recycle(slot.release(), $1);\n        break;\n",
          action_id, record_size(context_.parser.plan, action_id));
    }
  }
  if (!recorded.empty()) {
    return wrapped + format(
                         "    Slot* const record = static_cast<Slot*>(slot.value);\n    switch (slot.label.tag) {\n$0  "
                         "  }\n    return true;\n",
                         recorded);
  }
  if (!wrapped.empty()) return wrapped.substr(0, wrapped.rfind("    if (")) + "    " + last_wrapped;
  if (!is_moved) return "    return false;\n";
  return format("    value = std::move(as<Shape$0>(slot.value));\n    builder.discard(slot);\n    return true;\n", id);
}

// A shared pointer is made from the object's own class, which may be the one that shares from this.
std::string ValueWriter::pointer(ShapeId id) const {
  if (!language_[id].has(Shape::shared)) {
    return format(
        "    value.reset(static_cast<Class$0*>(upcast_$1(ClassId{slot.label.tag}, slot.release())));\n    return "
        "true;\n",
        language_[id].target, id);
  }
  std::string cases;
  for (const ClassId type : language_.classes_of(id)) {
    cases += format("      case $0: value = share<Class$0>(slot); break;\n", type);
  }
  return format("    switch (slot.label.tag) {\n$0    }\n    return true;\n", cases);
}

}  // namespace modelcc::emit

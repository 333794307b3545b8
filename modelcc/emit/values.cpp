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
      return format("    value.reset();\n    return slot.is_empty() || $0;\n",
                    fill(element_of(language_, id), "slot", "value.emplace()"));
    case ShapeKind::variant: {
      std::uint32_t alternative = 0;
      return format("    switch (slot.label.alternative) {\n$0    }\n    return false;\n",
                    variant(id, "value", alternative));
    }
    case ShapeKind::list:
      return "    slot.is_empty() ? make_empty(value) : builder.take_list(slot, value);\n    return true;\n";
    default:
      return leaf(id);
  }
}

std::string ValueWriter::body_of_add(ShapeId id) {
  const ShapeId element = element_of(language_, id);
  const std::string repeated = format("builder.refuse(ErrorKind::duplicate, slot, $0)", id);
  if (language_[element].kind == ShapeKind::entry) {
    const View<ShapeId> halves = language_.children(element);
    return format(
        "    Shape$0 key = Shape$0();\n    if (!$1) return false;\n"
        "    const auto [entry, is_new] = list.try_emplace(std::move(key));\n    return is_new ? $2 : $3;\n",
        halves.front(), fill(halves.front(), "slot", "key"), fill(halves.back(), "value_slot", "entry->second"),
        repeated);
  }
  const std::string apart = format("    Shape$0 element = Shape$0();\n    if (!$1) return false;\n", element,
                                   fill(element, "slot", "element"));
  if (is_unique(language_[id]))
    return apart + format("    return list.insert(std::move(element)).second || $0;\n", repeated);
  // The elements of a vector of bool have no address.
  if (language_[element].is_leaf() && language_[element].kind != ShapeKind::string) {
    return apart + "    list.push_back(std::move(element));\n    return true;\n";
  }
  return format("    return $0;\n", fill(element, "slot", "list.emplace_back()"));
}

// A condition.
std::string ValueWriter::if_quoted(ShapeId id) const {
  for (const Spelling& spelling : language_[id].spellings.of(language_.spellings)) {
    if (language_[spelling.token].kind == TokenKind::quoted) return format("slot.label.tag == $0", spelling.token);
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
          if_quoted(id));
    case ShapeKind::converted:
      return format(
          "    std::string decoded;\n    if ($0) read_quoted(builder.text(slot), decoded);\n"
          "    auto converted = $1($0 ? std::string_view(decoded) : builder.text(slot));\n"
          "    if (!converted) return $2;\n    value = std::move(*converted);\n    return true;\n",
          if_quoted(id), context_.hook(shape.converter).name, refuse);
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
    const std::string inside = format("$0.emplace<$1>()", place, i);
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

// One function for each action of the plan.
#include <array>
#include <cstdio>

#include "modelcc/emit/context.hpp"
#include "modelcc/emit/values.hpp"

namespace modelcc::emit {
namespace {

std::string exactly(double value) {
  std::array<char, 32> text{};
  return {text.data(), static_cast<std::size_t>(std::snprintf(text.data(), text.size(), "%a", value))};
}

class ActionWriter {
 public:
  explicit ActionWriter(const Context& context)
      : context_(context), language_(context.language), plan_(context.parser.plan), values_(context) {
    for (const Action& action : plan_.actions) {
      for (const Step& step : action.steps.of(plan_.steps)) {
        if (action.kind == Action::Kind::object && step.kind == Step::Kind::append)
          appended_.emplace(action.subject, step.member);
      }
    }
  }

  std::string run() && {
    std::string table;
    for (std::uint32_t id = 0; id < plan_.actions.size(); ++id) {
      const bool is_used = context_.actions().contains(ActionId{id});
      if (is_used) write(ActionId{id});
      table += is_used ? format("\n      action_$0,", id) : "\n      nullptr,";
    }
    text_ += values_.functions();
    return text_ + format("  static constexpr ActionCode actions[] = {$0};\n", table);
  }

 private:
  void write(ActionId id) {
    const Action& action = plan_[id];
    std::string body;
    if (action.probability.value() != 1)
      body = format("    builder.probability *= $0;\n", exactly(action.probability.value()));
    body += body_of(id);
    text_ += format("  static bool action_$0(Builder& builder, Slot* items) {$1\n$2  }\n", id,
                    action.kind == Action::Kind::object ? context_.comment_on(ClassId{action.subject}) : "", body);
  }

  std::string body_of(ActionId id) {
    const Action& action = plan_[id];
    switch (action.kind) {
      case Action::Kind::pass:
        if (action.subject == 0) break;
        return format(
            "    items[0].value = items[$0].value;\n    items[0].label = items[$0].label;\n    return true;\n",
            action.subject);
      case Action::Kind::alternative:
        return format("    items[0].label.alternative = $0;\n    return true;\n", action.subject);
      case Action::Kind::list:
        return list(action);
      case Action::Kind::object:
        return action.has(Action::in_place) ? postponed(id) : object(id);
      case Action::Kind::reference:
        return format(
            "    for (Slot& item : std::span(items, $0)) builder.discard(item);\n"
            "    items[0].hold(Slot::Holds::token, 0, nullptr, 0);\n    return true;\n",
            context_.actions().at(id));
      case Action::Kind::nothing:
        break;
    }
    return "    return true;\n";
  }

  // The items that the steps take, in order.
  std::vector<std::uint32_t> taken_items(const Action& action) const {
    std::vector<std::uint32_t> items;
    for (const Step& step : action.steps.of(plan_.steps)) {
      if (step.item != no_index) items.push_back(step.item);
      if (step.value_item != no_index) items.push_back(step.value_item);
    }
    return items;
  }

  std::string depth(const Action& action) const {
    std::string deepest = action.has(Action::continues) ? "items[0].label.depth" : "";
    for (const Step& step : action.steps.of(plan_.steps)) {
      const bool is_leaf = step.kind == Step::Kind::assign &&
                           language_[without_optional(language_, members(action)[step.member].shape)].is_leaf();
      for (const std::uint32_t item : {step.item, step.value_item}) {
        if (item == no_index || is_leaf) continue;
        deepest =
            format(deepest.empty() ? "items[$1].label.depth" : "std::max($0, items[$1].label.depth)", deepest, item);
      }
    }
    return format(action.has(Action::finishes) ? "    const std::uint32_t depth = builder.nest($0, items[0]);\n"
                                               : "    const std::uint32_t depth = $0;\n",
                  deepest.empty() ? "0" : deepest);
  }

  View<Member> members(const Action& action) const { return language_.members_of(ClassId{action.subject}); }
  static std::string slot(std::uint32_t item) { return format("items[$0]", item); }
  static std::string value_slot(const Step& step) {
    return slot(step.value_item != no_index ? step.value_item : step.item);
  }
  static std::string or_refuse(const std::string& expression) {
    return format("    if (!$0) return false;\n", expression);
  }

  std::string list(const Action& action) {
    const ShapeId shape{action.subject};
    const bool continues = action.has(Action::continues);
    std::string body = depth(action);
    body += format(continues ? "    items[0].label.depth = depth;\n    auto& elements = "
                               "elements_of<Shape$0>(as<Scratch>(items[0].value));\n"
                             : "    Unfinished list(builder, builder.new_list<Shape$0>($0), $0, depth);\n    auto& "
                               "elements = elements_of<Shape$0>(*list);\n",
                   shape);
    for (const Step& step : action.steps.of(plan_.steps)) {
      body += or_refuse(values_.add(shape, "elements", slot(step.item), value_slot(step)));
    }
    return body + (continues ? "    return true;\n" : "    return list.hand_to(items[0]);\n");
  }

  std::string object(ActionId id) {
    const Action& action = plan_[id];
    const Class& type = language_[ClassId{action.subject}];
    std::string body = depth(action);
    body += format(action.has(Action::continues)
                       ? "    Unfinished made(builder, static_cast<Class$0*>(items[0].release()), $0, depth);\n"
                       : "    Unfinished made(builder, new Class$0(), $0, depth);\n",
                   action.subject);
    body += format("    Class$0& object = *made;\n", action.subject);
    body += member_steps(action, action.steps.of(plan_.steps));
    if (action.has(Action::finishes)) {
      const std::string text = format("items[0].begin, items[$0].end", std::max(context_.actions().at(id), 1U) - 1);
      body += spans(action, text);
      for (std::uint32_t i = type.constraints.first; i < type.constraints.first + type.constraints.count; ++i) {
        body += format("    if (builder.checks(items[0].begin) && !$0 && !builder.fail($1, $2)) return false;\n",
                       context_.call(language_.constraints[i].method, true), i, text);
      }
      if (type.probability_method != none<HookId>) {
        body += format("    if (builder.refusals.empty()) builder.weigh($0);\n",
                       context_.call(type.probability_method, true));
      }
    }
    return body + "    return made.hand_to(items[0]);\n";
  }

  // Writes `place_n` too, which builds the object from the record.
  std::string postponed(ActionId id) {
    const Action& action = plan_[id];
    const View<Step> in_production = action.steps.of(plan_.steps);
    std::vector<Step> steps(in_production.begin(), in_production.end());
    std::uint32_t size = 0;
    for (Step& step : steps) {
      if (step.item != no_index) step.item = size++;
      if (step.value_item != no_index) step.value_item = size++;
    }
    const std::string span = spans(action, "text.begin, text.end");
    text_ += format(
        "  static bool place_$0(Builder& builder, Slot* items, const Slot& text, Class$1& object) {\n$2$3    return "
        "true;\n  }\n",
        id, action.subject, member_steps(action, steps), span);

    std::string body = depth(action);
    if (wraps_token(context_, id)) return body + format("    items[0].wrap($0, depth);\n    return true;\n", id);
    body += format("    Slot* const record = builder.new_record($0);\n", size);
    std::uint32_t next = 0;
    for (const std::uint32_t item : taken_items(action)) body += format("    record[$0] = items[$1];\n", next++, item);
    if (!span.empty()) {
      body += format("    record[$0].begin = items[0].begin;\n    record[$0].end = items[$1].end;\n", size,
                     std::max(context_.actions().at(id), 1U) - 1);
    }
    return body + format("    items[0].hold(Slot::Holds::record, $0, record, depth);\n    return true;\n", id);
  }

  std::string spans(const Action& action, const std::string& text) const {
    std::string body;
    for (const Member& member : members(action)) {
      if (language_[member.shape].kind == ShapeKind::span)
        body += format("    $0 = builder.span($1);\n", context_.access(member), text);
    }
    return body;
  }

  // Whether the member has to know which of its elements is the first, or where the next one goes.
  bool has_cursor(const Action& action, std::uint32_t index) const {
    const Member& member = members(action)[index];
    return appended_.contains({action.subject, index}) &&
           (language_[without_optional(language_, member.shape)].container == Container::array ||
            (member.has(Member::optional) &&
             (context_.has_initializer(member) || list_in(member, true) != list_in(member, false))));
  }

  // What the text says by leaving something out, whatever the member's initialiser says.
  std::string resets(const Action& action, View<Step> steps) const {
    std::string body;
    for (std::uint32_t i = 0; i < members(action).size(); ++i) {
      const Member& member = members(action)[i];
      const ShapeKind kind = language_[member.shape].kind;
      if (has_cursor(action, i)) body += format("    builder.cursor(&$0) = 0;\n", context_.access(member));
      if (std::ranges::any_of(steps,
                              [&](const Step& step) { return step.member == i && step.kind == Step::Kind::assign; }))
        continue;
      if (kind == ShapeKind::flag) body += format("    $0 = false;\n", context_.access(member));
      if (language_[without_optional(language_, member.shape)].kind == ShapeKind::list && !member.has(Member::optional))
        body += format("    detail::make_empty($0);\n", list_in(member, true));
    }
    return body;
  }

  std::string member_steps(const Action& action, View<Step> steps) {
    std::string body = action.has(Action::continues) ? "" : resets(action, steps);
    for (const Step& step : steps) {
      const Member& member = members(action)[step.member];
      if (step.kind != Step::Kind::assign) {
        body += list_step(action, step);
        continue;
      }
      // An object that is read in place keeps nothing of what the member's initialiser gave it.
      if (const Shape& shape = language_[member.shape]; shape.kind == ShapeKind::object &&
                                                        context_.has_initializer(member) &&
                                                        context_.model_class(shape.target).is_movable) {
        body += format("    $0 = Shape$1();\n", context_.access(member), member.shape);
      }
      body += or_refuse(values_.fill(member.shape, slot(step.item), context_.access(member)));
    }
    return body;
  }

  // The list inside a member's optionals and boxes, either as it is so far or to begin with.
  std::string list_in(const Member& member, bool begins) const {
    std::string list = context_.access(member);
    for (ShapeId id = member.shape; language_[id].kind == ShapeKind::optional; id = element_of(language_, id)) {
      const char* const in_box = begins ? "refilled" : "inside";
      list = format("detail::$0($1)", is_box(language_[id]) ? in_box : "engaged", list);
    }
    return list;
  }

  std::string list_step(const Action& action, const Step& step) {
    const Member& member = members(action)[step.member];
    const ShapeId shape = without_optional(language_, member.shape);
    const std::string begin = format("detail::make_empty($0);\n", list_in(member, true));
    if (step.kind == Step::Kind::open) return "    " + begin;
    const std::string list = list_in(member, false);
    const std::string cursor = format("builder.cursor(&$0)", context_.access(member));
    const std::string first = has_cursor(action, step.member) ? format("    if ($0++ == 0) $1", cursor, begin) : "";
    if (language_[shape].container == Container::array) {
      return first +
             or_refuse(values_.fill(element_of(language_, shape), slot(step.item), format("$0[$1 - 1]", list, cursor)));
    }
    return first + or_refuse(values_.add(shape, list, slot(step.item), value_slot(step)));
  }

  const Context& context_;
  const Language& language_;
  const Plan& plan_;
  ValueWriter values_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> appended_;  // the classes and members that are filled one by one
  std::string text_;
};

}  // namespace

std::string write_actions(const Context& context) { return ActionWriter(context).run(); }

}  // namespace modelcc::emit

#include "modelcc/runtime/tree/tree_builder.hpp"

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/objects/snapshot.hpp"
#include "modelcc/runtime/tree/keys.hpp"
#include "modelcc/runtime/tree/leaves.hpp"

namespace modelcc::detail {
namespace {

ShapeId unboxed(const Language& language, ShapeId shape) {
  while (is_box(language[shape])) shape = element_of(language, shape);
  return shape;
}

}  // namespace

TreeBuilder::TreeBuilder(const Parser& parser, std::string_view text, fence::detail::Budget& budget, bool lists_tokens)
    : parser_(parser),
      language_(parser.language),
      text_(text),
      budget_(budget),
      claim_(budget),
      lists_tokens_(lists_tokens) {}

void TreeBuilder::list_token(const Slot& slot) {
  claim_.add(sizeof(ReadToken));
  tree_.tokens.push_back({slot.token, slot.begin, std::max(slot.begin, slot.end)});
}

void TreeBuilder::reset() {
  tree_.values.clear();
  tree_.links.clear();
  tree_.tokens.clear();
  tree_.characters.clear();
  open_lists_.clear();
  unused_lists_.clear();
  refusals_.clear();
  claim_.reset();
  probability_ = 1;
}

ValueId TreeBuilder::add(const Value& value) {
  claim_.add(sizeof(Value) + (sizeof(ValueId) * (1 + (value.kind == Value::Kind::list ? 0 : value.children.count))));
  return tree_.add(value);
}

ValueId TreeBuilder::start(const Action& action, const Slot& first) {
  if (action.has(Action::continues)) return first.value;
  if (action.kind == Action::Kind::list) return open_list(ShapeId{action.subject}, first.begin);
  if (action.kind == Action::Kind::object) return open_object(ClassId{action.subject}, Value::Kind::object);
  return open_object(language_[ShapeId{action.subject}].target, Value::Kind::reference);
}

bool TreeBuilder::reduce(const fence::detail::Production& production, Slot* items, std::uint32_t length,
                         bool /*judged*/) {
  const Action& action = parser_.plan[ActionId{production.traits.action}];
  Slot& result = items[0];
  if (action.kind == Action::Kind::pass) {
    static_cast<fence::detail::Entry&>(items[action.subject]) = result;
    result = items[action.subject];
  } else if (action.kind == Action::Kind::alternative) {
    result.alternative = static_cast<std::uint8_t>(action.subject);
  }
  if (action.kind <= Action::Kind::alternative) return true;

  const ValueId value = start(action, result);
  for (const Step& step : action.steps.of(parser_.plan.steps)) {
    const Slot& item = items[step.item != no_index ? step.item : 0];
    if (!put(value, step, item, step.value_item != no_index ? items[step.value_item] : item)) return false;
  }
  std::uint32_t depth = 0;
  for (std::uint32_t i = 0; i < length; ++i) depth = std::max(depth, items[i].depth);
  tree_[value].begin = result.begin;
  tree_[value].end = std::max(result.begin, items[std::max(length, 1U) - 1].end);
  probability_ *= action.probability.value();
  if (action.has(Action::finishes)) close_object(value);
  if (action.has(Action::finishes) && action.kind == Action::Kind::object && ++depth > budget_.depth()) {
    budget_.position = result.begin;
    throw fence::detail::LimitReached{fence::detail::Limit::depth};
  }
  clear(result);
  result.value = value;
  result.depth = action.kind == Action::Kind::reference ? 0 : depth;
  return true;
}

ValueId TreeBuilder::open_object(ClassId type, Value::Kind kind) {
  return add({.kind = kind, .type = type, .text = {}, .children = tree_.add_links(language_[type].members.count)});
}

bool TreeBuilder::put(ValueId owner, const Step& step, const Slot& item, const Slot& value_item) {
  if (step.member == no_index) return append(owner, item, value_item);
  const ShapeId shape = without_optional(language_, language_.members_of(tree_[owner].type)[step.member].shape);
  const std::uint32_t link = tree_[owner].children.first + step.member;
  if (tree_.links[link] == none<ValueId>) {
    const ValueId value = step.kind == Step::Kind::assign ? take(shape, item) : open_list(shape, item.begin);
    if (value == none<ValueId>) return false;
    tree_.links[link] = value;
  }
  return step.kind != Step::Kind::append || append(tree_.links[link], item, value_item);
}

void TreeBuilder::close_object(ValueId object) {
  const View<Member> members = language_.members_of(tree_[object].type);
  for (std::uint32_t i = 0; i < members.size(); ++i) {
    if (language_[without_optional(language_, members[i].shape)].kind != ShapeKind::list) continue;
    const std::uint32_t link = tree_[object].children.first + i;
    const bool is_read = tree_[object].kind == Value::Kind::object || members[i].has(Member::id);
    if (tree_.links[link] == none<ValueId> && !members[i].has(Member::optional) && is_read) {
      const ValueId empty = open_list(without_optional(language_, members[i].shape), tree_[object].begin);
      tree_.links[link] = empty;
    }
    if (tree_.links[link] != none<ValueId>) close_list(tree_.links[link]);
  }
}

// None if the slot's token does not convert.
ValueId TreeBuilder::take(ShapeId shape, const Slot& slot) {
  const bool is_nothing = slot.value == none<ValueId> && slot.token == none<TokenType>;
  if (!is_nothing) shape = without_optional(language_, shape);
  shape = unboxed(language_, shape);
  if (language_[shape].kind == ShapeKind::variant) {
    shape = unboxed(language_, alternatives_of(language_, shape)[slot.alternative]);
  }
  ValueId value = slot.value;
  if (slot.token != none<TokenType>) {
    value = leaf(without_optional(language_, shape), slot);
    if (value == none<ValueId>) return value;
  } else if (is_nothing && language_[shape].kind == ShapeKind::list) {
    value = open_list(shape, slot.begin);
  } else if (is_nothing) {
    value = add({.begin = slot.begin, .end = slot.begin, .text = {}, .children = {}});
  }
  tree_[value].shape = without_optional(language_, shape);
  tree_[value].alternative = slot.alternative;
  if (tree_[value].kind == Value::Kind::list) close_list(value);
  return value;
}

ValueId TreeBuilder::leaf(ShapeId shape, const Slot& slot) {
  const std::uint32_t end = std::max(slot.begin, slot.end);
  const std::size_t size = tree_.characters.size();
  const std::string_view text = text_.substr(slot.begin, end - slot.begin);
  const bool is_supposed = is_lenient_ && text.empty() && language_[slot.token].kind != TokenKind::literal;
  const bool converts = !is_supposed && read_leaf(parser_, shape, slot.token, text, &tree_.characters);
  if (!converts && !is_lenient_) {
    refusals_.push_back({ErrorKind::value, slot.begin, end, raw(shape)});
    return none<ValueId>;
  }
  claim_.add(tree_.characters.size() - size);
  const ValueId value =
      add({Value::Kind::leaf, 0, shape, none<ClassId>, slot.token, slot.begin, end, tree_.text_since(size), {}});
  if (converts && language_[shape].kind == ShapeKind::converted && parser_.code != nullptr)
    convert_leaf(parser_, tree_, value);
  return value;
}

ValueId TreeBuilder::open_list(ShapeId shape, std::uint32_t at) {
  if (unused_lists_.empty()) {
    unused_lists_.push_back(next_index<std::uint32_t>(open_lists_));
    open_lists_.emplace_back();
  }
  const Range place{unused_lists_.back(), no_index};
  unused_lists_.pop_back();
  return add({.kind = Value::Kind::list, .shape = shape, .begin = at, .end = at, .text = {}, .children = place});
}

bool TreeBuilder::append(ValueId list, const Slot& item, const Slot& value_item) {
  const ShapeId shape = tree_[list].shape;
  const ShapeId element_shape = element_of(language_, shape);
  const bool is_entry = language_[element_shape].kind == ShapeKind::entry;
  ValueId element = take(is_entry ? language_.children(element_shape).front() : element_shape, item);
  if (element == none<ValueId>) return false;
  // Where there are objects, their own container says which are equal, unless they are references.
  if (is_unique(language_[shape]) && (parser_.code == nullptr || is_keyed_by_reference(language_, shape)) &&
      !is_lenient_) {
    std::string key;
    append_key(language_, tree_, element, Pointers::by_identity, key);
    budget_.spend(key.size() / 8);
    if (!open_lists_[tree_[list].children.first].keys.insert(std::move(key)).second) {
      refusals_.push_back({ErrorKind::duplicate, item.begin, std::max(item.begin, item.end), raw(shape)});
      return false;
    }
  }
  const std::uint32_t end = std::max(item.begin, value_item.end);
  if (is_entry) {
    const std::array halves{element, take(language_.children(element_shape).back(), value_item)};
    if (halves.back() == none<ValueId>) return false;
    element = add({Value::Kind::entry,
                   0,
                   element_shape,
                   none<ClassId>,
                   none<TokenType>,
                   item.begin,
                   end,
                   {},
                   detail::append(tree_.links, halves)});
  }
  std::vector<ValueId>& elements = open_lists_[tree_[list].children.first].elements;
  if (elements.empty()) tree_[list].begin = item.begin;
  tree_[list].end = end;
  elements.push_back(element);
  return true;
}

void TreeBuilder::close_list(ValueId list) {
  Range& children = tree_[list].children;
  if (children.count != no_index) return;
  OpenList& open = open_lists_[children.first];
  unused_lists_.push_back(children.first);
  children = detail::append(tree_.links, open.elements);
  open.elements.clear();
  if (!open.keys.empty()) open.keys = decltype(open.keys)();
  if (is_unique(language_[tree_[list].shape])) sort_elements(language_, tree_, list);
}

Tree TreeBuilder::finish(const Slot& root) {
  tree_.root = take(language_.root, root);
  return std::move(tree_);
}

}  // namespace modelcc::detail

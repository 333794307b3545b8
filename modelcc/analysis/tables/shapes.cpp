#include "modelcc/analysis/tables/shapes.hpp"

#include <utility>

#include "modelcc/analysis/members.hpp"

namespace modelcc::analysis {
namespace {

using detail::Container;
using detail::Shape;
using detail::ShapeId;
using detail::ShapeKind;
using Kind = Type::Kind;

Container container_of(Kind kind) {
  switch (kind) {
    case Kind::array:
      return Container::array;
    case Kind::set:
      return Container::set;
    case Kind::unordered_set:
      return Container::unordered_set;
    case Kind::map:
      return Container::map;
    case Kind::unordered_map:
      return Container::unordered_map;
    default:
      return Container::sequence;
  }
}

void set_bounds(Shape& shape, const Type& list, const Attribute* multiplicity) {
  if (list.kind == Kind::array) {
    shape.minimum = shape.maximum = static_cast<std::uint32_t>(list.length);
  } else if (multiplicity != nullptr) {
    const std::vector<Argument>& bounds = multiplicity->arguments;
    shape.minimum = static_cast<std::uint32_t>(bounds.front().number);
    if (bounds.size() > 1) shape.maximum = static_cast<std::uint32_t>(bounds.back().number);
  }
}

// `std::unique_ptr<Root>`, if the model has that type.
TypeIndex root_type(const Model& model, ClassIndex root) {
  const auto found = std::ranges::find_if(model.types, [&](const Type& type) {
    return type.kind == Kind::unique_ptr && !type.is_const && class_of(model, type) == root &&
           !model[type.arguments.front()].is_const;
  });
  return static_cast<TypeIndex>(found - model.types.begin());
}

}  // namespace

Shapes::Place Shapes::Place::off_spine() const {
  Place place;
  place.leaf.request.location = leaf.request.location;
  place.leaf.request.is_read = leaf.request.is_read;
  place.earlier = earlier;
  return place;
}

Shapes::Place Shapes::Place::in_variant() const {
  Place place = off_spine();
  place.leaf.form = leaf.form;
  place.leaf.request.excludes_keywords = leaf.request.excludes_keywords;
  return place;
}

ShapeId Shapes::of_root() {
  const ClassIndex root = tables_.reach().root;
  return store(root_type(tables_.model(), root), pointer(root, Kind::unique_ptr, false));
}

ShapeId Shapes::of_member(const annotations::Member& member, const std::optional<LeafSyntax>& by_class) {
  const Attributes& attributes = member.attributes;
  Place place;
  LeafSyntax& leaf = place.leaf;
  leaf.request.name = member.name;
  if (by_class) leaf = *by_class;
  leaf.request.location = member.location;
  leaf.request.excludes_keywords = leaf.request.excludes_keywords || has(attributes, "excludes_keywords");
  if (leaf.token == nullptr) leaf.token = find_token(attributes);
  leaf.form = find_any(attributes, {"identifier", "quoted", "unsigned_number"});
  leaf.converter = find(attributes, "converter");
  leaf.is_flag = is_flag(member);
  place.leaf_type = spine(tables_.model(), member).back();
  place.list = &attributes;
  place.infix = find(attributes, "infix");
  place.earlier = argument_text(find(attributes, "reference")) == "earlier";
  return of_type(member.type, place);
}

ShapeId Shapes::of_type(TypeIndex index, const Place& place) {
  const Type& type = tables_.model()[index];
  if (index == place.leaf_type && place.leaf.converter != nullptr) return leaf(index, place.leaf);
  if (is_leaf(type)) {
    // The alternatives of a variant each take what suits them.
    LeafSyntax syntax = place.leaf;
    if (syntax.form != nullptr && !suits(*syntax.form, type)) syntax.form = nullptr;
    if (!place.leaf_type && type.kind != Kind::string) syntax.request.excludes_keywords = false;
    return leaf(index, syntax);
  }
  if (is_list(type)) return store(index, list(index, place));
  if (const std::optional<ClassIndex> target = class_of(tables_.model(), type)) {
    return store(index, pointer(*target, type.kind, place.earlier));
  }
  Draft draft;
  draft.shape.kind = ShapeKind::span;
  if (type.kind == Kind::optional || is_box(tables_.model(), type)) {
    draft.shape.kind = ShapeKind::optional;
    draft.shape.minimum = type.kind == Kind::optional ? 0 : 1;
    draft.children.push_back(of_type(type.arguments.front(), place));
  } else if (type.kind == Kind::variant) {
    draft.shape.kind = ShapeKind::variant;
    for (const TypeIndex child : type.arguments) draft.children.push_back(of_type(child, place.in_variant()));
  }
  return store(index, std::move(draft));
}

// An object by value counts as the simplest of pointers.
Shapes::Draft Shapes::pointer(ClassIndex target, Kind kind, bool earlier) {
  const Hierarchy& hierarchy = tables_.hierarchy();
  Draft draft;
  Shape& shape = draft.shape;
  shape.target = tables_.class_id(target);
  if (kind == Kind::class_) {
    shape.kind = ShapeKind::object;
    shape.classes = tables_.class_list({target});
  } else if (kind == Kind::raw_pointer) {
    shape.kind = ShapeKind::reference;
    shape.classes = tables_.class_list(tables_.only_read(hierarchy.downward(target)));
    if (earlier) shape.flags |= Shape::earlier;
  } else {
    shape.kind = ShapeKind::pointer;
    shape.classes = tables_.class_list(hierarchy.alternatives(target));
    if (kind == Kind::shared_ptr) shape.flags |= Shape::shared;
    if (hierarchy.is_choice(target)) shape.flags |= Shape::is_choice;
  }
  return draft;
}

Shapes::Draft Shapes::list(TypeIndex index, const Place& place) {
  const Type& type = tables_.model()[index];
  const auto own = [&](std::string_view name) { return place.list != nullptr ? find(*place.list, name) : nullptr; };
  Place inner = place;
  inner.list = nullptr;

  Draft draft;
  Shape& shape = draft.shape;
  shape.kind = ShapeKind::list;
  shape.container = container_of(type.kind);
  set_bounds(shape, type, own("multiplicity"));
  if (type.descending) shape.flags |= Shape::descending;
  if (own("trailing_separator") != nullptr) shape.flags |= Shape::trailing_separator;
  draft.children.push_back(is_map(type) ? entry(index, inner) : of_type(type.arguments.front(), inner));
  const Attribute* separator = own("separator");
  shape.delimiters =
      tokens_.delimiters(separator != nullptr ? separator : default_separator(tables_.hierarchy(), type));
  return draft;
}

ShapeId Shapes::entry(TypeIndex map, Place place) {
  const Type& type = tables_.model()[map];
  Draft draft;
  draft.shape.kind = ShapeKind::entry;
  draft.children.push_back(of_type(type.arguments.front(), place.off_spine()));
  draft.shape.delimiters = tokens_.delimiters(std::exchange(place.infix, nullptr));
  draft.children.push_back(of_type(type.arguments.back(), place));
  return store(map, std::move(draft));
}

ShapeId Shapes::store(TypeIndex type, Draft draft) {
  Shape& shape = draft.shape;
  // The type decides the other fields, and what the spellings say beyond their tokens.
  std::vector<std::uint32_t> key{raw(type),
                                 raw(shape.kind),
                                 shape.flags,
                                 shape.delimiters.first,
                                 shape.delimiters.count,
                                 shape.minimum,
                                 shape.maximum,
                                 raw(shape.converter),
                                 static_cast<std::uint32_t>(draft.children.size())};
  for (const ShapeId child : draft.children) key.push_back(raw(child));
  for (const detail::Spelling& spelling : draft.spellings) key.push_back(raw(spelling.token));

  detail::LanguageOf<detail::Store>& language = tables_.language();
  const auto [entry, is_new] = shapes_.try_emplace(std::move(key), detail::next_index<ShapeId>(language.shapes));
  if (is_new) {
    shape.spellings = detail::append(language.spellings, draft.spellings);
    shape.children = detail::append(language.shape_lists, draft.children);
    language.shapes.push_back(shape);
  }
  return entry->second;
}

}  // namespace modelcc::analysis

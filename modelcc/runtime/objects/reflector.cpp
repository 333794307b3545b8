#include "modelcc/runtime/objects/reflector.hpp"

#include "modelcc/detail/shapes.hpp"

namespace modelcc::detail {

Held Reflector::open(ShapeId shape, void* address) {
  held_.clear();
  code_.shapes[raw(shape)].open(address, held_);
  return held_.empty() ? Held{} : held_.front();
}

Located Reflector::locate(ShapeId shape, void* address) {
  std::size_t alternative = 0;
  while (language_[shape].kind == ShapeKind::optional || language_[shape].kind == ShapeKind::variant) {
    const Held held = open(shape, address);
    if (held.address == nullptr)
      return {without_optional(language_, shape), nullptr, none<ClassId>, static_cast<std::uint8_t>(alternative)};
    const View<ShapeId> children = language_.children(shape);
    for (const ShapeId earlier : children.first(held.index)) {
      alternative += language_[earlier].kind == ShapeKind::variant ? alternatives_of(language_, earlier).size() : 1;
    }
    shape = children[held.index];
    address = held.address;
  }
  Located result{shape, address, none<ClassId>, static_cast<std::uint8_t>(alternative)};
  if (language_[shape].kind == ShapeKind::object) result.type = language_[shape].target;
  if (language_[shape].kind == ShapeKind::pointer) {
    const Held held = open(shape, address);
    result.address = held.address;
    if (held.address != nullptr) result.type = find_(*held.type);
  }
  return result;
}

Located Reflector::member(const Located& object, std::uint32_t index) {
  return locate(language_.members_of(object.type)[index].shape,
                code_.classes[raw(object.type)].member(object.address, index));
}

std::vector<Located> Reflector::elements(const Located& list) {
  std::vector<Held> held;
  code_.shapes[raw(list.shape)].open(list.address, held);
  const ShapeId element = element_of(language_, list.shape);
  const bool is_entry = language_[element].kind == ShapeKind::entry;
  std::vector<Located> result;
  result.reserve(held.size());
  for (std::size_t i = 0; i < held.size(); ++i) {
    result.push_back(locate(is_entry ? language_.children(element)[i % 2] : element, held[i].address));
  }
  return result;
}

std::vector<bool> shapes_that_hold(const Language& language, bool (*class_counts)(const Language&, ClassId),
                                   ShapeKind kind_that_counts) {
  std::vector<bool> holds(language.shapes.size());
  const auto shape_holds = [&](ShapeId shape) -> bool { return holds[raw(shape)]; };
  const auto class_holds = [&](ClassId type) {
    return class_counts(language, type) || std::ranges::any_of(language.members_of(type), shape_holds, &Member::shape);
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (std::uint32_t index = 0; index < holds.size(); ++index) {
      const ShapeId id{index};
      const Shape& shape = language[id];
      if (holds[index] || shape.is_leaf()) continue;
      if (shape.kind == kind_that_counts || std::ranges::any_of(language.children(id), shape_holds) ||
          (shape.kind != ShapeKind::reference && std::ranges::any_of(language.classes_of(id), class_holds))) {
        holds[index] = changed = true;
      }
    }
  }
  return holds;
}

}  // namespace modelcc::detail

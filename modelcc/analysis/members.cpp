#include "modelcc/analysis/members.hpp"

namespace modelcc::analysis {
namespace {

using Kind = Type::Kind;

bool is_one_of(const Type& type, std::initializer_list<Kind> kinds) { return contains(kinds, type.kind); }

bool continues_spine(const Model& model, const Type& type) {
  return type.kind == Kind::optional || is_list(type) || is_box(model, type);
}

// `converted` is the type further along the spine that a converter makes, or null.
void append_parts(const Model& model, Part part, const Type* converted, std::vector<Part>& found) {
  const Type& type = *part.type;
  part.is_converted = &type == converted;
  found.push_back(part);
  if (part.is_converted || !(continues_spine(model, type) || type.kind == Kind::variant)) return;
  for (std::size_t index = 0; index < type.arguments.size(); ++index) {
    const bool is_map_key = is_map(type) && index == 0;
    const bool is_key = part.is_key || is_map_key || is_one_of(type, {Kind::set, Kind::unordered_set});
    append_parts(model, {&model[type.arguments[index]], &type, is_key}, is_map_key ? nullptr : converted, found);
  }
}

}  // namespace

bool is_map(const Type& type) { return is_one_of(type, {Kind::map, Kind::unordered_map}); }

bool is_list(const Type& type) {
  return is_map(type) ||
         is_one_of(type, {Kind::vector, Kind::deque, Kind::list, Kind::array, Kind::set, Kind::unordered_set});
}

bool is_number(const Type& type) { return is_one_of(type, {Kind::integer, Kind::floating}); }

bool is_leaf(const Type& type) {
  return is_number(type) ||
         is_one_of(type, {Kind::boolean, Kind::character, Kind::code_point, Kind::string, Kind::enumeration});
}

bool is_pointer(const Type& type) { return is_one_of(type, {Kind::unique_ptr, Kind::shared_ptr, Kind::raw_pointer}); }

bool is_box(const Model& model, const Type& type) {
  return is_one_of(type, {Kind::unique_ptr, Kind::shared_ptr}) && model[type.arguments.front()].kind != Kind::class_;
}

bool suits(const Attribute& form, const Type& type) {
  return form.name == "unsigned_number" ? is_number(type) : type.kind == Kind::string;
}

std::optional<ClassIndex> class_of(const Model& model, const Type& type) {
  const Type& held = is_pointer(type) && !type.arguments.empty() ? model[type.arguments.front()] : type;
  return held.kind == Kind::class_ ? std::optional(held.class_index) : std::nullopt;
}

std::vector<TypeIndex> spine(const Model& model, const annotations::Member& member) {
  std::vector<TypeIndex> types{member.type};
  const Attribute* converter = find(member.attributes, "converter");
  while (continues_spine(model, model[types.back()])) {
    if (converter != nullptr && static_cast<double>(types.size()) > converter->arguments.front().number) break;
    types.push_back(model[types.back()].arguments.back());
  }
  return types;
}

const Type* outer_list(const Model& model, const annotations::Member& member) {
  const std::vector<TypeIndex> types = spine(model, member);
  for (std::size_t depth = 0; depth + 1 < types.size(); ++depth) {
    if (is_list(model[types[depth]])) return &model[types[depth]];
  }
  return nullptr;
}

const Attribute* default_separator(const Hierarchy& hierarchy, const Type& list) {
  if (is_map(list)) return nullptr;
  const Model& model = hierarchy.model();
  const Type* element = &model[list.arguments.front()];
  while (element->kind == Kind::optional) element = &model[element->arguments.front()];
  const std::optional<ClassIndex> index = class_of(model, *element);
  return index ? hierarchy.inherited(*index, "separator") : nullptr;
}

bool is_flag(const annotations::Member& member) { return has(member.attributes, "literal"); }

bool is_optional(const Model& model, const annotations::Member& member) {
  const bool is_standard = model[member.type].kind == Kind::optional && spine(model, member).size() > 1;
  return is_standard || is_flag(member) || has(member.attributes, "optional");
}

bool is_span(const Model& model, const annotations::Member& member) { return model[member.type].kind == Kind::span; }

std::vector<Part> parts(const Model& model, const annotations::Member& member) {
  const Type* converted = has(member.attributes, "converter") ? &model[spine(model, member).back()] : nullptr;
  std::vector<Part> found;
  append_parts(model, {&model[member.type]}, converted, found);
  return found;
}

Classes owned_classes(const Hierarchy& hierarchy, const Part& part) {
  const std::optional<ClassIndex> index = class_of(hierarchy.model(), *part.type);
  if (!index || part.is_converted || part.type->kind == Kind::raw_pointer || hierarchy.is_ignored(*index)) return {};
  return is_pointer(*part.type) ? hierarchy.alternatives(*index) : Classes{*index};
}

std::optional<std::size_t> find_field(const Hierarchy& hierarchy, const std::vector<Field>& fields, std::size_t from,
                                      std::string_view name) {
  std::optional<std::size_t> found;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (fields[index].member->name != name) continue;
    if (!found || hierarchy.is_a(fields[from].owner, fields[index].owner)) found = index;
  }
  return found;
}

}  // namespace modelcc::analysis

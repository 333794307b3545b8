// Whether text can fill a member of this C++ type, and generated code can store what it read.
#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

using Kind = Type::Kind;

// Each of these functions says what is wrong with a part, after the words "`member` holds `type`, ", or nothing.
using Problem = std::string;

Problem reference_problem(const Subject& subject, const annotations::Member& member, ClassIndex target) {
  const std::string name = code(subject.model[target].name);
  const auto is_id = [](const Field& field) { return has(field.member->attributes, "id"); };
  const auto is_read = [&](ClassIndex below) { return subject.read.contains(below); };
  if (!has(member.attributes, "reference")) {
    return "a raw pointer; mark it `reference` to name an object defined elsewhere in the text, use a "
           "`std::unique_ptr` to own one, or mark it `ignore`";
  }
  if (std::ranges::none_of(subject.hierarchy.fields(target), is_id)) {
    return "a reference, but " + name + " has no id; mark the members that identify it `id`";
  }
  if (std::ranges::none_of(subject.hierarchy.downward(target), is_read)) {
    return "a reference, but no root reads any " + name + " for it to name; add a member that holds the definitions";
  }
  return {};
}

Problem class_problem(const Subject& subject, const annotations::Member& member, const Part& part, ClassIndex index) {
  const annotations::Class& held = subject.model[index];
  if (part.type->kind == Kind::raw_pointer && !has(member.attributes, "reference")) {
    return reference_problem(subject, member, index);
  }
  if (!held.is_complete) {
    return "but " + code(held.name) + " is never defined; include its definition, or mark the member `ignore`";
  }
  if (subject.hierarchy.is_ignored(index)) {
    return "but " + code(held.name) + " is marked `ignore`; mark the member `ignore` too, or give it a `converter`";
  }
  if (part.type->kind == Kind::raw_pointer) return reference_problem(subject, member, index);
  if (is_pointer(*part.type)) {
    check_choice(subject, index, part.type->kind);
  } else if (part.holder != nullptr && !held.is_movable && !held.is_abstract) {
    return "which cannot be moved into its container; give it a move constructor and a move assignment, or hold it in "
           "a `std::unique_ptr`";
  }
  return {};
}

// Whether a container can make an empty value of this type.
bool starts_empty(const Model& model, const Type& type) {
  if (type.kind == Kind::class_) {
    const annotations::Class& held = model[type.class_index];
    return held.is_public_constructible || !held.is_constructible;  // The latter is reported at the class.
  }
  return (type.kind != Kind::variant && type.kind != Kind::array) || starts_empty(model, model[type.arguments.front()]);
}

bool is_wrapped_variant(const Model& model, const Type& type) {
  if (type.kind != Kind::optional && !is_box(model, type)) return false;
  const Type& held = model[type.arguments.front()];
  return held.kind == Kind::variant || is_wrapped_variant(model, held);
}

Problem nesting_problem(const Model& model, const Part& part) {
  const Type& type = *part.type;
  if (is_box(model, type) && model[type.arguments.front()].kind == Kind::optional) {
    return "a pointer to an optional; write `std::optional` around the pointer, or mark the member `optional`";
  }
  if (part.holder == nullptr) return {};
  if (is_box(model, type) && part.is_key) {
    return "whose address a set or map would compare, not its value; hold the value itself";
  }
  const auto is_raw = [&](TypeIndex held) { return model[held].kind == Kind::raw_pointer; };
  if (part.is_key && std::ranges::any_of(type.arguments, is_raw)) {
    return "in a set's element or a map's key, where its references could not be bound; make a reference the whole "
           "element or key, or use a `std::vector`";
  }
  if (part.holder->kind == Kind::variant && is_wrapped_variant(model, type)) {
    return "as an alternative of another variant; wrap it in a struct, or list its alternatives in the outer variant";
  }
  if (type.kind != Kind::class_ && !starts_empty(model, type)) {
    return "which its container cannot make; make the default constructor of the class in it public";
  }
  return {};
}

// What to write instead of a type that is no part of any language.
std::string substitute_for(const std::string& spelling) {
  if (spelling == "std::monostate") return "hold the variant in a `std::optional` instead, use an empty struct, ";
  if (spelling.starts_with("std::pair<") || spelling.starts_with("std::tuple<")) return "use a struct, ";
  if (spelling.ends_with(']')) return "use a `std::array`, ";
  const bool is_text =
      spelling == "std::string_view" || spelling == "const char *" || spelling.starts_with("std::basic_string<");
  return is_text ? "use a `std::string`, " : "";
}

Problem part_problem(const Subject& subject, const annotations::Member& member, const Part& part) {
  const Type& type = *part.type;
  const bool is_boxed = part.holder != nullptr && is_box(subject.model, *part.holder);
  if (type.is_const && !is_boxed) return "which the parser cannot assign; remove `const`, or mark the member `ignore`";
  if (part.is_converted) {
    if (type.kind != Kind::class_ || subject.model[type.class_index].is_movable) return {};
    return "which cannot be moved out of its `converter`; give it a move constructor and a move assignment";
  }
  if (const std::optional<ClassIndex> index = class_of(subject.model, type)) {
    return class_problem(subject, member, part, *index);
  }
  if (type.kind == Kind::other || type.kind == Kind::raw_pointer) {
    return "which text cannot fill; " + substitute_for(type.spelling) +
           "mark the member `ignore`, or give it a `converter`";
  }
  if (type.kind == Kind::span && part.holder != nullptr) {
    return "which reads nothing; make it a plain `modelcc::Span` member, or mark the member `ignore`";
  }
  if (type.kind == Kind::enumeration && subject.model[type.enum_index].enumerators.empty()) {
    return "which has no enumerators to read; add some, or mark the member `ignore`";
  }
  return nesting_problem(subject.model, part);
}

}  // namespace

bool check_member_type(const Subject& subject, const Field& field) {
  const annotations::Member& member = *field.member;
  const std::string name = code(member.name);
  if (member.name.empty()) {
    subject.report.add(member.location,
                       "the parser cannot read an anonymous union or struct; use a `std::variant` or a named member");
    return false;
  }
  if (!member.accessible) {
    subject.report.add(member.location, "the parser cannot reach " + name +
                                            "; add `friend struct modelcc::Access;` to its class, make it public, or "
                                            "mark it `ignore`");
  }
  if (member.is_bit_field) {
    subject.report.add(member.location, name + " is a bit-field; make it a plain member, or mark it `ignore`");
  }
  bool is_readable = true;
  for (const Part& part : parts(subject.model, member)) {
    const Problem problem = part_problem(subject, member, part);
    if (problem.empty()) continue;
    subject.report.add(member.location, join({name, "holds", code(part.type->spelling) + ",", problem}, " "));
    is_readable = false;
  }
  return is_readable;
}

}  // namespace modelcc::analysis

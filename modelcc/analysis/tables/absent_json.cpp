#include "modelcc/analysis/tables/absent_json.hpp"

#include <vector>

#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

using Json = std::optional<std::string>;
using Kind = Type::Kind;

Json zero_enumerator(const annotations::Enum& enumeration) {
  const auto zero = std::ranges::find(enumeration.enumerators, 0, &annotations::Enumerator::value);
  return zero == enumeration.enumerators.end() ? Json() : in_quotes(zero->name);
}

Json default_object(const Hierarchy& hierarchy, ClassIndex index) {
  std::string json = R"({"$type":)" + in_quotes(hierarchy.model()[index].name);
  for (const Field& field : hierarchy.fields(index)) {
    if (is_span(hierarchy.model(), *field.member)) continue;
    const Json value = absent_json(hierarchy, *field.member);
    if (!value) return std::nullopt;
    json += "," + in_quotes(field.member->name) + ":" + *value;
  }
  return json + "}";
}

// Where a converter makes the innermost type, a class or pointer is written by the user's code.
Json value_initialised(const Hierarchy& hierarchy, const Type& type, bool is_converted) {
  const Model& model = hierarchy.model();
  if (is_number(type)) return "0";
  if (is_pointer(type)) return is_converted ? Json() : "null";
  switch (type.kind) {
    case Kind::boolean:
      return "false";
    case Kind::character:
    case Kind::code_point:
      return R"("\u0000")";
    case Kind::string:
      return R"("")";
    case Kind::optional:
      return "null";
    case Kind::enumeration:
      return zero_enumerator(model[type.enum_index]);
    case Kind::class_:
      return is_converted ? Json() : default_object(hierarchy, type.class_index);
    case Kind::variant:
      return value_initialised(hierarchy, model[type.arguments.front()], is_converted);
    case Kind::array: {
      if (type.length == 0) return "[]";
      const Json element = value_initialised(hierarchy, model[type.arguments.front()], is_converted);
      return element ? "[" + join(std::vector(type.length, *element), ",") + "]" : element;
    }
    default:
      return is_list(type) ? "[]" : Json();
  }
}

}  // namespace

Json absent_json(const Hierarchy& hierarchy, const annotations::Member& member) {
  if (member.has_initializer) return member.initial_json;
  return value_initialised(hierarchy, hierarchy.model()[member.type], has(member.attributes, "converter"));
}

}  // namespace modelcc::analysis

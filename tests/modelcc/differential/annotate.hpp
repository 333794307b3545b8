// A sketch as the reader of headers would deliver it, and that as a header again, for people.
#pragma once

#include <sstream>
#include <utility>

#include "annotations/reader/model.hpp"
#include "tests/modelcc/differential/sketch.hpp"

namespace differential {

namespace annotations = modelcc::annotations;

class Annotator {
 public:
  explicit Annotator(const Sketch& sketch) : sketch_(sketch) {}

  annotations::Model run() {
    for (const std::vector<Enumerator>& enumerators : sketch_.enums) add_enum(enumerators);
    for (int type = 0; type < sketch_.size() && !sketch_.classes[type].inner_list_of; ++type) add_class(type);
    return std::move(model_);
  }

 private:
  using Argument = annotations::Argument;
  using Kind = annotations::Type::Kind;

  static Argument word(const std::string& text) { return {Argument::Kind::word, text}; }
  static Argument string(const std::string& text) { return {Argument::Kind::string, text}; }
  static Argument number(double value) { return {Argument::Kind::number, "", value}; }

  void say(const std::string& name, std::vector<Argument> arguments = {}) {
    said_.push_back({name, std::move(arguments), {}});
  }
  void say_if(bool holds, const std::string& name) {
    if (holds) say(name);
  }
  void say_word(const std::string& name, const std::string& argument) {
    if (!argument.empty()) say(name, {word(argument)});
  }
  void say_number(const std::string& name, std::optional<double> argument) {
    if (argument) say(name, {number(*argument)});
  }
  void say_token(const Token& token) { say(token.is_pattern ? "pattern" : "literal", {string(token.text)}); }
  void say_delimiters(const std::string& name, const std::optional<Delimiters>& delimiters) {
    if (!delimiters) return;
    say(name);
    for (const Token& token : *delimiters)
      said_.back().arguments.push_back({token.is_pattern ? Argument::Kind::regex : Argument::Kind::string, token.text});
  }
  void say_binding(const Binding& binding) {
    say_number("priority", binding.priority);
    say_word("associativity", binding.associativity);
  }

  annotations::TypeIndex add_type(Kind kind, std::string spelling,
                                  const std::vector<annotations::TypeIndex>& arguments = {}, int target = 0) {
    for (std::size_t i = 0; i < arguments.size() && kind != Kind::raw_pointer; ++i)
      spelling += (i == 0 ? "<" : ", ") + model_[arguments[i]].spelling;
    if (kind == Kind::array) spelling += ", " + std::to_string(target);
    if (!arguments.empty() && kind != Kind::raw_pointer) spelling += ">";
    const auto index = std::ranges::find(model_.types, spelling, &annotations::Type::spelling) - model_.types.begin();
    if (index == std::ssize(model_.types)) {
      annotations::Type& type = model_.types.emplace_back();
      type.kind = kind;
      type.spelling = spelling;
      type.arguments = arguments;
      if (kind == Kind::array) type.length = target;
      if (kind == Kind::class_) type.class_index = static_cast<annotations::ClassIndex>(target);
      if (kind == Kind::enumeration) type.enum_index = static_cast<annotations::EnumIndex>(target);
    }
    return static_cast<annotations::TypeIndex>(index);
  }

  // It says what the type needs said on its member.
  annotations::TypeIndex type_of(const Type& type, bool earlier) {
    const auto held = [&] { return add_type(Kind::class_, class_name(type.target), {}, type.target); };
    if (type.kind == Type::word || type.kind == Type::flag) say_token(type.token);
    if (type.kind == Type::word) return add_type(Kind::string, "std::string");
    if (type.kind == Type::flag) return add_type(Kind::boolean, "bool");
    if (type.kind == Type::enumeration)
      return add_type(Kind::enumeration, "E" + std::to_string(type.target), {}, type.target);
    if (type.kind == Type::pointer) return add_type(Kind::unique_ptr, "std::unique_ptr", {held()});
    if (type.kind == Type::reference) {
      if (std::ranges::count(said_, "reference", &annotations::Attribute::name) == 0)
        say("reference", earlier ? std::vector{word("earlier")} : std::vector<Argument>{});
      return add_type(Kind::raw_pointer, class_name(type.target) + "*", {held()});
    }
    if (type.kind == Type::object) {
      const Class& inner = sketch_.classes[type.target];
      if (!inner.inner_list_of) return held();
      return add_type(Kind::vector, "std::vector", {type_of(inner.members[0].type, earlier)});
    }
    std::vector<annotations::TypeIndex> alternatives;
    for (const Type& alternative : type.alternatives) alternatives.push_back(type_of(alternative, earlier));
    return add_type(Kind::variant, "std::variant", alternatives);
  }

  annotations::TypeIndex type_of(const Member& member) {
    if (member.container == Member::map) {
      say_delimiters("infix", member.infix);
      return add_type(Kind::map, "std::map", {type_of(member.key, false), type_of(member.type, member.earlier)});
    }
    const annotations::TypeIndex held = type_of(member.type, member.earlier);
    if (member.container == Member::single) return held;
    if (member.container == Member::array) return add_type(Kind::array, "std::array", {held}, member.minimum);
    return member.container == Member::set ? add_type(Kind::set, "std::set", {held})
                                           : add_type(Kind::vector, "std::vector", {held});
  }

  void add_member(int owner, const Member& member) {
    const auto name = [&](std::size_t index) { return "m" + std::to_string(owner) + std::to_string(index); };
    annotations::TypeIndex type = type_of(member);
    const bool is_wrapped = member.is_optional && member.is_std_optional;
    if (is_wrapped) type = add_type(Kind::optional, "std::optional", {type});
    say_if(member.is_optional && !is_wrapped && member.type.kind != Type::flag, "optional");
    say_if(member.trailing_separator, "trailing_separator");
    say_if(member.is_id, "id");
    if (!member.prefix.empty()) say_delimiters("prefix", member.prefix);
    if (!member.suffix.empty()) say_delimiters("suffix", member.suffix);
    say_delimiters("separator", member.separator);
    say_number("probability", member.probability);
    if (member.container != Member::array && (member.minimum != 0 || member.maximum)) {
      say_number("multiplicity", member.minimum);
      if (member.maximum) said_.back().arguments.push_back(number(*member.maximum));
    }
    for (const Position& position : member.positions) {
      say("position", {word(position.place), word(name(position.other))});
      if (!position.gap.empty()) said_.back().arguments.push_back(word(position.gap));
    }
    annotations::Member& added = model_.classes.back().members.emplace_back();
    added.name = name(model_.classes.back().members.size() - 1);
    added.type = type;
    added.attributes = std::exchange(said_, {});
  }

  void add_class(int index) {
    const Class& type = sketch_.classes[index];
    say_if(index == 0, "root");
    say_if(type.concrete, "concrete");
    say_if(type.free_order, "free_order");
    if (type.token) say_token(*type.token);
    say_delimiters("prefix", type.prefix);
    say_delimiters("suffix", type.suffix);
    say_delimiters("infix", type.infix);
    say_delimiters("separator", type.separator);
    if (!type.group.empty()) say_delimiters("group", type.group);
    say_binding(type.binding);
    for (const int loser : type.precedes)
      say("precedes", {{Argument::Kind::class_, class_name(loser), 0, static_cast<annotations::ClassIndex>(loser)}});
    say_word("composition", type.composition);
    say_word("scope", type.scope);
    say_number("probability", type.probability);
    annotations::Class& added = model_.classes.emplace_back();
    added.name = added.qualified_name = added.cpp_name = class_name(index);
    if (type.base) added.bases.push_back(static_cast<annotations::ClassIndex>(*type.base));
    added.attributes = std::exchange(said_, {});
    added.has_virtual_destructor = true;
    for (const Member& member : type.members) add_member(index, member);
  }

  void add_enum(const std::vector<Enumerator>& enumerators) {
    annotations::Enum& added = model_.enums.emplace_back();
    added.name = added.qualified_name = "E" + std::to_string(model_.enums.size() - 1);
    for (const Enumerator& enumerator : enumerators) {
      say_token({enumerator.literal});
      say_binding(enumerator.binding);
      const auto value = std::ssize(added.enumerators);
      added.enumerators.push_back({"e" + std::to_string(value), value, std::exchange(said_, {}), {}});
    }
  }

  const Sketch& sketch_;
  annotations::Model model_;
  annotations::Attributes said_;
};

inline std::string show(const annotations::Attributes& attributes) {
  using Kind = annotations::Argument::Kind;
  std::ostringstream out;
  for (const annotations::Attribute& attribute : attributes) {
    out << (&attribute == attributes.data() ? "[[using modelcc: " : ", ") << attribute.name;
    for (const annotations::Argument& argument : attribute.arguments) {
      out << (&argument == attribute.arguments.data() ? "(" : ", ");
      if (argument.kind == Kind::number) out << argument.number;
      if (argument.kind == Kind::string) out << '"' << argument.text << '"';
      if (argument.kind == Kind::regex) out << "regex(\"" << argument.text << "\")";
      if (argument.kind == Kind::word || argument.kind == Kind::class_) out << argument.text;
    }
    if (!attribute.arguments.empty()) out << ')';
  }
  return out.str() + (attributes.empty() ? "" : "]] ");
}

// Without the order of definitions and the virtual destructors that a compiler needs.
inline std::string show(const annotations::Model& model) {
  std::string text;
  for (const annotations::Class& type : model.classes) {
    text += "struct " + show(type.attributes) + type.name +
            (type.bases.empty() ? "" : " : " + model[type.bases[0]].name) + " {";
    for (const annotations::Member& member : type.members)
      text += " " + show(member.attributes) + model[member.type].spelling + " " + member.name + ";";
    text += " };\n";
  }
  for (const annotations::Enum& type : model.enums) {
    if (text.find(type.name) == std::string::npos) continue;
    text += "enum class " + type.name + " { ";
    for (const annotations::Enumerator& one : type.enumerators) text += one.name + " " + show(one.attributes) + ", ";
    text += "};\n";
  }
  return text;
}

}  // namespace differential

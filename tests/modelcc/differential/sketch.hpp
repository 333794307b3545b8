// A small model in the contract's own words. The brute-force reader knows nothing else; the product gets it as an
// annotations::Model.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace differential {

// Literal text, or a pattern: a character or a class of them in brackets, and then at most one of `?`, `*` and `+`.
struct Token {
  std::string text;
  bool is_pattern = false;
};
using Delimiters = std::vector<Token>;

// Here and below, the arguments of attributes are the words that a user writes, and an empty word is no attribute.
struct Binding {
  std::optional<int> priority;
  std::string associativity;

  auto operator<=>(const Binding&) const = default;
};

struct Enumerator {
  std::string literal;
  Binding binding;
};

struct Type {
  enum Kind { word, flag, enumeration, object, pointer, reference, variant };
  Kind kind = word;
  Token token;     // of a word (a std::string) or a flag
  int target = 0;  // a class or an enum
  std::vector<Type> alternatives;
};

struct Position {
  std::string place;
  int other = 0;  // among the members of the same class
  std::string gap;
};

struct Member {
  enum Container { single, vector, array, set, map };
  Type type;  // of the member, or of its elements or values
  Type key;   // of a map
  Delimiters infix;
  Container container = single;
  bool is_optional = false;
  bool is_std_optional = false;  // how it says so
  Delimiters prefix;
  Delimiters suffix;
  std::optional<Delimiters> separator;
  bool trailing_separator = false;
  int minimum = 0;
  std::optional<int> maximum;
  std::vector<Position> positions;
  std::optional<double> probability;
  bool is_id = false;
  bool earlier = false;
};

struct Class {
  // Set for a list inside another type. It reads like a class with one member, but is no object.
  std::optional<int> inner_list_of;
  std::optional<int> base;
  bool concrete = false;
  bool free_order = false;
  std::optional<Token> token;
  std::vector<Member> members;
  std::optional<Delimiters> prefix;
  std::optional<Delimiters> suffix;
  std::optional<Delimiters> infix;
  std::optional<Delimiters> separator;
  Delimiters group;  // none or two
  Binding binding;
  std::vector<int> precedes;
  std::string composition;
  std::string scope;
  std::optional<double> probability;
};

// The root is class 0, and a base comes before its subclasses.
struct Sketch {
  std::vector<Class> classes;
  std::vector<std::vector<Enumerator>> enums;

  int size() const { return static_cast<int>(classes.size()); }
  bool is_a(int type, int base) const {
    return type == base || (classes[type].base && is_a(*classes[type].base, base));
  }
  bool has_subclasses(int type) const {
    return std::ranges::any_of(classes, [&](const Class& other) { return other.base == type; });
  }

  // What can fill a member of this type, variants aside.
  std::vector<int> fillers(const Type& type) const {
    if (type.kind == Type::object) return {type.target};
    std::vector<int> found;
    for (int one = 0; type.kind == Type::pointer && one < size(); ++one) {
      if (is_a(one, type.target) && (classes[one].concrete || !has_subclasses(one))) found.push_back(one);
    }
    return found;
  }

  // The class with all that it inherits, and with the default separators of its lists.
  Class whole(int type) const {
    Class own = classes[type];
    for (Member& member : own.members) {
      const bool holds_class = member.type.kind >= Type::object && member.type.kind != Type::variant;
      for (std::optional<int> held = member.type.target; holds_class && held && !member.separator;
           held = classes[*held].base)
        member.separator = classes[*held].separator;
    }
    if (own.inner_list_of) own.composition = whole(*own.inner_list_of).composition;
    if (!own.base) return own;
    const Class base = whole(*own.base);
    for (Member& member : own.members) {
      for (Position& position : member.positions) position.other += static_cast<int>(base.members.size());
    }
    own.members.insert(own.members.begin(), base.members.begin(), base.members.end());
    own.free_order |= base.free_order;
    if (!own.token) own.token = base.token;
    if (!own.prefix) own.prefix = base.prefix;
    if (!own.suffix) own.suffix = base.suffix;
    if (!own.infix) own.infix = base.infix;
    if (!own.binding.priority) own.binding.priority = base.binding.priority;
    if (own.binding.associativity.empty()) own.binding.associativity = base.binding.associativity;
    if (own.composition.empty()) own.composition = base.composition;
    if (own.scope.empty()) own.scope = base.scope;
    return own;
  }

  std::vector<Delimiters> groups(int type) const {
    std::vector<Delimiters> found;
    for (std::optional<int> one = type; one; one = classes[*one].base) {
      if (!classes[*one].group.empty()) found.push_back(classes[*one].group);
    }
    return found;
  }

  // The class that declares this one's id. An id is one word, and a class has at most one.
  std::optional<int> id_owner(int type) const {
    if (id_of(type) != nullptr) return type;
    return classes[type].base ? id_owner(*classes[type].base) : std::nullopt;
  }
  const Member* id_of(int owner) const {
    const auto found = std::ranges::find(classes[owner].members, true, &Member::is_id);
    return found != classes[owner].members.end() ? &*found : nullptr;
  }
};

inline std::string class_name(int type) { return "C" + std::to_string(type); }

}  // namespace differential

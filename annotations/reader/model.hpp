// What the C++ headers say, as plain data: classes, members, types and the attributes written on them.
// Nothing here is interpreted yet. Inheritance of attributes and their meaning belong to modelcc/analysis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace modelcc::annotations {

enum class ClassIndex : std::uint32_t {};
enum class EnumIndex : std::uint32_t {};
enum class TypeIndex : std::uint32_t {};

struct Location {
  std::string file;
  unsigned line = 0;
  unsigned column = 0;
};

// Something wrong with a model or a mapping.
struct Diagnostic {
  enum class Severity { error, warning, note };
  Severity severity = Severity::error;
  Location location;
  std::string message;
};

struct Argument {
  enum class Kind {
    string,    // "text": `text` holds its decoded bytes
    number,    // `number`
    word,      // left, eager, line_end, or the name of a member: `text`
    regex,     // regex("re"): `text` holds the pattern
    function,  // `text` names it from the global namespace. A converter makes the type `number` deep in its member's
    class_,    // `target`
  };
  Kind kind = Kind::word;
  std::string text;
  double number = 0;
  ClassIndex target{};
};

// Its name is known, it stands where it may, and its arguments have the right number and kinds.
struct Attribute {
  std::string name;
  std::vector<Argument> arguments;
  Location location;
};
using Attributes = std::vector<Attribute>;

// A canonical type: aliases are resolved, and equal types have one index.
struct Type {
  enum class Kind {
    boolean,
    character,   // char
    code_point,  // char32_t
    integer,
    floating,
    string,
    span,  // modelcc::Span
    enumeration,
    class_,
    unique_ptr,
    shared_ptr,
    raw_pointer,
    optional,
    variant,
    vector,
    deque,
    list,
    array,
    set,
    unordered_set,
    map,
    unordered_map,
    other,
  };
  Kind kind = Kind::other;
  std::string spelling;              // as a user would write it, with namespaces
  std::vector<TypeIndex> arguments;  // the pointee, the element, the key and value, or the alternatives
  bool is_const = false;
  bool is_signed = false;
  bool descending = false;  // a set or map ordered by std::greater
  bool can_grow = true;     // false for a vector that would copy its elements to grow, and cannot
  unsigned bits = 0;        // integers: 8 to 64; floating point: 32, 64, or more for long double
  std::size_t length = 0;   // of an array
  ClassIndex class_index{};
  EnumIndex enum_index{};
};

struct Member {
  std::string name;
  TypeIndex type{};
  Attributes attributes;
  Location location;
  bool accessible = true;  // public, or its class befriends modelcc::Access
  bool is_bit_field = false;
  bool has_initializer = false;
  // The default initialiser as to_json would write it, where it can be known without running code.
  std::optional<std::string> initial_json;
};

// A method that has an attribute. Its signature suits that attribute.
struct Method {
  std::string name;
  Attributes attributes;
  Location location;
  bool accessible = true;
};

struct Class {
  std::string name;               // unqualified, with template arguments: Range<int>
  std::string qualified_name;     // calc::Range<int>, for people
  std::string cpp_name;           // names the class in generated code, from any namespace
  std::vector<ClassIndex> bases;  // direct, in order, without modelcc::Pooled
  std::vector<Member> members;    // its own, in order
  std::vector<Method> methods;    // its own, in order
  Attributes attributes;          // its own
  Location location;
  std::string comment;  // the comment directly above it, without its markers
  bool is_complete = true;
  bool is_abstract = false;
  bool has_virtual_destructor = false;
  bool has_public_bases = true;
  bool is_constructible = true;         // modelcc::Access can write `T()` and destroy the result
  bool is_public_constructible = true;  // so can a standard container
  bool is_deletable = true;             // by a smart pointer
  bool can_be_allocated = true;         // by modelcc::Access, with `new`
  bool is_movable = true;               // move-constructible and move-assignable
};

struct Enumerator {
  std::string name;
  std::int64_t value = 0;
  Attributes attributes;
  Location location;
};

struct Enum {
  std::string name;
  std::string qualified_name;
  std::vector<Enumerator> enumerators;
  Location location;
};

// Every root class, and all that roots reach through bases, subclasses, attributes and members that are not ignored.
struct Model {
  std::vector<Class> classes;  // in order of definition
  std::vector<Enum> enums;
  std::vector<Type> types;
  std::vector<std::string> files;  // every file that was read, for the depfile

  const Class& operator[](ClassIndex index) const { return classes[static_cast<std::size_t>(index)]; }
  const Enum& operator[](EnumIndex index) const { return enums[static_cast<std::size_t>(index)]; }
  const Type& operator[](TypeIndex index) const { return types[static_cast<std::size_t>(index)]; }
};

}  // namespace modelcc::annotations

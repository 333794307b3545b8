// The language of one root class, with every attribute resolved: inherited, passed through containers, defaulted.
// The grammar is derived from it; building, printing, JSON and the editor support read it at run time.
#pragma once

#include <modelcc/lamb/detail/storage.hpp>
#include <modelcc/lamb/specification.hpp>

#include <bit>
#include <cstdint>
#include <string_view>

namespace modelcc::detail {

using lamb::TokenType;
enum class ClassId : std::uint32_t {};
enum class MemberId : std::uint32_t {};
enum class ShapeId : std::uint32_t {};
enum class HookId : std::uint32_t {};  // a piece of user code

// Bytes of Language::characters.
using Text = Range;

// A double in two words.
struct Real {
  std::uint32_t low = 0;
  std::uint32_t high = 0;

  static constexpr Real of(double value) { return std::bit_cast<Real>(value); }
  constexpr double value() const { return std::bit_cast<double>(*this); }
};

enum class TokenKind : std::uint32_t {
  literal,
  regex,
  line_end,
  identifier,
  quoted,
  number,
  character,
  pattern,
  matcher
};

struct Token {
  TokenKind kind = TokenKind::literal;
  Text name;     // in messages: a literal in double quotes, a class's name, or words such as `integer`
  Text example;  // a literal's text; else a short text that it matches, if one is known
  Text pattern;  // in RE2's syntax, unless it is a literal, a line end or a matcher
  ShapeId checked = none<ShapeId>;  // the leaf that the text must convert to for it to be a token
  HookId matcher = none<HookId>;
};

enum class Associativity : std::uint32_t { unstated, left, right, none };

// What a class or an enumerator says about binding.
struct Binding {
  std::uint32_t has_priority = 0;
  std::int32_t priority = 0;
  Associativity associativity = Associativity::unstated;
};

// One way to write a leaf. No leaf has the same token twice.
struct Spelling {
  TokenType token{};
  Text value;              // an enumerator's name, `true` or `false`; empty where the token's text gives the value
  Binding binding;         // of an enumerator
  std::uint32_t rank = 0;  // of an enumerator: how many of its enum's values are less
};

enum class ShapeKind : std::uint32_t {
  // Leaves: one token, out of `spellings`.
  boolean,
  flag,  // a bool that is true if its literal is there. As a member's shape, it makes the member optional
  character,
  code_point,
  integer,
  floating,
  string,  // the text of a TokenKind::quoted is decoded; any other is taken as it is
  enumeration,
  converted,  // `converter` makes the value
  // The rest.
  object,     // exactly `target`, by value
  pointer,    // an owning pointer to `target`, filled by one of `classes`
  reference,  // the id of a `target`, which is an object of one of `classes`
  optional,   // a std::optional of its one child; with a `minimum` of 1, a box: an owning pointer to what is no class
  variant,    // one of its children; the earlier wins. A child that is a variant counts as its own children
  list,       // of its one child, which for a map is an entry
  entry,      // its two children, key and value, around `delimiters`
  span,       // modelcc::Span; reads nothing
};

enum class Container : std::uint32_t { sequence, array, set, unordered_set, map, unordered_map };

// How a value of some C++ type is written at some place. Places that agree in both share one shape.
struct Shape {
  enum Flag : std::uint32_t {
    is_signed = 1,           // integer: its type is
    knows_radix = 2,         // number under a pattern or matcher: 0x, 0o, 0b and _ are understood
    trailing_separator = 4,  // list
    descending = 8,          // set or map
    earlier = 16,            // reference
    shared = 32,             // pointer: a std::shared_ptr
    is_choice = 64,          // pointer: `target` has subclasses
    has_writer = 128,        // converted: `converter` has its second argument
  };
  ShapeKind kind = ShapeKind::string;
  std::uint32_t flags = 0;
  std::uint32_t bits = 0;  // of a number's type
  Range spellings;
  // In Language::shape_lists. A converted leaf has one if to_json knows its C++ type: that type's plain shape, which
  // is never read from text.
  Range children;
  Range classes;  // in Language::class_lists. For an object, `target` alone
  ClassId target = none<ClassId>;
  Range delimiters;  // in Language::delimiters: a list's separator, an entry's infix
  Container container = Container::sequence;
  std::uint32_t minimum = 0;
  std::uint32_t maximum = no_index;
  HookId converter = none<HookId>;

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
  constexpr bool is_leaf() const { return kind <= ShapeKind::converted; }
};

struct Position {
  enum class Place : std::uint32_t { before, after, within, before_last };
  enum class Separator : std::uint32_t { after, before, extra, replace };
  Place place = Place::before;
  std::uint32_t other = 0;  // an index among the members of the same class
  Separator separator = Separator::after;
};

// A member as one class has it: an inherited member has a record in each class that inherits it.
struct Member {
  enum Flag : std::uint32_t {
    optional = 1,  // marked so, a std::optional, or a flag
    id = 2,
    has_probability = 4,
  };
  Text name;
  ShapeId shape{};
  std::uint32_t flags = 0;
  Range prefix;  // in Language::delimiters
  Range suffix;
  Range positions;
  ClassId declared_by{};
  Text absent_json;  // what to_json writes for an optional member that the text leaves out; empty if not known
  Real probability;

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
};

struct Group {
  TokenType open{};
  TokenType close{};
};

struct Constraint {
  HookId method{};
  Text message;  // the user's, else one that names the method
};

enum class Composition : std::uint32_t { unstated, eager, lazy, explicit_ };
enum class Scope : std::uint32_t { none, nested, local, global };

// A token class is a class like any other. Either its `value` member is a leaf spelled by the token, or, if it has no
// such member, the token is its `token`.
struct Class {
  enum Flag : std::uint32_t {
    is_read = 1,  // objects of exactly this class can be read; other classes are only bases or targets
    is_token = 2,
    free_order = 4,
  };
  Text name;
  Text qualified_name;
  Text comment;
  std::uint32_t flags = 0;
  Range members;  // base classes' first, without ignored ones; spans included
  TokenType token = none<TokenType>;
  Range prefix;  // in Language::delimiters
  Range suffix;
  Range infix;
  Range groups;     // the distinct brackets that it may stand in, its own and its ancestors', nearest first
  Range ancestors;  // in Language::class_lists: all its bases, direct or not
  Range beats;      // in Language::class_lists: every read class that it precedes, transitively and with subclasses
  Binding binding;
  Composition composition = Composition::unstated;
  Scope scope = Scope::none;
  Real probability = Real::of(1);
  HookId probability_method = none<HookId>;
  Range constraints;  // inherited ones first; an overridden method counts once
  Range setups;       // in Language::hook_lists, likewise

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
};

template <template <class> class Array>
struct LanguageOf {
  Array<char> characters;
  Array<Token> tokens;  // by TokenType
  Array<Shape> shapes;
  Array<Class> classes;
  Array<Member> members;
  Array<Spelling> spellings;
  Array<Position> positions;
  Array<Group> groups;
  Array<Constraint> constraints;
  Array<TokenType> delimiters;
  Array<ShapeId> shape_lists;
  Array<ClassId> class_lists;
  Array<HookId> hook_lists;
  Array<HookId> skip_matchers;
  ShapeId root{};  // a pointer to the root class
  std::uint32_t raw_line_ends = 0;

  template <class Visit, class... Tables>
  static void fields(Visit visit, Tables&... tables) {
    visit("characters", tables.characters...);
    visit("tokens", tables.tokens...);
    visit("shapes", tables.shapes...);
    visit("classes", tables.classes...);
    visit("members", tables.members...);
    visit("spellings", tables.spellings...);
    visit("positions", tables.positions...);
    visit("groups", tables.groups...);
    visit("constraints", tables.constraints...);
    visit("delimiters", tables.delimiters...);
    visit("shape_lists", tables.shape_lists...);
    visit("class_lists", tables.class_lists...);
    visit("hook_lists", tables.hook_lists...);
    visit("skip_matchers", tables.skip_matchers...);
    visit("root", tables.root...);
    visit("raw_line_ends", tables.raw_line_ends...);
  }

  constexpr const Token& operator[](TokenType id) const { return tokens[raw(id)]; }
  constexpr const Shape& operator[](ShapeId id) const { return shapes[raw(id)]; }
  constexpr const Class& operator[](ClassId id) const { return classes[raw(id)]; }
  constexpr const Member& operator[](MemberId id) const { return members[raw(id)]; }
  constexpr std::string_view text(Text text) const { return {characters.data() + text.first, text.count}; }
  constexpr View<Member> members_of(ClassId id) const { return (*this)[id].members.of(members); }
  constexpr View<ShapeId> children(ShapeId id) const { return (*this)[id].children.of(shape_lists); }
  constexpr View<ClassId> classes_of(ShapeId id) const { return (*this)[id].classes.of(class_lists); }
};

using Language = LanguageOf<View>;

}  // namespace modelcc::detail

// Small languages whose tables are looked at.
#pragma once
#include <modelcc/annotations.hpp>

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// clang-format off
struct [[using modelcc: root, group("(", ")"), prefix("do"), associativity(left), separator(";")]] Step {
  virtual ~Step() = default;
  [[modelcc::constraint]] virtual bool valid() const;
  [[modelcc::setup]] void prepare();
};
struct [[using modelcc: concrete, group("[", "]"), priority(2), probability(0.5)]] Task : Step { std::string name; };
struct [[using modelcc: prefix(), composition(explicit), scope(local)]] Wait : Task {
  unsigned seconds;
  [[modelcc::ignore]] int cache;
  modelcc::Span span;
  [[modelcc::constraint("too long")]] bool valid() const override;
  [[modelcc::constraint]] bool positive() const;
};
struct [[modelcc::ignore]] Fake : Step {};
struct BelowFake : Fake {};
struct Last;
struct [[modelcc::precedes(Last)]] Middle : Step {};
struct [[modelcc::precedes(Middle)]] First : Step {};
struct Last : Step {};
struct BelowLast : Last {};

struct Word { virtual ~Word() = default; };
struct [[modelcc::pattern("[a-z]+")]] Noun : Word {};
struct [[modelcc::pattern("[a-z]+")]] Verb : Word { [[modelcc::value]] std::string text; };
struct [[modelcc::pattern("[a-z]+")]] Plain : Word {};
struct [[using modelcc: pattern("fn[a-z]+"), precedes(Plain)]] Function : Word {};
struct [[modelcc::root]] Words { std::vector<std::unique_ptr<Word>> words; };

inline std::size_t comment(std::string_view rest) { return rest.starts_with("#") ? rest.size() : 0; }
enum class Level { low, high [[using modelcc: literal("HI"), priority(-1)]] };
struct [[using modelcc: root, ignore_case, excludes_keywords, identifier("[a-z-]+"), skip("//.*", matcher(comment))]] Query {
  [[using modelcc: prefix("É", "hi"), suffix("é", line_end)]] std::string name;
  Level level;
};

inline std::optional<int> read_length(std::string_view text) { return static_cast<int>(text.size()); }
inline std::string write_length(const int& length) { return std::to_string(length); }
struct [[modelcc::root]] Leaves {
  long first;
  [[modelcc::prefix("x")]] long second;
  long long other;
  [[modelcc::unsigned_number]] double real;
  [[modelcc::pattern("0x[0-9a-f]+")]] std::optional<long> address;
  [[modelcc::pattern("[a-z]+")]] Level level;
  [[modelcc::converter(read_length, write_length)]] int length;
  [[modelcc::literal("!")]] bool flag;
  [[modelcc::quoted]] std::string text;
};

struct Point { int x = 3; Level level; [[modelcc::ignore]] int cache; std::array<char, 1> mark; };
int unknown();
struct [[modelcc::root]] Defaults {
  [[modelcc::optional]] double given = 2.5;
  [[modelcc::optional]] int computed = unknown();
  [[modelcc::optional]] Point point;
  [[modelcc::optional]] std::variant<std::string, int> either;
  [[modelcc::optional]] std::map<int, int> table;
};

struct Node { virtual ~Node() = default; [[modelcc::id]] std::string name; };
struct Leaf : Node {};
struct Unused : Node {};
struct [[modelcc::root]] Lists {
  std::vector<std::unique_ptr<Step>> steps;
  [[modelcc::separator()]] std::vector<std::unique_ptr<Step>> bare;
  [[using modelcc: separator(","), trailing_separator, multiplicity(1, 4)]] std::optional<std::vector<std::array<int, 3>>> rows;
  [[using modelcc: infix("="), identifier]] std::map<std::string, std::string> table;
  [[using modelcc: position(before_last, steps, replace), position(after, table)]] Leaf leaf;
  [[modelcc::reference(earlier)]] const Node* node;
};

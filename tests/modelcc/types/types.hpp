// Unusual but legal C++ in a model. Each case begins with a keyword of its own, so that one root reads them all.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <list>
#include <map>
#include <memory>
#include <modelcc/annotations.hpp>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <variant>
#include <vector>

// clang-format off
#define CASE(name) struct [[modelcc::prefix(#name)]] name
#define AROUND(open, close) [[using modelcc: prefix(open), suffix(close)]]

namespace types::detail {

struct [[modelcc::root]] Case { virtual ~Case() = default; };

CASE(Boxes) : Case {
  std::unique_ptr<int> number;
  [[modelcc::quoted]] std::shared_ptr<const std::string> text;
  [[using modelcc: prefix("["), suffix("]"), separator(",")]] std::unique_ptr<std::vector<int>> list;
  [[modelcc::optional]] std::unique_ptr<bool> maybe;
};
struct [[modelcc::prefix("|")]] Bar {};
CASE(BoxedLists) : Case {
  [[modelcc::separator(",")]] std::vector<std::unique_ptr<std::vector<int>>> rows;
  [[modelcc::prefix(";")]] std::variant<Bar, std::unique_ptr<std::set<int>>> last;
};
inline const auto shared_default = std::make_shared<std::vector<int>>(1, 7);
struct [[using modelcc: prefix("Spread"), free_order]] Spread : Case {
  [[modelcc::optional]] std::shared_ptr<std::vector<int>> numbers = shared_default;
  std::unique_ptr<std::vector<bool>> truths;
  std::optional<std::unique_ptr<std::array<Bar, 2>>> bars;
};
struct Sum;
using Term = std::variant<int, Sum>;
struct [[using modelcc: infix("^"), associativity(right)]] Sum { std::unique_ptr<Term> left, right; };
CASE(Terms) : Case { Term term; };

struct [[modelcc::prefix("def")]] Name { [[modelcc::id]] std::string name; };
struct Use { [[modelcc::reference]] const Name* name; };
CASE(Keyed) : Case {
  std::list<Name> names;
  AROUND("{", "}") [[modelcc::reference]] std::set<const Name*> set;
  AROUND("{", "}") [[using modelcc: reference, infix(":")]] std::unordered_map<Name*, Use> map;
};
CASE(Owners) : Case { std::set<std::unique_ptr<Name>> names; };

struct Length {
  explicit Length(std::size_t size) : size(size) {}
  auto operator<=>(const Length&) const = default;
  std::size_t size;
};
inline std::optional<Length> measure(std::string_view text) { return Length(text.size()); }
inline std::string stars(const Length& length) { return std::string(length.size, '*'); }  // NOLINT(*-braced-init-list)
inline std::optional<std::vector<int>> digits(std::string_view text) {
  std::vector<int> all;
  for (const char digit : text) all.push_back(digit - '0');
  return all;
}
inline std::optional<std::filesystem::path> to_path(std::string_view text) { return text; }
inline std::string from_path(const std::filesystem::path& path) { return path.string(); }
CASE(Converted) : Case {
  [[modelcc::converter(measure, stars)]] std::optional<Length> one;
  AROUND("[", "]") [[modelcc::converter(measure, stars)]] std::vector<Length> list;
  AROUND("[", "]") [[modelcc::converter(measure, stars)]] std::set<Length> set;
  AROUND("[", "]") [[modelcc::converter(measure, stars)]] std::map<int, Length> map;
  [[using modelcc: pattern("[0-9]+"), converter(digits)]] std::vector<int> whole;
  [[using modelcc: pattern("[0-9]+"), converter(digits)]] std::deque<std::vector<int>> each;
  [[modelcc::converter(to_path, from_path)]] std::filesystem::path path;
};

class Guarded {
  friend struct modelcc::Access;
  enum class Mood { calm, quiet = calm, loud };
  Guarded() = default;
  Mood mood_{};
};
CASE(Friends) : Case {
  std::optional<Guarded> one;
  AROUND("[", "]") std::vector<Guarded> list;
  AROUND("[", "]") std::map<int, Guarded> map;
  std::variant<int, Guarded> either;
};

struct Uncopied { Uncopied() = default; Uncopied(const Uncopied&) = delete; };
struct Shared : virtual Case { int top; };
struct West : virtual Shared { int west; };
struct East : virtual Shared, modelcc::Pooled { int east; };
CASE(Diamond) final : West, East, private Uncopied { int bottom; };

struct Pinned { int number; [[modelcc::ignore]] std::mutex mutex; };
struct Copier { virtual ~Copier() = default; std::vector<std::unique_ptr<Bar>> bars; };
struct Limits { [[modelcc::optional]] int low = 1; [[modelcc::prefix("to")]] std::optional<int> high; };
CASE(Defaults) : Case {
  Defaults() : port(80) {}
  Pinned pinned{};
  Copier copier{};
  AROUND("(", ")") Limits limits{5, 6};
  [[using modelcc: optional, prefix("port")]] int port;
  [[modelcc::literal("on")]] bool flag = true;
};

CASE(Forms) : Case {
  [[using modelcc: quoted, separator(",")]] std::vector<std::variant<std::string, bool, double>> quoted;
  [[using modelcc: prefix(";"), excludes_keywords]] std::variant<std::string, bool> word;
  [[using modelcc: prefix(";"), unsigned_number]] std::variant<int, std::string> number;
};

template <class T, std::size_t Size>
struct [[using modelcc: prefix("<"), suffix(">")]] Tuple { std::array<T, Size> items; };
struct Point { std::int8_t x; auto operator<=>(const Point&) const = default; };
CASE(Nested) : Case {
  Tuple<Tuple<bool, 1>, 2> tuples;
  struct { enum { up, down } way; long double far; } unnamed;
  AROUND("{", "}") std::map<std::variant<Point, std::string>, std::deque<std::unique_ptr<Bar>>, std::greater<>> map;
  std::unordered_set<char32_t> letters;
};

}  // namespace types::detail

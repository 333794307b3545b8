// One of each thing that a valid model can do.
#pragma once
#include <modelcc/annotations.hpp>

#include <array>
#include <cstdint>
#include <deque>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#define OPEN "("
#define TIGHT -3
#define KEYWORD(text) [[modelcc::prefix(#text)]]

namespace lang {
inline namespace v1 {

constexpr int most = 4;
constexpr std::string_view closer = ")";
constexpr const char* comma = ",";

// The base of all.
// Two lines.
struct [[using modelcc: root, group(OPEN, closer), group("[", "]"), skip(R"(#.*)", matcher(comment)),
         identifier("[a-z]" "+")]] Node : modelcc::Pooled {
  virtual ~Node() = default;
  virtual void visit() const = 0;
  static std::size_t comment(std::string_view rest);
};

struct Leaf : Node {
  void visit() const override {}
};

template <class T, int Least>
struct [[using modelcc: priority(Least + 1), suffix(";")]] Many : Leaf {
  enum class Sign { plus [[modelcc::literal("+")]] };
  [[using modelcc: multiplicity(Least, most), separator(comma)]] std::vector<T> items;
  Sign sign;
  int least = Least;
  [[modelcc::constraint]] auto is_fine() const { return true; }
};
using Numbers = Many<int, 2>;

// Not directly above.

struct [[using modelcc: priority(TIGHT), associativity(none), composition(explicit), probability(1.0 / 4),
         precedes(Later, Many<int, 2>), precedes(::lang::Numbers)]] Early : Leaf {
  KEYWORD(let) [[modelcc::suffix(regex(";+"), line_end, "a\0b")]] int first, second;
  [[using modelcc: position(within, items, extra), position(before, first)]] char third;
};

/* A block. */
struct Later : Leaf {};

struct Color {
  int red;
};
std::optional<Color> read(std::string_view);
std::optional<int> read(int);
std::string write(const Color&);
std::string write(int);
template <class T>
std::optional<T> read_any(std::string_view);
inline constexpr auto word = [](std::string_view) -> std::size_t { return 1; };

class Guarded : public Leaf {
  friend struct modelcc::Access;
  struct Inner {
    int number;
  };
  Guarded() = default;
  [[modelcc::setup]] void prepare();
  [[modelcc::probability]] double weight() const;
  Inner inner;
  [[modelcc::converter(read, write)]] std::map<int, std::vector<std::optional<Color>>> colors;
  [[using modelcc: converter(read_any<long>), matcher(word)]] long big;
};

}  // namespace v1

struct Hidden : Leaf {};
}  // namespace lang

struct Mixin {};
struct OtherUser : Mixin {};
struct Unread {};
struct Declared;
struct [[modelcc::root]] Promised;
int Mixin(int, int);
template <class T>
struct Box {
  T content;
};
struct Closer {
  void operator()(int*) const;
};
union Either {
  int a;
};
enum class Level : std::uint8_t { low, high [[modelcc::priority(2)]] = 200 };

struct Copied {
  virtual ~Copied() = default;
  std::vector<std::unique_ptr<int>> owned;
};
class Closed {
  int secret;
  explicit Closed(int);
};

struct [[modelcc::root]] Types : Mixin, std::enable_shared_from_this<Types> {
  signed char tiny;
  const std::uint64_t wide = 18446744073709551615U;
  char32_t point = U'é';
  wchar_t foreign;
  std::vector<std::shared_ptr<Box<Box<std::string>>>> boxes;
  std::set<int, std::greater<>> falling = {1, 3, 2, 3};
  std::unique_ptr<int, Closer> custom;
  Either either;
  int plain[2];
  std::string_view view;
  const Declared* declared = nullptr;
  [[modelcc::ignore]] Unread unread;
  modelcc::Span span;
  unsigned bits : 3;
  struct {
    int x;
  } unnamed;
  Copied copied;
  std::unique_ptr<Closed> closed;
};

template <>
struct std::hash<Unread> {};

int run_time();

constexpr lang::Color white{255};
inline const std::vector<int> primes = {2, 3};

struct [[modelcc::root]] Constructed {
  Constructed() : listed(80), replaced("b") { assigned = run_time(); }
  int listed;
  std::string replaced = "a";
  int assigned = 1;
  int kept = 2;
  lang::Color color = white;
  std::vector<int> numbers = primes;
};

struct [[modelcc::root]] Defaults {
  double tenth = 0.1;
  float single = 0.1F;
  double whole = 3;
  int negative = -lang::most;
  int zero{};
  bool yes = true;
  char letter = '\n';
  Level level = Level::high;
  std::string text = "a\"b";
  std::string braced{"x"};
  std::string named = lang::comma;
  std::string viewed{lang::closer};
  std::string blank{};
  std::optional<int> none = std::nullopt;
  std::optional<double> some = 2;
  std::optional<std::string> maybe = "m";
  std::unique_ptr<int> null = nullptr;
  std::vector<int> empty{};
  std::list<std::string> words = {"a", "b"};
  std::deque<std::vector<int>> nested = {{1}, {2, 3}};
  std::array<int, 3> padded = {1, 2};
  std::array<int, 2> zeros{};
  std::map<std::string, int> table = {{"b", 2}, {"a", 1}};
  std::variant<int, std::string> choice = "v";
  lang::Color color{7};
  int unknown = run_time();
  std::vector<int> sized = std::vector<int>(3);
};

#include "extension.hpp"

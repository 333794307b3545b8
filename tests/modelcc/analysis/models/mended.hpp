// mistakes.hpp with each mistake mended, line for line.
#pragma once
#include <modelcc/annotations.hpp>

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// clang-format off
inline std::size_t first_byte(std::string_view rest) { return rest.empty() ? 0 : 1; }
inline std::optional<int> length_of(std::string_view text) { return static_cast<int>(text.size()); }

struct Plain { int number; };
struct Named { [[modelcc::id]] std::string name; };
struct Undefined;
struct [[modelcc::ignore]] Cache {};
struct Pinned { Pinned() = default; Pinned(Pinned&&) = delete; int number; };
struct Unread { [[modelcc::id]] int number; };
class Shy { friend struct modelcc::Access; Shy() = default; };
enum class Nothing {};
enum class Side { left, right };

struct [[modelcc::root]] Types {
  Named named;
  [[modelcc::ignore]] void* data;
  int fixed = 1;
  int bits;
  std::optional<std::unique_ptr<int>> boxed;
  std::set<int> addresses;
  std::variant<int, std::variant<char, bool>> nested;
  std::optional<std::variant<int>> vacant;
  std::vector<std::variant<int, Shy>> shy;
  std::shared_ptr<Plain> undefined;
  [[modelcc::ignore]] Cache cache;
  std::unique_ptr<Pinned> pinned;
  Side nothing;
  modelcc::Span spans;
  [[modelcc::reference]] const Named* unmarked;
  [[modelcc::reference]] Named* anonymous;
  [[modelcc::reference]] std::set<Named*> keys;
  [[modelcc::reference]] Unread* dangling; Unread definition;

 private:
  int secret_ = 0; friend struct modelcc::Access;
};

struct [[modelcc::root]] MemberAttributes {
  [[modelcc::separator(",")]] std::vector<int> separated;
  [[modelcc::multiplicity(1)]] std::optional<std::vector<int>> counted;
  [[modelcc::multiplicity(2)]] std::vector<int> pair;
  [[modelcc::multiplicity(2, 3)]] std::vector<int> crossed;
  [[using modelcc: trailing_separator, separator(",")]] std::vector<int> trailing;
  [[modelcc::infix("=")]] std::map<int, int> entries;
  [[modelcc::pattern("a")]] std::string patterned;
  [[modelcc::pattern("a")]] std::optional<char> either;
  [[modelcc::quoted]] std::string quoted;
  [[modelcc::unsigned_number]] double signless;
  [[modelcc::literal("x")]] bool flag;
  [[using modelcc: pattern("x"), converter(length_of)]] int measured;
  [[modelcc::identifier]] std::string both;
  [[modelcc::matcher(first_byte)]] std::string twice;
  [[modelcc::excludes_keywords]] std::string keyword;
  [[modelcc::reference]] Named* owned;
  [[modelcc::reference]] Named* key;
  [[modelcc::probability(0.5)]] std::optional<int> likely;
  [[using modelcc: optional, probability(1)]] int certain;
  [[modelcc::prefix("at")]] int span;
  [[modelcc::literal("bare")]] bool bare;
  [[modelcc::suffix("\u00ff")]] int bytes;
  [[modelcc::pattern("[a-z]")]] std::string unclosed;
  [[modelcc::prefix(regex("ab"))]] int peeking;
};

struct Holder { [[modelcc::reference]] Named* named; };
struct [[modelcc::root]] DeepId { [[modelcc::id]] std::vector<Plain> holders; };

struct [[modelcc::root]] Positions {
  int amount;
  modelcc::Span span;
  std::vector<int> items;
  [[modelcc::position(before, amount)]] int misspelt;
  [[modelcc::position(after, amount)]] int self;
  [[modelcc::position(within, items)]] int inside;
  [[modelcc::position(after, items)]] int spanned;
  [[modelcc::position(after, second)]] int first;
  [[modelcc::position(before, items)]] int second;
};
struct [[modelcc::root]] Free { int one; [[modelcc::position(before, one)]] int two; };

struct Queue { std::deque<std::unique_ptr<Plain>> waiting; };
struct [[using modelcc: root, free_order]] Queues {
  std::deque<Queue> all;
  [[modelcc::prefix("and")]] std::vector<Queue> more;
  std::vector<std::unique_ptr<Queue>> owned;
};

struct [[modelcc::root]] Shape { virtual ~Shape() = default; };
struct Circle : Shape { int radius; };
struct [[modelcc::root]] Drawing { std::unique_ptr<Shape> one; std::shared_ptr<Shape> two; };

struct [[modelcc::root]] Any { virtual ~Any() = default; };
struct Abstract : Any { virtual void run() {} };
struct Constructed : Any { explicit Constructed(int = 0); };
struct Mixin {};
struct Hidden : Any, private Mixin {};
struct Left : Mixin {};
struct Right : Mixin {};
struct Diamond : Any, Left, Right {};
struct [[using modelcc: root, skip("#.*")]] Commented : Any {};
struct [[using modelcc: excludes_keywords, pattern("a+")]] Excluding : Any {};
struct [[using modelcc: prefix("("), suffix(")")]] Grouped : Any {};
struct [[modelcc::literal("a")]] TwoTokens : Any {};
struct [[modelcc::pattern("a")]] Unmarked : Any { [[modelcc::value]] std::string text; };
struct Extra : Any { int one; int two; };
struct TwoValues : Any { [[modelcc::value]] int one; [[modelcc::ignore]] int two; };
struct ListValue : Any { [[modelcc::value]] int all; };
struct OptionalValue : Any { [[modelcc::value]] int one; };
struct [[modelcc::pattern("a")]] Overruled : Any { [[modelcc::value]] std::string text; };
struct Guarded : public Any { [[modelcc::constraint]] bool valid() const; };
struct Twice : Any { [[modelcc::probability]] double chance() const; };
struct [[modelcc::root]] Unwanted {};

struct Lower;
struct [[modelcc::precedes(Lower)]] Upper : Any {};
struct Lower : Any {};
struct [[modelcc::precedes(Twice)]] Lowest : Lower {};

struct Chain { [[modelcc::optional]] std::unique_ptr<Chain> next; };
struct Tree { Chain chain; [[modelcc::multiplicity(0, 2)]] std::vector<Tree> children; };
struct [[modelcc::root]] Forest { Tree tree; };
struct [[modelcc::root]] Sum { virtual ~Sum() = default; };
struct Add : Sum { std::unique_ptr<Sum> left, right; }; struct One : Sum {};
struct Negate : Sum { std::variant<Add, std::unique_ptr<Sum>> operand; };

enum class Sign { plus [[modelcc::literal("+")]], more [[modelcc::literal("++")]] };
enum class Case { up, DOWN };
struct [[using modelcc: root, ignore_case]] Words { Sign sign; Case letters; };

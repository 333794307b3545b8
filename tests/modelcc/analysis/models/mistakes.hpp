// Each marked line has one error for each mark, which mentions the text after it. mended.hpp is the valid twin.
#pragma once
#include <modelcc/annotations.hpp>

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <memory_resource>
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
  void* data;  //! `ignore`
  const int fixed = 1;  //! remove `const`
  int bits : 3;  //! bit-field
  std::unique_ptr<std::optional<int>> boxed;  //! around the pointer
  std::set<std::shared_ptr<int>> addresses;  //! hold the value itself
  std::variant<int, std::optional<std::variant<char, bool>>> nested;  //! wrap it in a struct
  std::variant<std::monostate, int> vacant;  //! `std::optional` instead
  std::pair<int, int> pair;  //! use a struct
  int row[2];  //! `std::array`
  std::pmr::string pooled;  //! use a `std::string`
  volatile int shaky;  //! cannot fill
  union { int whole; char letter; };  //! anonymous union
  std::vector<std::variant<Shy, int>> shy;  //! constructor of the class in it public
  std::shared_ptr<Undefined> undefined;  //! never defined
  Cache cache;  //! mark the member `ignore` too
  std::optional<Pinned> pinned;  //! cannot be moved
  Nothing nothing;  //! no enumerators
  std::vector<modelcc::Span> spans;  //! plain `modelcc::Span`
  const Named* unmarked;  //! mark it `reference`
  [[modelcc::reference]] Plain* anonymous;  //! `Plain` has no id
  [[modelcc::reference]] std::set<std::optional<Named*>> keys;  //! `std::vector`
  [[modelcc::reference]] Unread* dangling;  //! no root reads any `Unread`

 private:
  int secret_ = 0;  //! modelcc::Access
};

struct [[modelcc::root]] MemberAttributes {
  [[modelcc::separator(",")]] int separated;  //! needs a list
  [[modelcc::multiplicity(1)]] std::optional<int> counted;  //! needs a list
  [[modelcc::multiplicity(2)]] std::array<int, 2> pair;  //! length is fixed
  [[modelcc::multiplicity(3, 2)]] std::vector<int> crossed;  //! above its maximum
  [[modelcc::trailing_separator]] std::vector<int> trailing;  //! needs a separator
  [[modelcc::infix("=")]] std::vector<int> entries;  //! needs a map
  [[modelcc::pattern("a")]] Plain patterned;  //! one token
  [[modelcc::pattern("a")]] std::variant<int, char> either;  //! wrap the alternative
  [[modelcc::quoted]] std::variant<int, char> neither;  //! `std::string`
  [[modelcc::quoted]] int quoted;  //! `std::string`
  [[modelcc::unsigned_number]] std::string signless;  //! needs a number
  [[modelcc::literal("x")]] std::optional<bool> flag;  //! plain `bool`
  [[using modelcc: literal("x"), converter(length_of)]] int measured;  //! conflicts with `literal` //! plain `bool`
  [[using modelcc: identifier, quoted]] std::string both;  //! keep one
  [[using modelcc: pattern("a"), matcher(first_byte)]] std::string twice;  //! keep one
  [[modelcc::excludes_keywords]] Side keyword;  //! itself a keyword
  [[modelcc::reference]] std::unique_ptr<Named> owned;  //! raw pointer
  [[using modelcc: id, reference]] Named* key;  //! hold a reference
  [[modelcc::probability(0.5)]] int likely;  //! `optional`
  [[using modelcc: optional, probability(1.5)]] int certain;  //! from 0 to 1
  [[modelcc::prefix("at")]] modelcc::Span span;  //! reads nothing
  [[modelcc::literal("")]] bool bare;  //! empty text
  [[modelcc::suffix("\xff")]] int bytes;  //! UTF-8
  [[modelcc::pattern("[a-z")]] std::string unclosed;  //! [a-z
  [[modelcc::prefix(regex("a(?=b)"))]] int peeking;  //! matcher
};

struct Holder { [[modelcc::reference]] Named* named; };
struct [[modelcc::root]] DeepId { [[modelcc::id]] std::vector<Holder> holders; };  //! hold a reference

struct [[modelcc::root]] Positions {
  int amount;
  modelcc::Span span;
  std::vector<int> items;
  [[modelcc::position(before, amuont)]] int misspelt;  //! did you mean `amount`
  [[modelcc::position(after, self)]] int self;  //! itself
  [[modelcc::position(within, amount)]] int inside;  //! needs a list
  [[modelcc::position(after, span)]] int spanned;  //! reads nothing
  [[modelcc::position(after, second)]] int first;
  [[modelcc::position(after, first)]] int second;  //! cycle
};
struct [[using modelcc: root, free_order]] Free { int one; [[modelcc::position(before, one)]] int two; };  //! `free_order`

struct Queue { std::deque<std::unique_ptr<Plain>> waiting; };
struct [[using modelcc: root, free_order]] Queues { std::vector<Queue> all; };  //! cannot grow

struct [[modelcc::root]] Shape {};  //! virtual ~Shape() = default;
struct Circle : Shape { int radius; };
struct [[modelcc::root]] Drawing { std::unique_ptr<Shape> one; std::shared_ptr<Shape> two; };

struct [[modelcc::root]] Any { virtual ~Any() = default; };
struct Abstract : Any { virtual void run() = 0; };  //! abstract
struct Constructed : Any { explicit Constructed(int); };  //! default constructor
struct Mixin { int mixed; };
struct Hidden : Any, private Mixin {};  //! not public
class Immortal : public Any { ~Immortal() override = default; };  //! nothing can delete
struct Stacked : Any { static void* operator new(std::size_t) = delete; };  //! `operator new`
struct [[modelcc::skip("#.*")]] Commented : Any {};  //! marked `root`
struct [[modelcc::excludes_keywords]] Excluding : Any {};  //! token class
struct [[modelcc::group("(", ")")]] Grouped : Any {};  //! no subclasses
struct [[using modelcc: pattern("a"), literal("a")]] TwoTokens : Any {};  //! one token
struct [[modelcc::pattern("a")]] Unmarked : Any { std::string text; };  //! mark it `value`
struct Extra : Any { [[modelcc::value]] int one; int two; };  //! remove `value`
struct TwoValues : Any { [[modelcc::value]] int one; [[modelcc::value]] int two; };  //! one `value`
struct ListValue : Any { [[modelcc::value]] std::vector<int> all; };  //! change its type
struct OptionalValue : Any { [[using modelcc: value, optional]] int one; };  //! holds this token class
struct [[modelcc::pattern("a")]] Overruled : Any { [[using modelcc: value, quoted]] std::string text; };  //! of the class
class Guarded : public Any { [[modelcc::constraint]] bool valid() const; };  //! cannot call `valid`
struct [[modelcc::probability(0.5)]] Twice : Any { [[modelcc::probability]] double chance() const; };  //! already
struct [[using modelcc: root, ignore]] Unwanted {};  //! remove one

struct Lower;
struct [[modelcc::precedes(Lower)]] Upper : Any {};
struct Lower : Any {};
struct [[modelcc::precedes(Upper)]] Lowest : Lower {};  //! `Upper`, `Lowest`

struct Chain { std::unique_ptr<Chain> next; };  //! `optional`
struct Tree { Chain chain; [[modelcc::multiplicity(1)]] std::vector<Tree> children; };  //! matches `Tree`
struct [[modelcc::root]] Forest { Tree tree; };
struct [[modelcc::root]] Sum { virtual ~Sum() = default; };
struct Add : Sum { std::unique_ptr<Sum> left, right; };  //! an alternative that ends
struct Negate : Sum { std::variant<Add, std::unique_ptr<Sum>> operand; };

enum class Sign { plus [[modelcc::literal("+")]], more [[modelcc::literal("+")]] };  //! both spelled
enum class Case { up, UP };  //! `ignore_case`
struct [[using modelcc: root, ignore_case]] Words { Sign sign; Case letters; };

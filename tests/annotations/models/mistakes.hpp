// Each line that ends in a comment with `!` has one error, whose message holds the comment's text.
#pragma once
#include <modelcc/annotations.hpp>

#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <unordered_set>
#include <variant>

int wrong_matcher(int);
std::optional<int> read_int(std::string_view);
int write_int(int);

[[modelcc::root]] struct Before {};  //! write it on a class, as in 'struct [[modelcc::root]] Name'
struct After [[modelcc::root]] {};   //! 'root' is misplaced
struct Behind {} [[modelcc::root]];  //! 'root' is misplaced
namespace [[modelcc::root]] space {}  //! cannot stand on a namespace
enum class [[modelcc::root]] Kind {  //! cannot stand on an enum
  a [[modelcc::prefix("a")]],        //! cannot stand on an enumerator
};
using Alias [[modelcc::root]] = int;     //! cannot stand on an alias
[[modelcc::constraint]] bool free_one();  //! cannot stand on a function
[[modelcc::value]] extern int variable;  //! cannot stand on a variable
union [[modelcc::root]] Union {};        //! cannot stand on a union
inline void body() { [[modelcc::id]] int local; }  //! 'id' is misplaced

struct [[modelcc::rot]] Misspelt {};                  //! unknown attribute 'rot'; did you mean 'root'?
struct [[modelcc::priority("1")]] Quoted {};          //! expected a whole number
struct [[modelcc::priority(1.5)]] Real {};            //! expected a whole number
struct [[modelcc::associativity(lfet)]] Word {};      //! expected left, right or none; did you mean 'left'?
struct [[modelcc::precedes(Quotd)]] Unknown {};       //! did you mean 'Quoted'?
struct [[modelcc::precedes(int)]] NoClass {};         //! expected the name of a class
struct [[modelcc::group("(")]] Half {};               //! takes 2 arguments
struct [[modelcc::identifier]] Bare {};               //! takes 1 argument
struct [[modelcc::skip(matcher(wrong_matcher))]] Skips {};  //! std::size_t wrong_matcher(std::string_view rest)

template <class T>
struct Twice {
  [[modelcc::pattern(1)]] T value;  //! expected a string
};

class Outer {
  struct Private {};  //! add 'friend struct modelcc::Access;'
  static std::size_t match(std::string_view);

 public:
  Private shown;
  [[modelcc::matcher(match)]] int hidden;  //! it is not public
};

struct [[modelcc::root]] Top { int x; };
struct Left : Top {};
struct Right : Top {};
struct Diamond : Left, Right {};  //! inherits 'Top' twice
struct SharedLeft : virtual Top {};
struct SharedRight : virtual Top {};
struct SharedDiamond : SharedLeft, SharedRight {};

struct Checked { [[modelcc::constraint]] bool holds() const; };
struct CheckedToo : Checked {};
struct CheckedAlso : Checked {};
struct CheckedTwice : Top, CheckedToo, CheckedAlso {};  //! inherits 'Checked' twice

namespace {
struct Local : Top {};  //! give the namespace a name
struct Tag {};
}
template <class T> struct Tagged {};  //! depends on an unnamed namespace

struct Unordered { int x; };
struct Ordered { int x; auto operator<=>(const Ordered&) const = default; };
struct Edge { [[modelcc::reference]] Top* to; auto operator<=>(const Edge&) const = default; };
struct ByX { template <class T> bool operator()(const T&, const T&) const; };
struct [[modelcc::root]] Keys {
  Tagged<Tag> tagged;
  std::set<Unordered> plain;                                   //! has no 'operator<'
  std::map<std::variant<int, Unordered>, int> within;          //! has no 'operator<'
  std::unordered_set<Ordered> hashed;                          //! specialise 'std::hash'
  std::unordered_set<Unordered, std::hash<int>> equal;         //! has no 'operator=='
  std::set<int, bool (*)(int, int)> by_function;               //! use a class
  std::set<Edge> edges;                                        //! compares its references
  [[modelcc::reference]] std::set<Top*, ByX> tops;             //! cannot look at them
  std::set<Unordered, ByX> by_class;
  std::map<std::optional<Ordered>, Unordered, std::greater<>> fine;
};

struct [[gnu::packed]] Packed : Top {
  char first;
  int second;  //! remove the packing
};
class Befriended {
  friend struct modelcc::Access;
  struct [[modelcc::root]] Start {};  //! make it public
};

class Opaque {
  struct Detail {} detail;
};
std::optional<Opaque> read_opaque(std::string_view);

struct [[modelcc::root]] Root {
  [[modelcc::converter(read_opaque)]] Opaque opaque;
  [[modelcc::prefix("("), suffix(")")]] int forgotten;  //! write 'modelcc::suffix'
  [[modelc::optional]] int slipped;                     //! write 'modelcc::optional'
  [[maybe_unused, other::optional]] int foreign;
  Twice<int> one;
  Twice<long> two;
  Outer outer;
  [[using modelcc: optional, prefx("x")]] int kept;  //! did you mean 'prefix'?
  [[modelcc::root]] int a;                           //! cannot stand on a data member
  [[modelcc::id]] static int b;                      //! cannot stand on a static member
  int [[modelcc::id]] c;                             //! 'id' is misplaced
  [[modelcc::id, modelcc::id]] int d;                //! 'id' is repeated
  [[modelcc::optional(1)]] int e;                    //! takes no arguments
  [[modelcc::prefix]] int f;                         //! write 'prefix("let")'
  [[modelcc::prefix("")]] int g;                     //! cannot be empty
  [[modelcc::prefix(let)]] int h;                    //! expected "text", regex("re") or line_end
  [[modelcc::prefix("a",)]] int i;                   //! extra comma
  [[modelcc::prefix('a')]] int j;                    //! expected "text"
  [[modelcc::prefix("a" 1)]] int k;                  //! expected "text"
  [[modelcc::multiplicity(-1)]] int l;               //! from 0
  [[modelcc::position(before, a, extra)]] int m;     //! third argument
  [[modelcc::converter(read_int)]] long n;           //! std::optional<long> read_int(std::string_view)
  [[modelcc::converter(read_int, write_int)]] int o;  //! std::string write_int(const int&)
  [[modelcc::converter(read_itn)]] int p;            //! did you mean 'read_int'?
  [[modelcc::matcher(match)]] int q;                 //! free or static function
  [[modelcc::pattern(L"wide")]] int r;               //! remove its prefix
  std::size_t match(std::string_view);
  [[modelcc::constraint]] bool changes();           //! 'bool changes() const'
  [[modelcc::setup]] void takes(int);               //! 'void takes()'
  [[modelcc::probability(0.5)]] double odds() const;  //! takes no arguments
  [[modelcc::setup]] static void shared();          //! cannot stand on a static method
  bool late() const [[modelcc::constraint]];        //! 'constraint' is misplaced
};

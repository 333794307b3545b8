// Variants, maps, sets, arrays, shared pointers, templates and concrete bases.
#pragma once
#include <modelcc/annotations.hpp>

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace containers {

struct List;
using Item = std::variant<bool, long, std::shared_ptr<List>>;
struct List {
  [[using modelcc: prefix("["), separator(","), trailing_separator, suffix("]")]] std::deque<Item> items;
};
template <class T>
struct [[modelcc::infix("..")]] Range { T from, to; };
struct [[modelcc::root]] Bag {
  [[using modelcc: prefix("{"), infix("="), separator(";"), suffix("}")]] std::map<std::string, Item> entries;
  [[using modelcc: optional, prefix("tags"), separator("|")]] std::set<int> tags;
  [[modelcc::prefix("at")]] std::optional<std::array<int, 3>> at;
  [[modelcc::prefix("in")]] std::optional<Range<int>> range;
};

//> root Bag
//> "{b = true; a = [1, [], [2,],]}" => Bag([["a", List([1, List([]), List([2])])], ["b", true]], [], null, null)
//> "{} tags 3|1 at 1 2 -3 in 1..5"  => Bag([], [1, 3], [1, 2, -3], Range(1, 5))
//> "{a = [,]}"      => error syntax 1:7
//> "{a = 1; a = 2}" => error duplicate 1:9
//> "{} tags 1|1"    => error duplicate 1:11
//> "{} at 1 2"      => error syntax

struct [[using modelcc: concrete, prefix("animal"), separator(",")]] Animal {
  virtual ~Animal() = default;
  std::string name;
};
struct Dog : Animal { [[modelcc::prefix("breed")]] std::string breed; };
struct [[modelcc::prefix("cat")]] Cat : Animal {};
struct [[modelcc::ignore]] TestDouble : Animal {};
struct [[modelcc::root]] Zoo { std::vector<std::unique_ptr<Animal>> animals; };

//> root Zoo
//> "animal Bo, animal Rex breed pug, cat Tom" => Zoo([Animal("Bo"), Dog("Rex", "pug"), Cat("Tom")])

struct [[modelcc::root]] Scalars { std::vector<std::variant<bool, long, double, std::string>> values; };

//> root Scalars
//> "true 2 2.5 truest \"true\"" => Scalars([true, 2, 2.5, "truest", "true"])

}  // namespace containers

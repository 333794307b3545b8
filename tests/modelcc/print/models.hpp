// Small languages in which the plainest text is often the wrong one.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace terms {

struct [[using modelcc: root, group("(", ")"), skip("--.*")]] Term {
  virtual ~Term() = default;
};
using Ptr = std::unique_ptr<Term>;

struct Leaf : Term {
  int value = 0;
};
struct Pair : Term {
  Ptr left, right;
};
struct Single : Term {
  Ptr operand;
};
struct [[using modelcc: infix("^"), priority(1), associativity(right)]] Power : Pair {};
struct [[using modelcc: prefix("-"), priority(2)]] Minus : Single {};
struct [[using modelcc: infix("*"), priority(3), associativity(left)]] Times : Pair {};
struct [[using modelcc: infix("<"), priority(5), associativity(none)]] Less : Pair {};
struct [[using modelcc: suffix("?"), priority(6)]] Query : Single {};
struct [[using modelcc: prefix("not"), priority(7)]] Not : Single {};
struct [[modelcc::infix("&")]] Undecided : Pair {};
struct [[modelcc::priority(4)]] Sum : Term {
  [[using modelcc: separator("+"), multiplicity(2)]] std::vector<Ptr> terms;
};
struct [[modelcc::ignore]] Stranger : Term {};

}  // namespace terms

namespace branches {

struct [[using modelcc: root, group("{", "}")]] Step {
  virtual ~Step() = default;
};
struct [[modelcc::literal("x")]] Act : Step {};
struct Branch : Step {
  std::unique_ptr<Step> then;
  [[using modelcc: optional, prefix("else")]] std::unique_ptr<Step> otherwise;
};
struct [[using modelcc: prefix("eager"), composition(eager)]] Eager : Branch {};
struct [[using modelcc: prefix("lazy"), composition(lazy)]] Lazy : Branch {};
struct [[modelcc::prefix("if")]] Plain : Branch {};

}  // namespace branches

namespace calls {

struct [[modelcc::group("(", ")")]] Value {
  virtual ~Value() = default;
};
struct Name : Value {
  std::string text;
};
struct [[using modelcc: literal("nil"), precedes(Name)]] Nil : Value {};
struct [[using modelcc: prefix("-"), priority(1)]] Negation : Value {
  std::unique_ptr<Value> operand;
};
struct [[using modelcc: infix("-"), priority(2), associativity(left)]] Difference : Value {
  std::unique_ptr<Value> left, right;
};
struct [[using modelcc: root, prefix("["), suffix("]")]] Row {
  std::vector<std::unique_ptr<Value>> values;
};

}  // namespace calls

namespace data {

inline std::optional<int> read_percent(std::string_view text) { return std::stoi(std::string(text)); }
inline std::string write_percent(const int& value) { return std::to_string(value) + '%'; }

enum class Colour { red, green };

struct [[using modelcc: root, free_order, infix(","), prefix("{"), suffix("}")]] Numbers {
  [[using modelcc: prefix("hex"), pattern("0x[0-9A-F]{4}")]] std::optional<std::uint16_t> hex;
  [[using modelcc: prefix("bits"), pattern("0b[01]{4}(_[01]{4})*")]] std::optional<unsigned> bits;
  [[using modelcc: prefix("zone"), pattern("[+-][0-9]{2}")]] std::optional<int> zone;
  [[using modelcc: prefix("price"), pattern(R"([0-9]+\.[0-9]{2})")]] std::optional<double> price;
  [[using modelcc: prefix("mass"), pattern(R"([0-9]\.[0-9]+E[+-][0-9]{2})")]] std::optional<double> mass;
  [[using modelcc: prefix("size"), unsigned_number]] std::optional<float> size;
  [[using modelcc: prefix("share"), pattern("[0-9]+%"),
    converter(read_percent, write_percent)]] std::optional<int> share;
  [[using modelcc: optional, prefix("colour")]] Colour colour = Colour::green;
  [[modelcc::prefix("limit")]] std::optional<int> limit = 9;
};

struct [[modelcc::root]] Scalars {
  std::vector<std::variant<bool, Colour, long, double, std::string>> values;
};

struct [[modelcc::root]] Padded {
  [[modelcc::optional]] unsigned first = 1;
  [[modelcc::optional]] unsigned second = 2;
};

struct [[using modelcc: root, excludes_keywords]] Guest {
  [[using modelcc: prefix("guest"), identifier]] std::string name;
  [[using modelcc: prefix("of"), pattern("[^;]*"), suffix(";")]] std::string host;
  [[using modelcc: separator(","), multiplicity(0, 2)]] std::set<int> rooms;
  static inline int setups = 0;

  [[modelcc::constraint("nobody is their own guest")]] bool is_sound() const { return name != host; }
  [[modelcc::setup]] void count() { ++setups; }
};

struct Setting {
  [[modelcc::suffix("=")]] std::string key;
  [[modelcc::suffix(line_end)]] std::vector<int> values;
};
struct [[using modelcc: prefix("section"), suffix("end", line_end)]] Section {
  [[modelcc::suffix(line_end)]] std::string name;
  std::vector<Setting> settings;
};
struct [[using modelcc: root, skip("#.*"), excludes_keywords]] Lines {
  std::vector<Section> sections;
};

}  // namespace data

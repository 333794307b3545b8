// Matchers, converters, constraints and setup methods.
#pragma once
#include <modelcc/annotations.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace user_code {

inline std::size_t balanced(std::string_view rest) {
  if (!rest.starts_with('{')) return 0;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] == '{') ++depth;
    if (rest[i] == '}' && --depth == 0) return i + 1;
  }
  return 0;
}
inline std::optional<int> read_minutes(std::string_view text) {
  const int hours = std::stoi(std::string(text.substr(0, 2)));
  const int minutes = std::stoi(std::string(text.substr(3)));
  if (hours > 23 || minutes > 59) return std::nullopt;
  return hours * 60 + minutes;
}
inline std::string write_minutes(const int& total) {
  const auto two = [](int n) { return (n < 10 ? "0" : "") + std::to_string(n); };
  return two(total / 60) + ":" + two(total % 60);
}

struct [[using modelcc: root, prefix("at")]] Job {
  [[using modelcc: pattern(R"(\d\d:\d\d)"), converter(read_minutes, write_minutes)]] int start;
  [[modelcc::matcher(balanced)]] std::string script;
};

//> root Job
//> "at 01:30 { a { b } c }" => Job(90, "{ a { b } c }")
//> "at 25:00 {}"    => error value 1:4
//> "at 01:30 { { }" => error syntax 1:10

struct [[using modelcc: root, prefix("("), suffix(")")]] Tree {
  std::vector<Tree> children;
  [[using modelcc: optional, prefix("=")]] int size = 0;
  [[modelcc::setup]] void measure() {
    size = 1;
    for (const Tree& child : children) size += child.size;
  }
};

//> root Tree
//> "(() (()))" => Tree([Tree([], 1), Tree([Tree([], 1)], 2)], 4)

// A constraint sees only the winners of the preferences inside its object.
struct [[modelcc::root]] Measure {
  std::variant<long, double> amount;
  [[modelcc::constraint]] bool is_real() const { return std::holds_alternative<double>(amount); }
};

//> root Measure
//> "2.5" => Measure(2.5)
//> "2"   => error constraint 1:1

}  // namespace user_code

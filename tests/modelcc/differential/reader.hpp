// The judge of the engines: sections 2 to 7 of the contract, done by trying everything.
#pragma once

#include <map>

#include "tests/modelcc/differential/sketch.hpp"

namespace differential {

// A reading, written out. An object is `Class@begin-end(members)`, a list `[elements]`, a leaf `'value'@begin-end`, a
// reference `&` and its target without members, and an absent member `_`. A variant's alternative starts with its
// number. What has no text has no place.
struct Reading {
  std::string shown;
  double probability = 1;

  auto operator<=>(const Reading&) const = default;
};

inline std::string show_place(std::size_t begin, std::size_t end) {
  return begin == end ? "" : "@" + std::to_string(begin) + "-" + std::to_string(end);
}

struct Verdict {
  std::vector<Reading> readings;
  std::map<std::string, int> rules;  // how often each discarded a reading of some part of the text
};

// Nothing if the text has too many readings to list, or if the contract does not say which they are.
std::optional<Verdict> read_by_brute_force(const Sketch& sketch, const std::string& text);

}  // namespace differential

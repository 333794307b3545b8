// A contender turns text into a tree, or throws. Two NULs follow the text, which some peers rely on.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>

namespace benchmarks {

struct Contender {
  // What is timed: building the tree and destroying it.
  std::function<void(std::string_view)> run;
  // Equal for contenders that build equal trees.
  std::function<std::uint64_t(std::string_view)> checksum;
};

inline std::map<std::string, Contender>& contenders() {
  static std::map<std::string, Contender> all;
  return all;
}

// A constant of this type enters a contender under a name such as "json/pegtl".
struct Entry {
  template <class Parse, class Checksum>
  Entry(const std::string& name, const Parse& parse, const Checksum& checksum) {
    const auto run = [parse = parse](std::string_view text) {
      auto tree = parse(text);
      asm volatile("" : : "r"(&tree) : "memory");
    };
    contenders()[name] = {
        run, [parse = parse, checksum = checksum](std::string_view text) { return checksum(parse(text)); }};
  }
};

}  // namespace benchmarks

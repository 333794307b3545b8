// The ways in which a text may depart from the plainest one for its tree.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "modelcc/runtime/print/script.hpp"

namespace modelcc::detail::printing {

// Option 0 of each is the plain one.
enum class Aspect : std::uint32_t {
  brackets,  // option n is the nth group of the object's class
  spelling,  // of a token
  stated,    // a member is written although it has its default value
  trailing,  // a list ends in a separator
  order,     // of an object's members
  spacing,   // a space keeps a token of one type from being the start of another
};

struct Site {
  Aspect aspect{};
  std::uint32_t subject = 0;  // a value; for spacing, the two token types
  std::uint32_t context = no_index;

  auto operator<=>(const Site&) const = default;
};

inline Site site_of(Aspect aspect, const Node& node) { return {aspect, raw(node.value), raw(node.via)}; }

// A departure that may be needless. Those of one kind are likely to be all needed, or none.
struct Liberty {
  std::array<std::uint32_t, 4> kind{};
  Site site;

  auto operator<=>(const Liberty&) const = default;
};

struct Choices {
  std::map<Site, std::uint32_t> options;
  bool is_careful = false;  // avoid any token that could also be another

  std::uint32_t option(Site site, std::uint32_t otherwise = 0) const {
    const auto found = options.find(site);
    return found != options.end() ? found->second : otherwise;
  }
};

}  // namespace modelcc::detail::printing

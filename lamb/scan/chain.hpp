// Takes a step again and again, such as skipping a comment, until it leads no further.
//
// Chains that meet stay together, so they enter the next stretch of text at the same place. A chain that remembers
// stores its end under each such place, and stops at the first one that is stored already.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

class Chain {
 public:
  static constexpr std::uint32_t stretch = 32;

  // `step` gives the next place, or the same one at the end. It is the same function at each call.
  template <class Step>
  std::uint32_t follow(std::uint32_t from, bool remember, Step step) {
    if (from == latest_from_ || from == latest_end_) return latest_end_;
    trail_.clear();
    std::uint32_t at = from;
    for (std::uint32_t next = step(at); next != at; next = step(at)) {
      const bool crosses = next / stretch != at / stretch;
      at = next;
      if (!remember || !crosses) continue;
      if (const auto found = ends_.find(at); found != ends_.end()) {
        at = found->second;
        break;
      }
      trail_.push_back(at);
    }
    if (trail_.size() > 1) {
      for (const std::uint32_t place : trail_) ends_.emplace(place, at);
    }
    latest_from_ = from;
    latest_end_ = at;
    return at;
  }

 private:
  std::unordered_map<std::uint32_t, std::uint32_t> ends_;
  std::vector<std::uint32_t> trail_;
  // Line ends are asked for twice in a row: whether they trail the input, and then as a token.
  std::uint32_t latest_from_ = no_index;
  std::uint32_t latest_end_ = no_index;
};

}  // namespace modelcc::lamb::detail

// The longest match of every pattern of an automaton, from one pass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

// Serves one automaton and one text. Its answers are those of the latest scan.
class LongestMatches {
 public:
  LongestMatches(const Automaton& automaton, std::string_view text)
      : automaton_(automaton), text_(text), ends_(automaton.label_count, no_index) {}

  // Returns the number of bytes read. Over all scans that `remember`, that is linear in the text.
  std::size_t scan(std::uint32_t at, bool remember);

  View<std::uint32_t> labels() const { return labels_; }                 // that match, in no particular order
  std::uint32_t end(std::uint32_t label) const { return ends_[label]; }  // no_index if it does not match
  std::uint32_t stop() const { return stop_; }                           // where the automaton died

 private:
  struct Accepted {
    std::uint32_t label;
    std::uint32_t end;
  };

  // How a scan ended.
  struct Ending {
    std::uint32_t stop;
    Range accepted;
  };

  void note(std::uint32_t label, std::uint32_t end);
  bool advance(std::size_t limit);
  bool recall();
  void memorize();

  Automaton automaton_;
  std::string_view text_;
  std::vector<std::uint32_t> ends_;
  std::vector<std::uint32_t> labels_;
  std::uint32_t state_ = start_state;
  std::uint32_t stop_ = 0;

  std::size_t spacing_ = 32;                           // of checkpoints
  std::unordered_map<std::uint64_t, Ending> endings_;  // by checkpoint and state
  std::vector<Accepted> accepted_;
  std::vector<std::uint64_t> trail_;  // the keys that this scan has passed
};

}  // namespace modelcc::lamb::detail

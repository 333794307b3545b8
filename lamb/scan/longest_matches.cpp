// Two scans that are in the same state at the same place have the same future (Reps, "Maximal-munch tokenization in
// linear time", 1998). A scan that remembers stores its ending under its state at each checkpoint that it passes, and
// stops at the first one that an earlier scan has stored. So the text between two checkpoints is read at most once for
// each state, apart from the first stretch of each scan, which ignores checkpoints so that short tokens store nothing.
//
// If the store outgrows the text, it is cleared and the checkpoints are spread out. That ends once they are further
// apart than a small multiple of the number of states.
#include "lamb/scan/longest_matches.hpp"

#include "modelcc/lamb/detail/byte_run.hpp"

namespace modelcc::lamb::detail {

std::size_t LongestMatches::scan(std::uint32_t at, bool remember) {
  for (const std::uint32_t label : labels_) ends_[label] = no_index;
  labels_.clear();
  trail_.clear();
  state_ = start_state;
  stop_ = at;
  std::size_t limit = remember ? (at / spacing_ + 2) * spacing_ : text_.size();
  while (limit < text_.size() && advance(limit)) {
    if (recall()) {
      memorize();
      return limit - at;
    }
    limit += spacing_;
  }
  if (limit >= text_.size()) advance(text_.size());
  memorize();
  return stop_ - at;
}

void LongestMatches::note(std::uint32_t label, std::uint32_t end) {
  if (ends_[label] == no_index) labels_.push_back(label);
  ends_[label] = end;
}

// False if the automaton dies before the limit.
bool LongestMatches::advance(std::size_t limit) {
  std::uint32_t state = state_;
  std::uint32_t at = stop_;
  for (;; ++at) {
    const State& current = automaton_.states[state];
    if (current.loop != State::no_loop && current.loop != State::gives_up) {
      at = static_cast<std::uint32_t>(run_end(&automaton_.loops[current.loop - 1], text_.data(), at, limit));
    }
    if (current.accepts != 0) {
      for (const std::uint32_t label : automaton_.accepted(current)) note(label, at);
    }
    if (at == limit) break;
    state = automaton_.next(current, static_cast<std::uint8_t>(text_[at]));
    if (state == dead_state) break;
  }
  state_ = state;
  stop_ = at;
  return state != dead_state;
}

// At a checkpoint: finishes the scan as an earlier one did, if there was one.
bool LongestMatches::recall() {
  const std::uint64_t key = std::uint64_t{stop_} << 32U | state_;
  const auto found = endings_.find(key);
  if (found == endings_.end()) {
    trail_.push_back(key);
    return false;
  }
  for (const Accepted& accepted : found->second.accepted.of(accepted_)) {
    if (accepted.end > stop_) note(accepted.label, accepted.end);
  }
  stop_ = found->second.stop;
  return true;
}

void LongestMatches::memorize() {
  if (trail_.empty()) return;
  if (endings_.size() > (text_.size() / 8) + 1024) {
    endings_.clear();
    accepted_.clear();
    spacing_ *= 2;
    return;
  }
  const Ending ending{stop_,
                      {static_cast<std::uint32_t>(accepted_.size()), static_cast<std::uint32_t>(labels_.size())}};
  for (const std::uint32_t label : labels_) accepted_.push_back({label, ends_[label]});
  for (const std::uint64_t key : trail_) endings_.emplace(key, ending);
}

}  // namespace modelcc::lamb::detail

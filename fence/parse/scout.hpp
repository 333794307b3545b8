// Settles most conflicts without a chart. Each of the moves is tried on a copy of the top of the stack, all in step
// with the text, building nothing. If within a few tokens only one move is still alive, no reading begins with another.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "modelcc/fence/detail/job.hpp"

namespace modelcc::fence::detail {

class Scout {
 public:
  explicit Scout(Job& job) : job_(job) {}

  // Nothing if several moves stay alive, or none. `moves` may be the lookahead's own.
  std::optional<Move> choose(StackView stack, View<Move> moves);

 private:
  static constexpr std::size_t max_height = 12;
  static constexpr std::size_t max_threads = 16;
  static constexpr std::size_t max_steps = 400;

  struct Top {
    StateId state;
    Tally tally;

    bool operator==(const Top&) const = default;
  };
  // A stack: so many entries of the real one, and some more.
  struct Thread {
    std::uint32_t first_move;
    std::uint32_t at;  // none once it has read the whole text
    std::uint32_t kept;
    std::uint32_t height;
    std::array<Top, max_height> tops;
  };
  enum class Fate { lives, dies, unknown };

  Top entry(const Thread& thread, std::uint32_t from_top) const;
  Fate make(Thread& thread, const Move& move);
  bool branch(std::size_t index, View<Move> moves);
  bool meets_rival(std::size_t index) const;
  void remove(std::size_t index) { threads_[index] = threads_[--count_]; }

  Job& job_;
  StackView stack_;
  std::array<Move, max_threads> first_moves_;
  std::array<Thread, max_threads> threads_{};
  std::size_t count_ = 0;
};

}  // namespace modelcc::fence::detail

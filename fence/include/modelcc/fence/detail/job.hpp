// What both engines work with while they read one text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "modelcc/fence/detail/budget.hpp"
#include "modelcc/fence/detail/lookahead.hpp"
#include "modelcc/fence/detail/tally.hpp"

namespace modelcc::fence::detail {

// Borrows all that it is given.
struct Job {
  Job(const Tables& grammar, const lamb::detail::Tables& lexicon, std::string_view text,
      const lamb::detail::Callbacks* callbacks, bool has_skip_matchers, Budget limits)
      : tables(grammar),
        scanner(lexicon, text, callbacks, has_skip_matchers),
        budget(limits),
        tallies(grammar, budget),
        lookahead(grammar, scanner, callbacks) {}

  const Tables& tables;
  lamb::detail::Scanner scanner;
  Budget budget;
  Tallies tallies;
  Lookahead lookahead;
};

// A symbol on the deterministic engine's stack. If it has no text, it begins at the next token boundary and ends where
// the text before it does. So the span of several entries is always from the first one's begin to the last one's end.
struct Entry {
  StateId state;  // after the symbol
  Tally tally;
  std::uint32_t begin;
  std::uint32_t end;
};

// That stack, for those who only read it. Entry 0 has the start state and no symbol.
class StackView {
 public:
  StackView() = default;
  template <class Slot>
  StackView(const Slot* slots, std::uint32_t size)
      : first_(reinterpret_cast<const std::byte*>(static_cast<const Entry*>(slots))),
        stride_(sizeof(Slot)),
        size_(size) {}

  const Entry& operator[](std::uint32_t index) const {
    return *reinterpret_cast<const Entry*>(first_ + (index * stride_));
  }
  std::uint32_t size() const { return size_; }

 private:
  const std::byte* first_ = nullptr;
  std::size_t stride_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace modelcc::fence::detail

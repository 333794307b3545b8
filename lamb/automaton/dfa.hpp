// A deterministic automaton as a plain matrix, the form in which it is built and studied.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "lamb/automaton/nfa.hpp"

namespace modelcc::lamb::detail {

inline constexpr std::uint32_t byte_count = 256;

// Its first states are dead_state and start_state.
struct Dfa {
  struct State {
    std::vector<std::uint32_t> accepts;  // labels, in ascending order
    bool in_doubt = false;               // see Node::Kind::doubt
  };

  // A class is a range of bytes that no pattern tells apart. Classes are in ascending order.
  std::array<std::uint8_t, byte_count> classes = {};
  std::vector<std::uint8_t> first_bytes;  // by class
  std::vector<State> states;
  std::vector<std::uint16_t> transitions;  // by state, then by class
  std::uint32_t label_count = 0;

  std::uint32_t class_count() const { return static_cast<std::uint32_t>(first_bytes.size()); }
  std::uint32_t state_count() const { return static_cast<std::uint32_t>(states.size()); }
  View<std::uint16_t> row(std::size_t state) const { return {&transitions[state * class_count()], class_count()}; }
  std::uint32_t next(std::size_t state, std::size_t byte) const { return row(state)[classes[byte]]; }
};

// Throws Explosion.
Dfa determinize(const Nfa& nfa);

}  // namespace modelcc::lamb::detail

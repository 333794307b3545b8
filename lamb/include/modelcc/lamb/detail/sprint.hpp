// The token automaton again, laid out for speed: one look-up for each step, and one for a whole run of bytes that loop.
// It has only the states that ASCII reaches, and gives up on anything unusual, which the scanner then reads afresh.
#pragma once

#include <cstddef>
#include <cstdint>

#include "modelcc/lamb/detail/byte_run.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

struct Glance {
  std::uint32_t outcome;  // see Tables::sure and Tables::unsure
  std::uint32_t end;      // of the sure tokens, if there are any
};

// A word of Tables::steps: what follows from a byte.
struct Step {
  enum Kind : std::uint32_t {
    ends_before,  // the outcome is the subject
    ends_after,   // the same, with the byte
    goes_on,      // the subject is the row to go on in
    loops,        // the same, after a run of the bytes in a set
    gives_up,
    is_blank,
  };
  static constexpr std::uint32_t kind_bits = 4;  // sets lie at multiples of 16
  static constexpr std::uint32_t subject_shift = 16;
  static constexpr std::uint32_t limit = 1U << subject_shift;

  // The first two rows go by byte, the others by class.
  static constexpr std::uint32_t after_token = 0;  // where skipped text may begin
  static constexpr std::uint32_t at_boundary = 256;

  static constexpr std::uint32_t of(Kind kind, std::uint32_t subject = 0, std::uint32_t set = 0) {
    return subject << subject_shift | set | kind;
  }
  static constexpr std::uint32_t kind(std::uint32_t step) { return step & ((1U << kind_bits) - 1); }
  static constexpr std::uint32_t set(std::uint32_t step) { return step & (limit - (1U << kind_bits)); }
};

// A few pointers, which a parser's loop can keep in registers.
struct Sprint {
  const char* text;
  std::size_t size;
  std::size_t room;  // a token that ends before this has two more bytes after it; 0 turns `after` off
  const std::uint32_t* steps;
  const std::uint8_t* classes;
  const std::uint8_t* sets;  // the blanks come first

  std::uint8_t byte(std::size_t at) const { return static_cast<std::uint8_t>(text[at]); }

  // These two return false if they give up. `at` is inside the text.
  [[gnu::always_inline]] bool from(std::size_t at, std::uint32_t step, Glance& glance) const {
    while (Step::kind(step) > Step::ends_after) {
      ++at;
      if (Step::kind(step) != Step::goes_on) {
        if (Step::kind(step) != Step::loops) [[unlikely]] {
          return false;
        }
        at = run_end(sets + Step::set(step), text, at, size);
      }
      if (at == size) [[unlikely]] {
        return false;
      }
      step = steps[(step >> Step::subject_shift) + classes[byte(at)]];
    }
    glance = {step >> Step::subject_shift, static_cast<std::uint32_t>(at + Step::kind(step))};
    return true;
  }

  // Moves `at` from the end of a token over blanks, and glances there.
  [[gnu::always_inline]] bool after(std::size_t& at, Glance& glance) const {
    if (at >= room) [[unlikely]] {
      return false;
    }
    std::uint32_t step = steps[byte(at)];
    if (step == Step::is_blank) {
      step = steps[byte(++at)];
      if (step == Step::is_blank) {
        at = run_end(sets, text, at, size - 1);
        step = steps[byte(at)];
      }
    }
    return from(at, step, glance);
  }
};

}  // namespace modelcc::lamb::detail

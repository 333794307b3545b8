// Counts what occurs in an object while it is read, so that bounds and free order need no larger grammar.
#pragma once

#include <cstdint>
#include <memory>

#include "modelcc/fence/detail/budget.hpp"
#include "modelcc/fence/detail/tables.hpp"

namespace modelcc::fence::detail {

// The values of all the counters of one object. Equal values have equal tallies; all zero is 0.
enum class Tally : std::uint32_t {};

struct Breach {
  TallyStep step;
  std::uint32_t counter = 0;  // in Tables::counters
};

class Tallies {
 public:
  Tallies(const Tables& tables, Budget& budget);
  ~Tallies();

  // Takes `tally` from that of a production's first item to the production's own. False if a step fails.
  bool advance(const Traits& traits, Tally& tally) {
    if (!traits.has(Traits::carries_tally)) tally = {};
    return traits.tally_steps.count == 0 || take_steps(traits, tally);
  }

  // The step that failed last.
  const Breach& breach() const { return breach_; }

 private:
  struct Register;

  bool take_steps(const Traits& traits, Tally& tally);

  const Tables& tables_;
  Budget& budget_;
  Breach breach_;
  std::unique_ptr<Register> register_;  // numbers the values that do not fit a tally
};

}  // namespace modelcc::fence::detail

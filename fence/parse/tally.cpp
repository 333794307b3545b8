#include "modelcc/fence/detail/tally.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <unordered_map>
#include <vector>

namespace modelcc::fence::detail {
namespace {

// Counting stops where more makes no difference, so that readings can share their nodes.
std::uint32_t ceiling(const Counter& counter) {
  return counter.maximum != no_index ? counter.maximum : std::max(counter.minimum, 1U);
}

std::uint32_t width(const Counter& counter) { return static_cast<std::uint32_t>(std::bit_width(ceiling(counter))); }

template <class Values>
bool take(const TallyStep& step, View<Counter> counters, Values& values, std::uint32_t& failed) {
  failed = step.counter;
  switch (step.kind) {
    case TallyStep::Kind::add:
      if (values[failed] == counters[failed].maximum) return false;
      if (values[failed] < ceiling(counters[failed])) ++values[failed];
      return true;
    case TallyStep::Kind::require:
      return values[failed] != 0;
    case TallyStep::Kind::forbid:
      return values[failed] == 0;
    case TallyStep::Kind::close:
      break;
  }
  for (failed = 0; failed < counters.size(); ++failed) {
    const bool excused = values[failed] == 0 && counters[failed].optional != 0;
    if (values[failed] < counters[failed].minimum && !excused) return false;
  }
  std::fill_n(values.begin(), counters.size(), 0);
  return true;
}

}  // namespace

struct Tallies::Register {
  explicit Register(Budget& budget) : claim(budget) {}

  Claim claim;
  std::unordered_map<std::u32string, Tally> tallies;
  std::vector<const std::u32string*> values{nullptr};
  std::u32string scratch;
};

Tallies::Tallies(const Tables& tables, Budget& budget) : tables_(tables), budget_(budget) {}
Tallies::~Tallies() = default;

bool Tallies::take_steps(const Traits& traits, Tally& tally) {
  const View<Counter> counters = traits.counters.of(tables_.counters);
  if (!register_) register_ = std::make_unique<Register>(budget_);
  std::u32string& values = register_->scratch;
  values.assign(counters.size(), 0);

  // Where the counters fit 32 bits together, the tally is those bits.
  std::uint32_t bits = 0;
  for (const Counter& counter : counters) bits += width(counter);
  const bool packed = bits <= 32;
  std::uint64_t word = raw(tally);
  for (std::size_t i = 0; packed && word != 0; word >>= width(counters[i++])) {
    values[i] = static_cast<char32_t>(word & ((std::uint64_t{1} << width(counters[i])) - 1));
  }
  if (!packed && tally != Tally{}) values = *register_->values[raw(tally)];

  for (const TallyStep& step : traits.tally_steps.of(tables_.tally_steps)) {
    std::uint32_t failed = 0;
    if (!take(step, counters, values, failed)) {
      breach_ = {step, traits.counters.first + failed};
      return false;
    }
  }

  word = 0;
  for (std::size_t i = counters.size(); packed && i-- > 0;) word = word << width(counters[i]) | values[i];
  tally = static_cast<Tally>(word);
  if (packed || values.find_first_not_of(U'\0') == std::u32string::npos) return true;
  const auto [entry, added] = register_->tallies.try_emplace(values, next_index<Tally>(register_->values));
  if (added) {
    register_->values.push_back(&entry->first);
    register_->claim.add(sizeof(*entry) + (sizeof(char32_t) * values.size()));
  }
  tally = entry->second;
  return true;
}

}  // namespace modelcc::fence::detail

#include "lamb/automaton/sprint.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <vector>

#include "lamb/automaton/pack.hpp"
#include "modelcc/lamb/detail/sprint.hpp"

namespace modelcc::lamb::detail {
namespace {

using modelcc::detail::append;

constexpr std::uint32_t ascii_count = 0x80;

// Well-formed UTF-8 beyond ASCII: the first byte, the second, and how many follow those.
struct Sequences {
  std::uint8_t first_from;
  std::uint8_t first_to;
  std::uint8_t second_from;
  std::uint8_t second_to;
  std::uint8_t more;
};
constexpr std::array<Sequences, 8> well_formed{{{0xC2, 0xDF, 0x80, 0xBF, 0},
                                                {0xE0, 0xE0, 0xA0, 0xBF, 1},
                                                {0xE1, 0xEC, 0x80, 0xBF, 1},
                                                {0xED, 0xED, 0x80, 0x9F, 1},
                                                {0xEE, 0xEF, 0x80, 0xBF, 1},
                                                {0xF0, 0xF0, 0x90, 0xBF, 2},
                                                {0xF1, 0xF3, 0x80, 0xBF, 2},
                                                {0xF4, 0xF4, 0x80, 0x8F, 2}}};

class SprintWriter {
 public:
  explicit SprintWriter(TablesOf<Store>& tables) : tables_(tables), automaton_(tables.tokens) {}

  void run() {
    number_classes();
    tables_.sets = tables_.blanks;
    tables_.steps.resize(Step::at_boundary + byte_count);
    for (std::uint32_t byte = 0; byte < byte_count; ++byte) {
      const std::uint32_t step = tables_.steps[Step::at_boundary + byte] = opening(byte);
      const std::uint8_t gap = tables_.gaps[byte];
      tables_.steps[Step::after_token + byte] =
          gap == Gap::none ? step : Step::of(gap == Gap::blank ? Step::is_blank : Step::gives_up);
    }
    // Breadth first, so that if there is not room for all, the longest tokens lose.
    for (std::size_t i = 0; i < rows_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows meanwhile
      const auto [state, passes_unicode] = rows_[i];
      for (const std::uint8_t byte : first_bytes_) tables_.steps.push_back(step_on(state, byte));
      tables_.steps.push_back(passes_unicode ? entered(state) : Step::of(Step::gives_up));
    }
  }

 private:
  struct Row {
    std::uint32_t state;
    bool passes_unicode;
  };

  // The last class is all that is not ASCII.
  void number_classes() {
    std::map<std::uint8_t, std::uint8_t> numbers;
    for (std::uint8_t byte = 0; byte < ascii_count; ++byte) {
      const auto [number, is_new] = numbers.try_emplace(automaton_.classes[byte], numbers.size());
      if (is_new) first_bytes_.push_back(byte);
      tables_.step_classes.push_back(number->second);
    }
    tables_.step_classes.resize(byte_count, static_cast<std::uint8_t>(numbers.size()));
  }

  std::uint32_t opening(std::uint32_t byte) {
    const std::uint32_t opening = tables_.openings[byte];
    if (opening > Tables::opening_state_mask) return Step::of(Step::ends_after, opening >> Tables::opening_shift);
    return byte >= ascii_count || byte == tables_.point ? Step::of(Step::gives_up) : entered(opening);
  }

  std::uint32_t step_on(std::uint32_t state, std::uint8_t byte) {
    const std::uint32_t next = automaton_.next(automaton_.states[state], byte);
    return next == dead_state ? Step::of(Step::ends_before, automaton_.states[state].outcome) : entered(next);
  }

  std::uint32_t entered(std::uint32_t id) {
    const State& state = automaton_.states[id];
    if (state.class_count == 0 || state.loop == State::gives_up) return Step::of(Step::ends_after, state.outcome);
    const auto [known, is_new] = entries_.try_emplace(id, Step::of(Step::gives_up));
    const std::size_t row = Step::at_boundary + byte_count + (rows_.size() * (first_bytes_.size() + 1));
    if (!is_new || row >= Step::limit) return known->second;

    ByteSet looping;
    for (std::uint8_t byte = 0; byte < ascii_count; ++byte) looping[byte] = automaton_.next(state, byte) == id;
    rows_.push_back({id, looping.any() && returns_on_all_unicode(id)});
    for (std::uint32_t byte = ascii_count; byte < byte_count; ++byte) looping[byte] = rows_.back().passes_unicode;
    const std::uint32_t set = looping.any() ? place_of(pack(looping)) : Step::limit;
    const auto subject = static_cast<std::uint32_t>(row);
    return known->second = set < Step::limit ? Step::of(Step::loops, subject, set) : Step::of(Step::goes_on, subject);
  }

  std::uint32_t place_of(const std::vector<std::uint8_t>& set) {
    const auto [place, is_new] = sets_.try_emplace(set);
    if (is_new) place->second = append(tables_.sets, set).first;
    return place->second;
  }

  // Then, in valid text, the state can pass over every byte beyond ASCII without looking at it.
  bool returns_on_all_unicode(std::uint32_t id) const {
    const auto after = [&](const std::set<std::uint32_t>& states, std::uint32_t from, std::uint32_t to) {
      std::set<std::uint32_t> next;
      for (const std::uint32_t state : states) {
        for (std::uint32_t byte = from; byte <= to; ++byte)
          next.insert(automaton_.next(automaton_.states[state], static_cast<std::uint8_t>(byte)));
      }
      return next;
    };
    return std::ranges::all_of(well_formed, [&](const Sequences& sequences) {
      std::set<std::uint32_t> states =
          after(after({id}, sequences.first_from, sequences.first_to), sequences.second_from, sequences.second_to);
      for (std::uint8_t i = 0; i < sequences.more; ++i) states = after(states, 0x80, 0xBF);
      return states == std::set{id};
    });
  }

  TablesOf<Store>& tables_;
  const AutomatonOf<Store>& automaton_;
  std::vector<std::uint8_t> first_bytes_;  // by class
  std::vector<Row> rows_;
  std::map<std::uint32_t, std::uint32_t> entries_;  // by state, the step into it
  std::map<std::vector<std::uint8_t>, std::uint32_t> sets_;
};

}  // namespace

void add_sprint(TablesOf<Store>& tables) { SprintWriter(tables).run(); }

}  // namespace modelcc::lamb::detail

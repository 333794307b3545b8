// The blanks are the largest set of bytes such that each is skipped by itself, and whatever is skipped starting with
// one consists of blanks only. Skipping again and again then consumes exactly a run of blanks, however the patterns
// divide it, so a scanner needs no automaton for that.
#include "lamb/automaton/gaps.hpp"

#include <vector>

#include "lamb/automaton/pack.hpp"

namespace modelcc::lamb::detail {
namespace {

// `blank` is by class.
bool reads_only_blanks(const Dfa& dfa, std::uint32_t from, const std::vector<bool>& blank) {
  std::vector<bool> seen(dfa.state_count());
  std::vector<std::uint32_t> pending = {from};
  while (!pending.empty()) {
    const View<std::uint16_t> row = dfa.row(pending.back());
    pending.pop_back();
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] == dead_state) continue;
      if (!blank[column]) return false;
      if (!seen[row[column]]) pending.push_back(row[column]);
      seen[row[column]] = true;
    }
  }
  return true;
}

std::vector<bool> blank_classes(const Dfa& dfa) {
  const View<std::uint16_t> first = dfa.row(start_state);
  std::vector<bool> blank;
  for (const std::uint16_t state : first) blank.push_back(!dfa.states[state].accepts.empty());
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t column = 0; column < first.size(); ++column) {
      if (!blank[column] || reads_only_blanks(dfa, first[column], blank)) continue;
      blank[column] = false;
      changed = true;
    }
  }
  return blank;
}

}  // namespace

void add_gaps(const Dfa& skips, TablesOf<Store>& tables) {
  const std::vector<bool> blank = blank_classes(skips);
  ByteSet blanks;
  tables.gaps.assign(byte_count, Gap::none);
  for (std::uint32_t byte = 0; byte < byte_count; ++byte) {
    const bool may_trail = tables.has_line_end != 0 && (byte == '\n' || byte == '\r');
    if (blank[skips.classes[byte]]) {
      blanks.set(byte);
      tables.gaps[byte] = Gap::blank;
    } else if (may_trail || skips.next(start_state, byte) != dead_state) {
      tables.gaps[byte] = Gap::other;
    }
  }
  tables.blanks = pack(blanks);
}

}  // namespace modelcc::lamb::detail

// From the matrix of an automaton to the compact tables that a scanner runs.
#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "lamb/automaton/dfa.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::lamb::detail {

using ByteSet = std::bitset<byte_count>;

// In the form of byte_run.hpp, or empty for no bytes. A set with too many ranges loses the smallest.
std::vector<std::uint8_t> pack(const ByteSet& bytes);

// Leaves the outcomes to be filled in.
AutomatonOf<Store> pack(const Dfa& dfa);

}  // namespace modelcc::lamb::detail

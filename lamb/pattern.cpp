#include "modelcc/lamb/pattern.hpp"

#include <algorithm>
#include <vector>

#include "lamb/automaton/sources.hpp"

namespace modelcc::lamb {
namespace {

// Every byte, the plainest first. The bytes that start control characters beyond ASCII come last.
std::string bytes_by_plainness() {
  std::string bytes = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_";
  const auto add = [&](int first, int last) {
    for (int byte = first; byte <= last; ++byte) {
      if (bytes.find(static_cast<char>(byte)) == std::string::npos) bytes += static_cast<char>(byte);
    }
  };
  add('!', '~');
  bytes += " \n\t";
  add(0xC3, 0xFF);
  add(0xA1, 0xBF);
  add(0, 0xFF);
  return bytes;
}

// Breadth first, so the first text that reaches a state is the plainest of the shortest.
std::optional<std::string> shortest_accepted(const detail::Dfa& dfa) {
  struct Step {
    std::uint32_t state;
    std::size_t previous;
    char byte;
  };
  const std::string bytes = bytes_by_plainness();
  std::vector<bool> seen(dfa.state_count());
  seen[detail::dead_state] = true;
  std::vector<Step> steps = {{detail::start_state, 0, 0}};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (i > 0 && !dfa.states[steps[i].state].accepts.empty()) {
      std::string text;
      for (std::size_t step = i; step > 0; step = steps[step].previous) text += steps[step].byte;
      return std::string(text.rbegin(), text.rend());
    }
    for (const char byte : bytes) {
      const std::uint32_t next = dfa.next(steps[i].state, static_cast<std::uint8_t>(byte));
      if (!seen[next]) steps.push_back({next, i, byte});
      seen[next] = true;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> check_pattern(std::string_view pattern) {
  try {
    detail::automaton_of({{.text = pattern}});
    return std::nullopt;
  } catch (const PatternError& error) {
    return error.what();
  }
}

std::optional<std::string> shortest_match(std::string_view pattern) {
  try {
    return shortest_accepted(detail::automaton_of({{.text = pattern}}));
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

}  // namespace modelcc::lamb

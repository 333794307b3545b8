// Skipped text, line ends, and the glances that a sprint gives up on.
#include "modelcc/lamb/detail/scanner.hpp"

#include <array>

#include "lamb/scan/workspace.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {
namespace {

constexpr std::uint64_t carefree_passes = 8;

constexpr auto gaps_anywhere = [] {
  std::array<std::uint8_t, UINT8_MAX + 1> gaps = {};
  gaps.fill(Gap::other);
  return gaps;
}();

}  // namespace

Scanner::Scanner(const Tables& tables, std::string_view text, const Callbacks* callbacks, bool has_skip_matchers)
    : tables_(tables),
      text_(text),
      sprint_{text.data(),
              text.size(),
              std::max<std::size_t>(text.size(), 2) - 2,
              tables.steps.data(),
              tables.step_classes.data(),
              tables.sets.data()},
      gaps_(has_skip_matchers ? gaps_anywhere.data() : tables.gaps.data()),
      callbacks_(callbacks),
      has_skip_matchers_(has_skip_matchers && callbacks != nullptr),
      allowance_(carefree_passes * text.size()) {}

Scanner::Scanner(Scanner&&) noexcept = default;
Scanner& Scanner::operator=(Scanner&&) noexcept = default;
Scanner::~Scanner() = default;

Scanner::Workspace& Scanner::workspace() {
  if (!workspace_) workspace_ = std::make_unique<Workspace>(tables_, text_);
  return *workspace_;
}

std::uint32_t Scanner::start() {
  const std::uint32_t at = skip_gaps(0);
  return line_end_length(at) == 0 ? at : skip_gaps(after_line_ends(at));
}

Glance Scanner::glance_slowly(std::uint32_t at) {
  if (at >= text_.size()) [[unlikely]]
    return {end_outcome, at};
  const std::uint32_t opening = tables_.openings[byte(at)];
  if (opening > Tables::opening_state_mask) return {opening >> Tables::opening_shift, at + 1};
  if (byte(at) == tables_.point && follows_digit(at)) [[unlikely]]
    return {catch_all_outcome, at};
  return glance_on(opening, at + 1);
}

Glance Scanner::glance_on(std::uint32_t state, std::uint32_t from) {
  const Automaton& automaton = tables_.tokens;
  const std::size_t limit = wary() ? std::min(text_.size(), from + wary_glance) : text_.size();
  const State* current = &automaton.states[state];
  std::size_t at = from;
  for (;; ++at) {
    if (current->loop != State::no_loop) {
      if (current->loop == State::gives_up) [[unlikely]]
        break;
      at = run_end(&automaton.loops[current->loop - 1], text_.data(), at, limit);
    }
    if (at == limit) [[unlikely]] {
      if (limit == text_.size()) break;
      steps_ += at - from;
      return {catch_all_outcome, from};
    }
    state = automaton.next(*current, byte(at));
    if (state == dead_state) break;
    current = &automaton.states[state];
  }
  steps_ += at - from;
  return {current->outcome, static_cast<std::uint32_t>(at)};
}

std::uint32_t Scanner::reach(std::uint32_t at) {
  Workspace& work = workspace();
  steps_ += work.tokens.scan(at, wary());
  steps_ += work.skips.scan(at, wary());
  std::uint32_t end = std::max(work.tokens.stop(), work.skips.stop());
  while (end > at && end < text_.size() && is_continuation(text_[end])) --end;
  return end;
}

std::uint32_t Scanner::skip_slowly(std::uint32_t at) {
  at = skip_gaps(at);
  if (line_end_length(at) == 0) return at;
  const std::uint32_t beyond = skip_gaps(after_line_ends(at));
  return beyond == text_.size() ? beyond : at;
}

// Skips all but line ends that trail the input.
std::uint32_t Scanner::skip_gaps(std::uint32_t at) {
  if (!has_skip_matchers_ && (at == text_.size() || !starts_skip(byte(at)))) return at;
  return workspace().gaps.follow(at, wary(), [this](std::uint32_t from) { return skip_once(from); });
}

bool Scanner::starts_skip(std::uint8_t first) const {
  return tables_.skips.next(tables_.skips.states[start_state], first) != dead_state;
}

std::uint32_t Scanner::skip_once(std::uint32_t at) {
  if (at == text_.size()) return at;
  ++steps_;
  std::uint32_t end = at;
  if (tables_.gaps[byte(at)] == Gap::blank) {
    const std::size_t stretch_end = (std::size_t{at} / Chain::stretch + 1) * Chain::stretch;
    const std::size_t limit = wary() ? std::min(text_.size(), stretch_end) : text_.size();
    end = static_cast<std::uint32_t>(run_end(tables_.blanks.data(), text_.data(), at + 1, limit));
    steps_ += end - at - 1;
  } else if (starts_skip(byte(at))) {
    LongestMatches& skips = workspace().skips;
    steps_ += skips.scan(at, wary());
    for (const std::uint32_t label : skips.labels()) end = std::max(end, skips.end(label));
  }
  if (has_skip_matchers_) {
    const std::string_view rest = text_.substr(at);
    const std::uint32_t matched = end_of_match(at, callbacks_->skip(rest), rest);
    steps_ += matched - at;
    end = std::max(end, matched);
  }
  return end;
}

// 0 in a language that has no token for them.
std::uint32_t Scanner::line_end_length(std::uint32_t at) const {
  if (tables_.has_line_end == 0 || at == text_.size()) return 0;
  if (text_[at] == '\n') return 1;
  return text_[at] == '\r' && at + 1 < text_.size() && text_[at + 1] == '\n' ? 2 : 0;
}

// The end of the last of the line ends that start here and have only skipped text between them.
std::uint32_t Scanner::after_line_ends(std::uint32_t at) {
  return workspace().line_ends.follow(at + line_end_length(at), wary(), [this](std::uint32_t from) {
    ++steps_;
    const std::uint32_t next = skip_gaps(from);
    const std::uint32_t length = line_end_length(next);
    return length == 0 ? from : next + length;
  });
}

}  // namespace modelcc::lamb::detail

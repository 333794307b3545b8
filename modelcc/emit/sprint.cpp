// Writes the deterministic engine's inner loop (Machine::sprint) out for one language.
//
// It follows the same tables and makes the same moves. But where the engine's loop has to wait for one look-up before
// it can begin the next, here the lexer's state and the production in hand are places in the code, so the processor
// predicts them and runs ahead. That halves the time of the loop. A language too large for it keeps the engine's loop.
#include <algorithm>

#include "modelcc/emit/context.hpp"
#include "modelcc/lamb/detail/sprint.hpp"

namespace modelcc::emit {
namespace {

using fence::detail::Cell;
using fence::detail::StateId;
using LexerStep = lamb::detail::Step;

// These keep the user's build quick.
constexpr std::size_t max_productions = 160;
constexpr std::size_t max_rows = 64;
constexpr std::size_t max_outcomes = 96;
constexpr std::size_t max_fused = 2;

constexpr std::string_view frame = R"(  static bool sprint(Builder& builder, fence::detail::Track<Slot>& track) {
    using fence::detail::Cell;
    const Cell* const cells = track.job.tables.cells.data();
    const lamb::detail::Sprint lexer = track.job.scanner.sprint();
    Slot* top = track.top;
    std::size_t state = raw(top->state);
    std::size_t at = track.at;
    std::size_t end = track.glance.end;
    std::uint32_t outcome = track.glance.outcome;
    std::uint32_t step = 0;
    Cell cell;
  decide:
    cell = cells[state + 1 + outcome];
    if (cell.head() == Cell::head_of(1 + outcome, Cell::reduce)) goto reduce;
    if (cell.head() != Cell::head_of(1 + outcome, Cell::shift) || top == track.last) goto stop;
    push_token(++top, cell, at, end);
    state = cell.target;
  next:
    at = end;
    if (at >= lexer.room) goto slowly;
$0    end = at;
    switch (lexer.byte(at)) {
$1    }
$2  reduce:
    switch (cell.target) {
$3    }
  by_table:
    if (!lexer.from(end, step, track.glance)) goto slowly;
    outcome = track.glance.outcome;
    end = track.glance.end;
    goto decide;
  slowly:
    track.top = top;
    at = track.job.scanner.skip(top->end);
    track.glance = track.job.scanner.glance(at);
    outcome = track.glance.outcome;
    end = track.glance.end;
    goto decide;
  stop:
    track.top = top;
    track.at = at;
    track.glance = {outcome, static_cast<std::uint32_t>(end)};
    return true;
  }
)";

constexpr std::string_view blanks =
    R"(    if ($0_lexicon_steps[lexer.byte(at)] == $1 && $0_lexicon_steps[lexer.byte(++at)] == $1) {
      at = lamb::detail::run_end($0_lexicon_sets, lexer.text, at, lexer.size - 1);
    }
)";

class SprintWriter {
 public:
  SprintWriter(const Context& context, const std::string& prefix)
      : grammar_(context.parser.grammar), lexicon_(context.parser.lexicon), prefix_(prefix) {}

  std::string run() && {
    const std::string opening =
        cases_of([&](std::uint32_t byte) { return lexicon_.steps[LexerStep::after_token + byte]; });
    std::string blocks;
    for (std::size_t i = 0; i < rows_.size(); ++i) blocks += row(rows_[i]);  // NOLINT(modernize-loop-convert): it grows
    for (const std::uint32_t outcome : outcomes_) blocks += outcome_block(outcome);
    for (const std::uint32_t production : fused_) {
      blocks += format("  at_once_$0:\n$1    goto next;\n", production, reduction(production));
    }
    std::string reductions;
    for (std::uint32_t production = 0; production < grammar_.productions.size(); ++production) {
      reductions += format("    case $0:\n$1    goto decide;\n", production, reduction(production));
    }
    return format(frame, lexicon_.blanks.empty() ? "" : format(blanks, prefix_, LexerStep::is_blank), opening, blocks,
                  reductions);
  }

 private:
  // `end` is at the byte that the step is for.
  std::string jump(std::uint32_t step) {
    const std::uint32_t subject = step >> LexerStep::subject_shift;
    if (LexerStep::kind(step) >= LexerStep::gives_up) return "goto slowly;";
    if (LexerStep::kind(step) <= LexerStep::ends_after) {
      const char* const advance = LexerStep::kind(step) == LexerStep::ends_after ? "++end; " : "";
      if (outcomes_.size() < max_outcomes) outcomes_.insert(subject);
      return format(outcomes_.contains(subject) ? "$0goto outcome_$1;" : "$0outcome = $1; goto decide;", advance,
                    subject);
    }
    if (std::ranges::count(rows_, step) == 0) {
      if (rows_.size() == max_rows) return format("step = $0; goto by_table;", step);
      rows_.push_back(step);
    }
    return format("goto row_$0;", subject);
  }

  template <class StepOn>
  std::string cases_of(StepOn step_on) {
    std::map<std::uint32_t, std::string> labels;
    std::map<std::uint32_t, std::uint32_t> counts;
    for (std::uint32_t first = 0, last = 0; first <= UINT8_MAX; first = ++last) {
      while (last < UINT8_MAX && step_on(last + 1) == step_on(first)) ++last;
      labels[step_on(first)] += format(first == last ? "case $0: " : "case $0 ... $1: ", first, last);
      ++counts[step_on(first)];
    }
    labels[std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; })->first] = "default: ";
    std::string text;
    for (const auto& [step, label] : labels) text += format("      $0$1\n", label, jump(step));
    return text;
  }

  std::string row(std::uint32_t entry) {
    const std::uint32_t first = entry >> LexerStep::subject_shift;
    const bool loops = LexerStep::kind(entry) == LexerStep::loops;
    const auto step_on = [&](std::uint32_t byte) { return lexicon_.steps[first + lexicon_.step_classes[byte]]; };
    // No byte of the set follows a run, so each may as well do what its neighbour does: that saves comparisons.
    const auto step_after_run = [&](std::uint32_t byte) {
      const auto is_run = [&] {
        return lamb::detail::set_contains(&lexicon_.sets[LexerStep::set(entry)], static_cast<std::uint8_t>(byte));
      };
      while (loops && byte > 0 && is_run()) --byte;
      return step_on(byte);
    };
    const std::string advance =
        loops ? format("end = lamb::detail::run_end($0_lexicon_sets + $1, lexer.text, end + 1, lexer.size)", prefix_,
                       LexerStep::set(entry))
              : "++end";
    return format("  row_$0:\n    if (($1) == lexer.size) goto slowly;\n    switch (lexer.byte(end)) {\n$2    }\n",
                  first, advance, cases_of(step_after_run));
  }

  // A token that can only complete one production is reduced without looking further.
  std::string outcome_block(std::uint32_t outcome) {
    std::map<std::uint32_t, std::uint32_t> completing;  // by state
    bool shifts = false;
    for (const Cell cell : grammar_.cells) {
      if (cell.head() != Cell::head_of(1 + outcome, Cell::shift)) continue;
      shifts = true;
      const fence::detail::State& target = grammar_[StateId{cell.target}];
      if (target.shifts.count != 0 || target.reductions.count != 1 || completing.size() == max_fused) continue;
      const fence::detail::ProductionId production = grammar_.reductions[target.reductions.first].production;
      if (grammar_[production].length != 0) completing[cell.target] = raw(production);
    }
    if (!shifts) return format("  outcome_$0:\n    outcome = $0;\n    goto decide;\n", outcome);
    std::string text = format(
        "  outcome_$0:\n    cell = cells[state + $1];\n    if (cell.head() != $2 || top == track.last) {\n      "
        "outcome = $0;\n"
        "      if (cell.head() == $3) goto reduce;\n      goto stop;\n    }\n    push_token(++top, cell, at, end);\n   "
        " state = cell.target;\n",
        outcome, 1 + outcome, Cell::head_of(1 + outcome, Cell::shift), Cell::head_of(1 + outcome, Cell::reduce));
    for (const auto& [state, production] : completing) {
      text += format("    if (state == $0) goto at_once_$1;\n", state, production);
      fused_.insert(production);
    }
    return text + "    goto next;\n";
  }

  std::string reduction(std::uint32_t index) const {
    const fence::detail::Production& production = grammar_.productions[index];
    std::string text =
        production.length == 0 ? "    if (top == track.last) goto stop;\n    push_nothing(++top, at);\n" : "";
    const std::uint32_t rest = std::max(production.length, 1U) - 1;
    text += format("    track.top = top;\n    top -= $0;\n    state = cells[raw(top[-1].state) + $1].target;\n", rest,
                   production.column);
    if (production.traits.counters.count != 0) {
      text += format(
          "    if (!track.job.tallies.advance(track.job.tables.productions[$0].traits, top->tally)) return false;\n",
          index);
    }
    return text + format(
                      "    if (!action_$0(builder, top)) return false;\n    top->state = "
                      "fence::detail::StateId(state);\n    top->end = top[$1].end;\n",
                      production.traits.action, rest);
  }

  const fence::detail::Tables& grammar_;
  const lamb::detail::Tables& lexicon_;
  const std::string& prefix_;
  std::vector<std::uint32_t> rows_;  // by the step that enters each
  std::set<std::uint32_t> outcomes_;
  std::set<std::uint32_t> fused_;  // productions
};

}  // namespace

std::string write_sprint(const Context& context, const std::string& prefix) {
  const std::size_t productions = context.parser.grammar.productions.size();
  if (productions == 0 || productions > max_productions) return "  static constexpr SprintCode sprint = nullptr;\n";
  return SprintWriter(context, prefix).run();
}

}  // namespace modelcc::emit

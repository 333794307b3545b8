// A repair is judged by trying it, as in Burke and Fisher's method: the best is the one after which parsing gets
// furthest, up to a horizon. A wrong bracket may show only beyond that, so among equals the one wins that leaves the
// fewest brackets of the whole text unmatched, and then the first.
//
// Where no single token will do, text is skipped as in Röhrich's method: to the first token at which parsing can go on,
// after completing some of what is open or dropping the broken element of a list.
//
// A trial reads a bounded stretch of text, and an impasse gets a bounded number of them, so recovery is linear.
#include "modelcc/runtime/recovery/repair.hpp"

#include <algorithm>

#include "modelcc/runtime/recovery/completion.hpp"

namespace modelcc::detail {
namespace {

// In words.
constexpr std::uint32_t horizon_distance = 60;
constexpr std::uint32_t proof_of_edit = 3;
constexpr std::uint32_t proof_of_skip = 4;
constexpr std::uint32_t patience_for_balance = 200;
constexpr std::uint32_t most_skipped_words = 1000;  // what follows so much rubbish is hardly in this language

constexpr std::size_t most_completions = 16;
constexpr std::size_t most_drops = 16;
constexpr std::size_t most_skip_trials = 20'000;

class Contest {
 public:
  Contest(Workbench& bench, std::uint32_t from, std::uint32_t goal)
      : bench_(bench), goal_(goal), horizon_(std::min(goal, bench.words.ahead(from, horizon_distance))) {}

  // The repair counts only if parsing then gets as far as `proof`.
  void enter(Repair repair, std::uint32_t proof) {
    const std::int64_t imbalance = unmatched(sum(bench_.balance(), repair.change));
    const std::uint32_t furthest = horizon_ == bench_.job.scanner.text().size() ? Trials::finished : horizon_;
    const bool is_neutral = unmatched(repair.change) == 0;
    if (reached_ >= furthest && imbalance >= imbalance_ && (!is_neutral || neutral_reached_ >= furthest)) return;
    const std::uint32_t reached = bench_.trials.run(repair.start, horizon_);
    if (reached < std::min(proof, goal_) || (reached == repair.start.at && reached != goal_)) return;
    if (is_neutral) neutral_reached_ = std::max(neutral_reached_, reached);
    if (best_ && (reached < reached_ || (reached == reached_ && imbalance >= imbalance_))) return;
    best_ = std::move(repair);
    reached_ = reached;
    imbalance_ = imbalance;
  }

  std::optional<Repair> winner() && {
    if (best_) best_->is_guess = neutral_reached_ >= reached_;
    return std::move(best_);
  }

 private:
  Workbench& bench_;
  std::uint32_t goal_;
  std::uint32_t horizon_;
  std::optional<Repair> best_;
  std::uint32_t reached_ = 0;
  std::uint32_t neutral_reached_ = 0;  // by a repair that changes no bracket
  std::int64_t imbalance_ = 0;
};

// Mistakes on different lines are likely to be different mistakes, so one word after `from` will do if the line of the
// impasse is then over.
std::uint32_t proof_after(Workbench& bench, std::uint32_t stuck_at, std::uint32_t from) {
  return std::clamp(bench.words.next_line(stuck_at, proof_of_edit + 1), bench.words.ahead(from, 1),
                    bench.words.ahead(from, proof_of_edit));
}

void enter_edits(Workbench& bench, const Site& site, std::uint32_t stuck_at, std::uint32_t goal, Contest& contest) {
  const Word word = bench.words.at(site.at);
  const std::uint32_t next = bench.words.after(word);
  const auto enter = [&](TokenType supposed, std::uint32_t at, std::uint32_t proof) {
    Repair repair{{supposed == none<TokenType> ? site.entries : site.heads, supposed, at}, bench.brackets.even()};
    bench.brackets.count(repair.change, supposed, 1);
    if (at != site.at) bench.brackets.count(repair.change, word.type, -1);
    contest.enter(std::move(repair), proof);
  };
  const std::vector<TokenType> expected = bench.trials.expected(site);
  const std::uint32_t proof_of_insertion = proof_after(bench, stuck_at, stuck_at);
  for (const TokenType type : expected) enter(type, site.at, proof_of_insertion);
  if (next == site.at || next > goal) return;
  const std::uint32_t proof = proof_after(bench, stuck_at, std::max(next, stuck_at));
  enter(none<TokenType>, next, proof);
  for (const TokenType type : expected) enter(type, next, proof);
}

struct Foothold {
  Altered stack;
  std::vector<TokenType> expected;
};

// A list so far, or the members so far of an object that has a loop.
bool ends_with_elements(const Workbench& bench, VertexId vertex) {
  const fence::detail::Node& label = bench.trials.chart().forest()[bench.trials.edge_below(vertex)->label];
  const fence::detail::Tables& tables = bench.parser.grammar;
  return !label.is_leaf() && tables[tables[label.first.place].production].traits.has(fence::detail::Traits::part);
}

// Those that keep the most come first.
std::vector<Foothold> footholds_of(Workbench& bench, const Impasse& impasse) {
  const Site& site = impasse.site;
  std::vector<Foothold> footholds;
  const auto add = [&](const Altered& stack) { footholds.push_back({stack, bench.trials.expected(stack.site)}); };
  Completion completion(bench.parser.language, bench.brackets, bench.trials, site);
  add(completion.current());
  for (std::size_t steps = 0; steps < most_completions && completion.advance(); ++steps) {
    if (completion.has_dropped() && steps != 0) footholds.pop_back();  // it led nowhere
    add(completion.current());
  }
  if (impasse.stopped) return footholds;

  Brackets::Balance change = bench.brackets.even();
  VertexId top = site.entries.front();
  for (std::size_t drops = 0; drops < most_drops; ++drops) {
    if (bench.trials.below(top) == none<VertexId> || ends_with_elements(bench, top)) break;
    bench.brackets.count(change, bench.trials.token_before(top), -1);
    top = bench.trials.below(top);
    // To drop a whole text and begin another would hide all that is wrong with the rest.
    if (bench.trials.below(top) == none<VertexId> && bench.trials.accepting(site) != none<VertexId>) break;
    add({bench.trials.site({{top}, none<TokenType>, site.at}), change});
  }
  return footholds;
}

class Skipper {
 public:
  Skipper(Workbench& bench, const Impasse& impasse, std::uint32_t goal)
      : bench_(bench),
        goal_(goal),
        impasse_(impasse),
        at_(impasse.site.at),
        footholds_(footholds_of(bench, impasse)),
        skipped_(bench.brackets.even()) {}

  // A repair that parts a bracket from its partner is taken only if no other is near.
  std::optional<Repair> run() {
    const std::int64_t imbalance = unmatched(bench_.balance());
    std::optional<Repair> fallback;
    std::uint32_t patience = patience_for_balance;
    for (std::uint32_t count = 0; count < most_skipped_words && at_ <= goal_ && trials_ < most_skip_trials; ++count) {
      std::optional<Repair> repair = best_here();
      if (repair && unmatched(sum(bench_.balance(), repair->change)) <= imbalance) return repair;
      if (!fallback) fallback = std::move(repair);
      const Word word = bench_.words.at(at_);
      if (word.end == at_ || (fallback && --patience == 0)) break;
      bench_.brackets.count(skipped_, word.type, -1);
      at_ = bench_.words.after(word);
    }
    if (fallback) fallback->is_guess = true;
    return fallback;
  }

 private:
  // After something that is given twice or is missing, the text itself is as it should be.
  std::uint32_t proof_here() {
    if (impasse_.stopped && at_ == impasse_.site.at) return bench_.words.ahead(at_, 1);
    const std::uint32_t least = bench_.words.ahead(at_, proof_of_skip - 1);
    return std::max(least, bench_.words.next_line(at_, proof_of_skip));
  }

  std::optional<Repair> best_here() {
    const bool is_last = at_ == goal_ || at_ == bench_.job.scanner.text().size();
    const std::vector<TokenType> found = bench_.words.types_at(at_);
    std::vector<Repair> promising;
    for (const auto& [stack, expected] : footholds_) {
      if (!is_last && std::ranges::find_first_of(found, expected) == found.end()) continue;
      ++trials_;
      Start start{stack.site.entries, none<TokenType>, at_};
      const std::uint32_t proof = std::min(goal_, proof_here());
      if (bench_.trials.run(start, proof) >= proof)
        promising.push_back({std::move(start), sum(skipped_, stack.change)});
    }
    if (promising.empty()) return std::nullopt;
    Contest contest(bench_, at_, goal_);
    for (Repair& repair : promising) contest.enter(std::move(repair), at_);
    return std::move(contest).winner();
  }

  Workbench& bench_;
  std::uint32_t goal_;
  const Impasse& impasse_;
  std::uint32_t at_;
  std::vector<Foothold> footholds_;
  Brackets::Balance skipped_;
  std::size_t trials_ = 0;
};

}  // namespace

std::optional<Repair> edit_one_token(Workbench& bench, const Impasse& impasse, std::uint32_t goal) {
  Contest contest(bench, impasse.site.at, goal);
  enter_edits(bench, impasse.site, impasse.site.at, goal, contest);
  for (const Site& site : impasse.earlier) enter_edits(bench, site, impasse.site.at, goal, contest);
  return std::move(contest).winner();
}

std::optional<Repair> skip_text(Workbench& bench, const Impasse& impasse, std::uint32_t goal) {
  return Skipper(bench, impasse, goal).run();
}

}  // namespace modelcc::detail

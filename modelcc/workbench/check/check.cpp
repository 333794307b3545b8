// Ambiguity is undecidable, and the search at a harmless conflict often has no end. So the conflicts take turns, each
// until it has shown an ambiguity or the work is spent.
#include "modelcc/workbench/check/check.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "modelcc/workbench/check/search.hpp"
#include "modelcc/workbench/check/trial.hpp"

namespace modelcc::workbench {
namespace {

constexpr std::uint64_t longest_turn = 2'000;
// So many lexemes the scout of the deterministic engine follows with ease.
constexpr std::uint32_t within_sight = 4;

struct Inquiry {
  const Conflict& conflict;
  Search search;
  bool has_candidate = false;
  std::optional<Ambiguity> found = {};
  std::size_t doubtful = 0;  // examples that user code or references might decide

  // A doubtful example is kept while a few more are tried.
  bool is_settled() const { return search.is_over() || (found && (is_certain(*found) || doubtful > 20)); }
  static bool is_certain(const Ambiguity& ambiguity) {
    return ambiguity.deciders.empty() && !ambiguity.lacks_definitions;
  }

  void take_turn(Trial& trial, std::uint64_t& work, std::uint64_t until) {
    while (!is_settled()) {
      const std::optional<Indices> text = search.next(work, until);
      if (!text) return;
      has_candidate = true;
      std::optional<Ambiguity> ambiguity = trial.confirm(*text, work);
      if (!ambiguity) continue;
      ++doubtful;
      if (!found || is_certain(*ambiguity)) found = std::move(ambiguity);
    }
  }
};

SlowSpot slow_spot_of(const Inquiry& inquiry, const Lexemes& lexemes) {
  using Outcome = SlowSpot::Outcome;
  const Conflict& conflict = inquiry.conflict;
  SlowSpot spot{inquiry.search.furthest() > within_sight ? Outcome::far : Outcome::near,
                conflict.is_lexical,
                conflict.choices,
                conflict.owner,
                {}};
  if (inquiry.has_candidate) spot.outcome = inquiry.found ? Outcome::ambiguous : Outcome::both_derive;
  std::set<std::string_view> seen;
  for (const Fork& fork : conflict.forks) {
    const std::string& text = lexemes.all[fork.lexeme].text;
    if (seen.insert(text).second) spot.texts.push_back(text);
  }
  return spot;
}

}  // namespace

Checkup check_language(const Subject& subject, std::uint64_t max_work) {
  const detail::Parser parser = subject.compiled.parser();
  const Cores cores(subject.compiled);
  const Lexemes lexemes = find_lexemes(parser, subject.definition.lexicon, cores);
  const std::vector<Conflict> conflicts = find_conflicts(parser, cores, lexemes);
  Checkup checkup;
  if (conflicts.empty()) return checkup;

  std::vector<Length> lengths(cores.grammar.terminal_count);
  for (std::size_t terminal = 0; terminal < lengths.size(); ++terminal)
    lengths[terminal] = lexemes.all[terminal].length;
  Atlas atlas(cores, std::move(lengths));
  Counting counting(parser.grammar);
  Trial trial(subject, lexemes, atlas);
  std::deque<Inquiry> inquiries;
  for (const Conflict& conflict : conflicts)
    inquiries.push_back({conflict, {cores, lexemes, atlas, counting, conflict}});

  const std::uint64_t turn = std::clamp<std::uint64_t>(max_work / (4 * inquiries.size()), 1, longest_turn);
  while (checkup.work < max_work && !std::ranges::all_of(inquiries, &Inquiry::is_settled)) {
    for (Inquiry& inquiry : inquiries) inquiry.take_turn(trial, checkup.work, std::min(checkup.work + turn, max_work));
  }

  std::map<std::vector<ClassId>, const Ambiguity*> best;
  const auto rank = [](const Ambiguity& each) { return std::tuple(each.text.size(), each.text); };
  for (const Inquiry& inquiry : inquiries) {
    checkup.slow_spots.push_back(slow_spot_of(inquiry, lexemes));
    checkup.is_complete =
        checkup.is_complete && (inquiry.found || (inquiry.search.is_complete() && !inquiry.has_candidate));
    if (!inquiry.found) continue;
    const Ambiguity*& known = best[inquiry.found->classes];
    if (known == nullptr || std::pair(!Inquiry::is_certain(*inquiry.found), rank(*inquiry.found)) <
                                std::pair(!Inquiry::is_certain(*known), rank(*known))) {
      known = &*inquiry.found;
    }
  }
  for (const auto& [classes, ambiguity] : best) checkup.ambiguities.push_back(*ambiguity);
  std::ranges::sort(checkup.ambiguities, {}, rank);
  std::ranges::sort(checkup.slow_spots, {},
                    [](const SlowSpot& spot) { return std::tie(spot.outcome, spot.owner, spot.choices); });
  return checkup;
}

}  // namespace modelcc::workbench

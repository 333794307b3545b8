#include "modelcc/runtime/recovery/recovery.hpp"

#include <algorithm>

#include "modelcc/runtime/recovery/census.hpp"
#include "modelcc/runtime/recovery/completion.hpp"
#include "modelcc/runtime/recovery/repair.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::NodeId;

// How far before an impasse the mistake is looked for.
constexpr std::size_t most_earlier_tokens = 3;
constexpr std::size_t most_earlier_symbols = 6;
constexpr std::uint32_t most_earlier_bytes = 1000;

// A second error so soon after a repair, and on the same line, is taken to be the same mistake.
constexpr std::uint32_t quiet_words = 2;

}  // namespace

Brackets::Balance& Workbench::balance() {
  if (!balance_) balance_ = count_brackets(parser, brackets, job.scanner.text());
  return *balance_;
}

Recovery::Recovery(const Parser& parser, fence::detail::Job& job, fence::detail::Chart& chart, std::uint32_t goal)
    : bench_(parser, job, chart), goal_(goal), resumed_{VertexId{}}, debt_(bench_.brackets.even()) {
  take_stock();
}

void Recovery::take_stock() {
  const fence::detail::Chart& chart = bench_.trials.chart();
  impasse_.reset();
  root_ = chart.root();
  if (root_ != none<NodeId> || chart.at() > goal_) return;
  const VertexId entry = chart.heads().front().vertex;
  Impasse impasse;
  impasse.stopped = chart.stopped();
  impasse.site = site_beside(entry);
  if (impasse.site.at == goal_) {
    goal_site_ = std::move(impasse.site);
    return;
  }
  const std::vector<TokenType> expected = bench_.trials.expected(impasse.site);
  // If nothing at all can follow, a tally has stopped the reductions that the next word did not call for.
  const bool is_dead = expected.empty() && bench_.trials.accepting(impasse.site) == none<VertexId>;
  if (is_dead && !impasse.stopped) impasse.stopped = chart.stopped();
  impasse.refused = bench_.words.refused_at(impasse.site.at, expected);
  impasse.earlier = earlier_sites(entry);
  impasse.is_echo = is_echo(impasse);
  impasse_ = std::move(impasse);
}

// A bracket that is owed is paid by this.
bool Recovery::is_echo(const Impasse& impasse) {
  const Word found = bench_.words.at(impasse.site.at);
  if (impasse.stopped || impasse.refused || found.flaw != Word::Flaw::none) return false;
  if (bench_.brackets.closes(found.type) && bench_.brackets.surplus(debt_, found.type) < 0) {
    bench_.brackets.count(debt_, found.type, -1);
    return true;
  }
  const bool is_last = found.begin == found.end;
  return found.begin < quiet_until_ || (is_last && std::ranges::any_of(debt_, [](auto open) { return open > 0; }));
}

Site Recovery::site_beside(VertexId vertex) {
  Trials& trials = bench_.trials;
  const bool is_resumed = trials.chart()[vertex].core == trials.chart()[resumed_.front()].core;
  return trials.site({is_resumed ? resumed_ : trials.entries_beside(vertex), none<TokenType>, trials.offset(vertex)});
}

std::vector<Site> Recovery::earlier_sites(VertexId entry) {
  Trials& trials = bench_.trials;
  Vertices vertices;
  const auto add = [&](VertexId vertex) {
    if (vertex == none<VertexId> || vertex < resumed_.front()) return false;
    if (trials.offset(entry) - trials.offset(vertex) > most_earlier_bytes) return false;
    vertices.push_back(vertex);
    return true;
  };
  for (VertexId last = entry; vertices.size() < most_earlier_tokens && add(trials.below(last));) {
    last = trials.entries_beside(vertices.back()).front();
  }
  VertexId open = trials.below(entry);
  for (std::size_t count = 0; count < most_earlier_symbols && add(open); ++count) open = trials.below(open);

  std::ranges::sort(vertices, std::greater{});
  std::vector<Site> sites;
  for (const VertexId vertex : vertices) {
    const std::uint32_t later = sites.empty() ? trials.offset(entry) : sites.back().at;
    if (trials.offset(vertex) < later) sites.push_back(site_beside(vertex));
  }
  return sites;
}

void Recovery::pass() {
  if (impasse_->site.at == bench_.job.scanner.text().size()) return give_up();
  std::optional<Repair> repair = impasse_->stopped ? std::nullopt : edit_one_token(bench_, *impasse_, goal_);
  if (!repair) repair = skip_text(bench_, *impasse_, goal_);
  if (!repair) return give_up();
  if (repair->is_guess) debt_ = sum(debt_, repair->change);
  bench_.balance() = sum(bench_.balance(), repair->change);
  quiet_until_ = std::min(bench_.words.ahead(std::max(repair->start.at, impasse_->site.at), quiet_words),
                          bench_.words.next_line(impasse_->site.at, quiet_words + 1));
  if (impasse_->stopped && repair->start.at == impasse_->site.at) quiet_until_ = 0;  // nothing was guessed at
  resumed_ = bench_.trials.enter(repair->start);
  bench_.trials.chart().run();
  take_stock();
}

void Recovery::give_up() {
  abandoned_ = std::move(impasse_->site);
  impasse_.reset();
}

NodeId Recovery::root() {
  if (!abandoned_) return root_;
  Completion completion(bench_.parser.language, bench_.brackets, bench_.trials,
                        *std::exchange(abandoned_, std::nullopt));
  while (completion.advance()) {
  }
  const VertexId whole = bench_.trials.accepting(completion.current().site);
  if (whole != none<VertexId>) root_ = bench_.trials.edge_below(whole)->label;
  return root_;
}

}  // namespace modelcc::detail

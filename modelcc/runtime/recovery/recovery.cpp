#include "modelcc/runtime/recovery/recovery.hpp"

#include <algorithm>

#include "modelcc/runtime/recovery/completion.hpp"
#include "modelcc/runtime/recovery/repair.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::NodeId;

// How far before an impasse the mistake is looked for.
constexpr std::size_t most_earlier_tokens = 3;
constexpr std::size_t most_earlier_symbols = 6;
constexpr std::uint32_t most_earlier_bytes = 1000;

}  // namespace

Brackets::Balance& Workbench::balance() {
  if (balance_) return *balance_;
  Brackets::Balance counted = brackets.even();
  for (std::uint32_t at = job.scanner.start(); !counted.empty() && at < job.scanner.text().size();) {
    const Word word = words.at(at);
    brackets.count(counted, word.type, 1);
    at = words.after(word);
  }
  return balance_.emplace(std::move(counted));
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
  const std::optional<fence::detail::Chart::Stopped> stopped = chart.stopped();
  Site site = site_beside(entry);
  if (site.at == goal_) {
    goal_site_ = std::move(site);
    return;
  }
  const TokenType found = bench_.words.at(site.at).type;
  const bool is_last = site.at == bench_.job.scanner.text().size();
  const bool is_owed = (bench_.brackets.closes(found) && bench_.brackets.surplus(debt_, found) < 0) ||
                       (is_last && unmatched(debt_) != 0);
  if (is_owed) bench_.brackets.count(debt_, found, -1);
  const bool is_echo = !stopped && (is_owed || site.at < quiet_until_);
  impasse_ = {std::move(site), earlier_sites(entry), stopped, is_echo};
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
  if (!repair) {
    repair = skip_text(bench_, *impasse_, goal_);
    if (!repair) return give_up();
    const Brackets::Balance& before = bench_.balance();
    if (unmatched(sum(before, repair->change)) > unmatched(before)) debt_ = sum(debt_, repair->change);
  }
  bench_.balance() = sum(bench_.balance(), repair->change);
  quiet_until_ = bench_.words.ahead(std::max(repair->start.at, impasse_->site.at), 1) + 1;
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

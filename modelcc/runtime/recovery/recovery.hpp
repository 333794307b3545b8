// Takes a chart that is stuck past one mistake after another, to the end of the text.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "modelcc/runtime/recovery/brackets.hpp"
#include "modelcc/runtime/recovery/trials.hpp"
#include "modelcc/runtime/recovery/words.hpp"

namespace modelcc::detail {

// A place that no reading gets past.
struct Impasse {
  Site site;
  // Boundaries shortly before it, where the mistake itself may be: of the last tokens, and of what is open. The nearest
  // comes first.
  std::vector<Site> earlier;
  std::optional<fence::detail::Chart::Stopped> stopped;
  std::optional<lamb::detail::Match> refused;  // an expected token whose value does not fit
  bool is_echo = false;                        // it probably comes of the last mistake, or of how that was repaired
};

// What recovery and the wording of its errors work with.
struct Workbench {
  Workbench(const Parser& language_parser, fence::detail::Job& parse_job, fence::detail::Chart& chart)
      : parser(language_parser),
        job(parse_job),
        trials(parse_job, chart),
        words(language_parser, parse_job.scanner),
        brackets(language_parser.language) {}

  // Of the whole text, with the repairs so far. It is counted when it is first asked for.
  Brackets::Balance& balance();

  const Parser& parser;
  fence::detail::Job& job;
  Trials trials;
  Words words;
  Brackets brackets;

 private:
  std::optional<Brackets::Balance> balance_;
};

class Recovery {
 public:
  // The chart has run as far as it can. Recovery ends at the end of the text, or on reaching `goal`.
  Recovery(const Parser& parser, fence::detail::Job& job, fence::detail::Chart& chart,
           std::uint32_t goal = Trials::finished);

  // Null once there is none left.
  const Impasse* impasse() const { return impasse_ ? &*impasse_ : nullptr; }
  // Repairs the text at the impasse, and parses on to the next.
  void pass();
  // Leaves out the rest of the text.
  void give_up();

  // After the last impasse: the node of the whole repaired text, with all that was open closed, if there can be one.
  fence::detail::NodeId root();
  // After the last impasse: the stacks at the goal, if it is a token boundary.
  const std::optional<Site>& goal_site() const { return goal_site_; }
  Workbench& bench() { return bench_; }

 private:
  void take_stock();
  bool is_echo(const Impasse& impasse);
  Site site_beside(VertexId vertex);
  std::vector<Site> earlier_sites(VertexId entry);

  Workbench bench_;
  std::uint32_t goal_;
  std::optional<Impasse> impasse_;
  std::optional<Site> goal_site_;
  std::optional<Site> abandoned_;
  fence::detail::NodeId root_ = none<fence::detail::NodeId>;

  // The latest repair. No later one reaches back before it.
  Vertices resumed_;
  std::uint32_t quiet_until_ = 0;
  Brackets::Balance debt_;  // brackets that repairs may have left without their partners
};

}  // namespace modelcc::detail

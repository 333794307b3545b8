// What a text means depends on all of the language's rules, user code included, so only the parser can say whether a
// text is right. The first attempt nearly always is. Otherwise:
//
// 1. Be careful everywhere: quote what could be a keyword, part what could be one token.
// 2. While a fault is left, try the changes near it one by one. One that moves the fault on is kept, and is made to all
//    nodes of its kind, so that a thousand like faults cost no more than one.
// 3. Take back each liberty that the text can do without: all at once, then by halves, parting kinds first.
//
// All attempts together may have a fixed multiple of the text's size, so the time is linear. When that runs out in
// step 3, the text is right but may keep a liberty too many.
#include "modelcc/runtime/print/search.hpp"

#include <algorithm>
#include <deque>

#include "modelcc/runtime/print/failure.hpp"
#include "modelcc/runtime/print/tweaks.hpp"

namespace modelcc::detail::printing {
namespace {

constexpr std::int64_t passes_allowed = 48;
constexpr std::int64_t bytes_allowed = 200'000;
constexpr std::int64_t cost_of_attempt = 100;
// More liberties of one kind than this are all kept if a sample of them is needed.
constexpr std::size_t most_tried_singly = 16;

class Search {
 public:
  Search(const Parser& parser, const Attempter& attempt) : parser_(parser), probe_(parser), attempt_(attempt) {}

  std::string run(bool may_reword) && {
    best_ = evaluate({}, false);
    if (!best_.fault && best_.attempt.liberties.empty()) return std::move(best_.attempt.page.text);
    allow_more();
    if (best_.fault) complaint_ = *best_.fault;
    const auto is_mendable = [&] { return best_.fault && best_.fault->kind != Fault::Kind::hopeless; };
    if (is_mendable()) advance({.options = {}, .is_careful = true});
    while (is_mendable() && may_reword && mend()) continue;
    if (best_.fault) throw failure(parser_.language, *best_.attempt.script.tree, complaint_.value, complaint_.reason);
    allow_more();
    take_back();
    return std::move(best_.attempt.page.text);
  }

 private:
  struct Outcome {
    Choices choices;
    Attempt attempt;
    std::optional<Fault> fault;
  };

  void allow_more() { budget_ = bytes_allowed + (passes_allowed * std::ssize(best_.attempt.page.text)); }

  Outcome evaluate(Choices choices, bool is_hasty) {
    Attempt attempt = attempt_(choices);
    budget_ -= cost_of_attempt + std::ssize(attempt.page.text);
    const bool is_known = is_hasty && attempt.page.text == best_.attempt.page.text;
    std::optional<Fault> fault = is_known ? best_.fault : read_back(parser_, attempt.script, attempt.page, is_hasty);
    if (fault && fault->kind == Fault::Kind::hopeless) budget_ -= bytes_allowed / 16;
    return {std::move(choices), std::move(attempt), std::move(fault)};
  }

  // Where another attempt has the nodes of the present fault.
  std::optional<Range> fault_in(const Script& script) const {
    const Range nodes = best_.fault->nodes;
    const Node& first = best_.attempt.script.nodes[nodes.first];
    const auto same = [&](const Node& other) { return other.value == first.value && other.via == first.via; };
    const auto found = std::ranges::find_if(script.nodes, same);
    if (found == script.nodes.end()) return std::nullopt;
    return Range{static_cast<std::uint32_t>(found - script.nodes.begin()), nodes.count};
  }

  // Keeps the choices if they leave no fault, or one that the present fault has been hiding. Faults are found from the
  // left and from the top, except for ambiguities, and a worse kind of fault hides a milder one.
  bool advance(Choices choices) {
    Outcome next = evaluate(std::move(choices), true);
    if (next.fault) {
      const std::optional<Range> old = fault_in(next.attempt.script);
      const Range now = next.fault->nodes;
      const Fault::Kind kind = next.fault->kind;
      if (!old || kind > best_.fault->kind) return false;
      const bool may_be_earlier = kind < best_.fault->kind || kind == Fault::Kind::ambiguous;
      const bool is_elsewhere =
          now.first >= old->first + old->count || (may_be_earlier && now.first + now.count <= old->first);
      const bool is_narrower = now.first > old->first && kind != Fault::Kind::rejected;
      if (!is_elsewhere && !is_narrower) return false;
      if (is_elsewhere) complaint_ = *next.fault;
    }
    best_ = std::move(next);
    return true;
  }

  static Choices changed(Choices choices, const std::vector<Tweak>& tweaks) {
    for (const Tweak& tweak : tweaks) choices.options[tweak.liberty.site] = tweak.option;
    return choices;
  }

  bool mend() {
    const std::vector<Tweak> near = tweaks_near(probe_, best_.attempt.script, best_.choices, best_.fault->nodes);
    for (const Tweak& tweak : near) {
      if (budget_ < 0) return false;
      if (!adopt({tweak})) continue;
      if (best_.fault) adopt(tweaks_like(probe_, best_.attempt.script, best_.choices, tweak));
      return true;
    }
    // Some faults need several changes at once.
    for (const Aspect aspect : {Aspect::brackets, Aspect::spelling, Aspect::stated}) {
      std::vector<Tweak> all;
      const auto fits = [&](const Tweak& tweak) { return tweak.liberty.site.aspect == aspect && tweak.option == 1; };
      std::ranges::copy_if(near, std::back_inserter(all), fits);
      if (all.size() > 1 && adopt(all)) return true;
    }
    return false;
  }

  bool adopt(const std::vector<Tweak>& tweaks) {
    if (tweaks.empty() || !advance(changed(best_.choices, tweaks))) return false;
    for (const Tweak& tweak : tweaks) tweaked_.push_back(tweak.liberty);
    return true;
  }

  bool waive(View<Liberty> some) {
    Choices choices = best_.choices;
    for (const Liberty& liberty : some) choices.options[liberty.site] = 0;
    Outcome next = evaluate(std::move(choices), true);
    if (next.fault) return false;
    best_ = std::move(next);
    return true;
  }

  bool seem_needed(View<Liberty> some) {
    if (some.size() <= most_tried_singly || some.front().kind != some.back().kind) return false;
    return !waive(some.first(1)) && !waive(some.subspan(some.size() / 2, 1)) && !waive(some.last(1));
  }

  void take_back() {
    std::vector<Liberty> liberties = best_.attempt.liberties;
    append(liberties, tweaked_);
    std::ranges::sort(liberties);
    for (std::deque<View<Liberty>> agenda{liberties}; !agenda.empty() && budget_ >= 0; agenda.pop_front()) {
      const View<Liberty> some = agenda.front();
      if (waive(some) || some.size() < 2 || seem_needed(some)) continue;
      const auto kin = std::ranges::equal_range(some, some[some.size() / 2].kind, {}, &Liberty::kind);
      const auto cut = static_cast<std::size_t>((kin.begin() != some.begin() ? kin.begin() : kin.end()) - some.begin());
      const std::size_t half = cut != some.size() ? cut : some.size() / 2;
      agenda.push_back(some.first(half));
      agenda.push_back(some.subspan(half));
    }
  }

  const Parser& parser_;
  const Probe probe_;
  const Attempter& attempt_;
  Outcome best_;
  Fault complaint_;  // the plainest account of the present fault
  std::vector<Liberty> tweaked_;
  std::int64_t budget_ = 0;
};

}  // namespace

std::string search_text(const Parser& parser, const Attempter& attempt, bool may_reword) {
  return Search(parser, attempt).run(may_reword);
}

}  // namespace modelcc::detail::printing

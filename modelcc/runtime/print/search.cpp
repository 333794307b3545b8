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
constexpr std::int64_t bytes_allowed = 400'000;
constexpr std::int64_t cost_of_attempt = 100;

class Search {
 public:
  Search(const Parser& parser, const Attempter& attempt) : parser_(parser), attempt_(attempt) {}

  std::string run(bool may_reword) && {
    best_ = evaluate({}, false);
    if (!best_.fault && best_.attempt.liberties.empty()) return std::move(best_.attempt.page.text);
    allow_more();
    if (best_.fault) complaint_ = *best_.fault;
    if (best_.fault && !best_.fault->is_final) advance({.options = {}, .is_careful = true});
    while (best_.fault && !best_.fault->is_final && may_reword && mend()) continue;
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
    if (fault && fault->is_final) budget_ -= bytes_allowed / 16;
    return {std::move(choices), std::move(attempt), std::move(fault)};
  }

  // The node of another attempt that stands for the same value.
  static const Node* counterpart(const Script& script, const Node& node) {
    const auto same = [&](const Node& other) { return other.value == node.value && other.via == node.via; };
    const auto found = std::ranges::find_if(script.nodes, same);
    return found != script.nodes.end() ? &*found : nullptr;
  }

  // Keeps the choices if they leave no fault, or one that the present fault has been hiding.
  bool advance(Choices choices) {
    Outcome next = evaluate(std::move(choices), true);
    if (next.fault) {
      const Script& script = next.attempt.script;
      const Node* old = counterpart(script, best_.attempt.script.nodes[best_.fault->node]);
      if (old == nullptr || (next.fault->is_error && !best_.fault->is_error)) return false;
      const auto index = static_cast<std::uint32_t>(old - script.nodes.data());
      const std::uint32_t now = next.fault->node;
      const bool is_milder = best_.fault->is_error && !next.fault->is_error;
      const bool is_elsewhere = now >= old->after || (is_milder && script.nodes[now].after <= index);
      if (!is_elsewhere && (now <= index || next.fault->is_error)) return false;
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
    const std::vector<Tweak> near = tweaks_near(best_.attempt.script, best_.choices, best_.fault->node);
    for (const Tweak& tweak : near) {
      if (budget_ < 0) return false;
      if (!adopt({tweak})) continue;
      if (best_.fault) adopt(tweaks_like(best_.attempt.script, best_.choices, tweak));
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

  void take_back() {
    std::vector<Liberty> liberties = best_.attempt.liberties;
    append(liberties, tweaked_);
    std::ranges::sort(liberties);
    for (std::deque<View<Liberty>> agenda{liberties}; !agenda.empty() && budget_ >= 0; agenda.pop_front()) {
      const View<Liberty> some = agenda.front();
      Choices choices = best_.choices;
      for (const Liberty& liberty : some) choices.options[liberty.site] = 0;
      if (Outcome next = evaluate(std::move(choices), true); !next.fault) {
        best_ = std::move(next);
      } else if (some.size() > 1) {
        const auto kin = std::ranges::equal_range(some, some[some.size() / 2].kind, {}, &Liberty::kind);
        const auto cut =
            static_cast<std::size_t>((kin.begin() != some.begin() ? kin.begin() : kin.end()) - some.begin());
        const std::size_t half = cut != some.size() ? cut : some.size() / 2;
        agenda.push_back(some.first(half));
        agenda.push_back(some.subspan(half));
      }
    }
  }

  const Parser& parser_;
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

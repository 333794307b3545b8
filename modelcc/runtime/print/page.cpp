// The layout knows nothing of the lexer, so each word is looked for where it was set. One that runs on, or that opens a
// comment with what follows it, gets other white space after it: each kind in turn, so there are few rounds.
#include "modelcc/runtime/print/page.hpp"

#include <algorithm>
#include <set>

namespace modelcc::detail::printing {
namespace {

class Proofreader {
 public:
  Proofreader(const Probe& probe, const Script& script, const Remarks& remarks, const Choices& choices,
              std::vector<Liberty>& liberties)
      : probe_(probe),
        script_(script),
        remarks_(remarks),
        choices_(choices),
        liberties_(liberties),
        remedies_(script.size() + 1),
        is_hopeless_(script.size() + 1) {}

  const std::vector<Remedy>& remedies() const { return remedies_; }

  // False if it has changed a remedy.
  bool accepts(const Page& page) {
    lamb::detail::Scanner scanner = probe_.scanner(page.text);
    bool is_sound = true;
    for (std::uint32_t word = 0; word < script_.size(); ++word) {
      const std::uint32_t joint = word + 1;
      if (is_hopeless_[joint]) continue;
      const Range place{page.offsets[word], script_.words[word].text.count};
      longer_.clear();
      const bool is_found = probe_.finds(scanner, script_.words[word].type, place, &longer_);
      const bool touches = joint < script_.size() && page.offsets[joint] == place.first + place.count;
      const bool may_part = touches && remedies_[joint] == Remedy::none && probe_.skips_spaces();
      if (is_found && !(may_part && looks_fused(word))) continue;
      try_next(joint);
      is_sound = false;
    }
    return is_sound;
  }

 private:
  // `- -x` is never `--x` where that is a token. `-` and `2` are `-2` unless that makes a difference.
  bool looks_fused(std::uint32_t word) {
    if (is_wordy(script_.text(word).back()) && is_wordy(script_.text(word + 1).front())) return true;
    return std::ranges::any_of(longer_, [&](TokenType other) {
      if ((*script_.language)[other].kind == TokenKind::literal) return true;
      const Site site{Aspect::spacing, raw(script_.words[word].type), raw(other)};
      if (choices_.option(site, choices_.is_careful ? 1 : 0) == 0) return false;
      if (taken_.insert(site).second) liberties_.push_back({{raw(site.aspect), site.subject, site.context}, site});
      return true;
    });
  }

  void try_next(std::uint32_t joint) {
    const Remark& remark = remarks_[joint];
    const bool is_last = joint == script_.size();
    const bool is_line_end = is_last ? script_.ends_in_line_end : script_.words[joint].follows_line_end;
    const bool has_comments = !remark.standing.empty() || !remark.leading.empty();
    const auto is_possible = [&](Remedy remedy) {
      if (remedy == Remedy::source) return !remark.source.empty();
      if (has_comments || (is_line_end && !is_last)) return false;
      return remedy == Remedy::nothing ||
             (remedy == Remedy::space ? probe_.skips_spaces() && !is_last : probe_.skips_line_ends());
    };
    Remedy& remedy = remedies_[joint];
    while (remedy != Remedy::source) {
      remedy = static_cast<Remedy>(static_cast<int>(remedy) + 1);
      if (is_possible(remedy)) return;
    }
    remedy = Remedy::none;
    is_hopeless_[joint] = true;
  }

  const Probe& probe_;
  const Script& script_;
  const Remarks& remarks_;
  const Choices& choices_;
  std::vector<Liberty>& liberties_;
  std::vector<Remedy> remedies_;  // by joint
  std::vector<bool> is_hopeless_;
  std::vector<TokenType> longer_;
  std::set<Site> taken_;
};

// A remedy moves later line breaks, which can call for another; this bounds such a chase.
constexpr int most_rounds = 12;

}  // namespace

Page compose(const Probe& probe, const Script& script, const Remarks& remarks, Manner manner, const Choices& choices,
             std::vector<Liberty>& liberties) {
  const Layout layout = lay_out(script);
  Proofreader proofreader(probe, script, remarks, choices, liberties);
  for (int round = 1;; ++round) {
    Page page = typeset(probe, script, layout, remarks, manner, proofreader.remedies());
    if (round == most_rounds || proofreader.accepts(page)) return page;
  }
}

}  // namespace modelcc::detail::printing

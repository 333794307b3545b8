#include "modelcc/runtime/errors/syntax.hpp"

#include <algorithm>
#include <set>

#include "modelcc/detail/wording.hpp"
#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/runtime/errors/refusals.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::Chart;
using lamb::detail::Match;

class Diagnosis {
 public:
  Diagnosis(const Parser& parser, const Source& source, fence::detail::Job& job, Chart& chart)
      : parser_(parser),
        language_(parser.language),
        tables_(parser.grammar),
        source_(source),
        job_(job),
        chart_(chart),
        at_(chart.at()) {}

  Error run() {
    if (chart_.stopped()) return tally_error(*chart_.stopped());
    chart_.explore();
    collect_expected();
    std::vector<Match> found;
    std::vector<Match> refused;
    job_.scanner.matches(at_, wanted_, found, &refused);
    if (!refused.empty()) {
      const Match longest = std::ranges::max(refused, {}, &Match::end);
      return refusal_error(language_, source_,
                           {ErrorKind::value, at_, longest.end, raw(language_[longest.type].checked)});
    }
    const std::uint32_t end = found_end();
    std::string message = "expected " + list_words(expected_) + ", but found " + describe_found(end);
    if (expected_.empty()) message = "no text can stand here";
    if (const std::string rule = broken_rule(end); !rule.empty()) message += "; " + rule;
    Error error = source_.error(ErrorKind::syntax, at_, end, std::move(message));
    error.expected = expected_;
    return error;
  }

 private:
  std::string name_of(ClassId type) const { return std::string(language_.text(language_[type].name)); }

  void collect_expected() {
    wanted_.assign(tables_.token_words, 0);
    std::set<std::string> names;
    bool may_end = false;
    for (const Chart::Head& head : chart_.heads()) {
      may_end = may_end || head.state == tables_.accept;
      for (const fence::detail::Shift& shift : tables_[head.state].shifts.of(tables_.shifts)) {
        const TokenType type = type_of(shift.terminal);
        wanted_[raw(type) / 32] |= 1U << (raw(type) % 32);
        names.emplace(language_.text(language_[type].name));
      }
    }
    expected_.assign(names.begin(), names.end());
    if (may_end) expected_.emplace_back("end of input");
  }

  // A whole word, else the longest token, else one character.
  std::uint32_t found_end() const {
    const std::string_view text = source_.text();
    std::uint32_t end = at_;
    while (end < text.size()) {
      const lamb::detail::Decoded next = lamb::detail::decode_utf8(text, end);
      if (!lamb::detail::is_xid_continue(next.code_point)) break;
      end += next.length;
    }
    const lamb::detail::Glance glance = job_.scanner.glance(at_);
    if (!parser_.lexicon.sure(glance.outcome).empty()) end = std::max(end, glance.end);
    return end != at_ || at_ == text.size() ? end : at_ + lamb::detail::decode_utf8(text, at_).length;
  }

  std::string describe_found(std::uint32_t end) const {
    if (end == at_) return "end of input";
    const lamb::detail::Decoded first = lamb::detail::decode_utf8(source_.text(), at_);
    if (first.code_point == '\n') return "end of line";
    if (at_ + first.length != end) return quote(source_.text().substr(at_, end - at_));
    const std::string_view hint = character_hint(first.code_point);
    return describe_character(first.code_point) + (hint.empty() ? "" : "; " + std::string(hint));
  }

  std::string member_of(const Note& note) const {
    return "`" + std::string(language_.text(language_.members_of(note.owner)[note.member].name)) + "` of " +
           name_of(note.owner);
  }

  std::string bounds_of(const Note& note) const {
    const Shape& list = language_[note.list];
    std::string bounds = "from " + std::to_string(list.minimum) + " to " + std::to_string(list.maximum);
    if (list.minimum == 0) bounds = "at most " + std::to_string(list.maximum);
    if (list.maximum == no_index) bounds = "at least " + std::to_string(list.minimum);
    if (list.minimum == list.maximum) bounds = "exactly " + std::to_string(list.minimum);
    return "the multiplicity of " + member_of(note) + " is " + bounds;
  }

  std::string owner_of(fence::detail::ProductionId production) const {
    const Action& action = parser_.plan[ActionId{tables_[production].traits.action}];
    return action.kind == Action::Kind::object ? name_of(ClassId{action.subject}) : "the list";
  }

  std::string broken_rule(std::uint32_t end) const {
    const std::string_view found = source_.text().substr(at_, end - at_);
    for (const fence::detail::Clash& clash : tables_.clashes) {
      if (!is_complete(tables_[clash.earlier].traits.action) || !matches(clash.token)) continue;
      return quote(found) + " cannot follow this " + owner_of(clash.earlier) +
             " without brackets, because its associativity is none";
    }
    for (const Chart::Head& head : chart_.heads()) {
      if (const std::uint32_t note = tables_[head.state].note; note != no_index)
        return bounds_of(parser_.plan.notes[note]);
    }
    return "";
  }

  bool is_complete(std::uint32_t action) const {
    return std::ranges::any_of(chart_.heads(), [&](const Chart::Head& head) {
      return std::ranges::any_of(tables_[head.state].reductions.of(tables_.reductions), [&](const auto& reduction) {
        return tables_[reduction.production].traits.action == action;
      });
    });
  }

  bool matches(TokenType type) const {
    std::vector<std::uint32_t> wanted(tables_.token_words);
    wanted[raw(type) / 32] = 1U << (raw(type) % 32);
    std::vector<Match> found;
    job_.scanner.matches(at_, wanted, found);
    return !found.empty();
  }

  // One too many is pointed at itself; one too few, at where it was missed.
  Error tally_error(const Chart::Stopped& stopped) const {
    const Note& note = parser_.plan.notes[tables_.counters[stopped.breach.counter].note];
    const bool too_many = stopped.breach.step.kind == fence::detail::TallyStep::Kind::add;
    const fence::detail::Forest& forest = chart_.forest();
    fence::detail::Alternative item = stopped.alternative;
    for (std::uint32_t i = 0; i < stopped.breach.step.item && item.right != none<fence::detail::NodeId>; ++i)
      item = forest[item.right].first;
    const bool in_suffix = note.list == none<ShapeId> && language_[note.owner].suffix.count != 0;
    const std::uint32_t at = too_many || in_suffix ? forest[item.left].begin : at_;
    std::string message = member_of(note) + (too_many ? " is given twice" : " is missing");
    if (note.list != none<ShapeId>)
      message = (too_many ? "too many elements: " : "too few elements: ") + bounds_of(note);
    return source_.error(ErrorKind::syntax, at, at, std::move(message));
  }

  const Parser& parser_;
  const Language& language_;
  const fence::detail::Tables& tables_;
  const Source& source_;
  fence::detail::Job& job_;
  Chart& chart_;
  std::uint32_t at_;
  std::vector<std::uint32_t> wanted_;
  std::vector<std::string> expected_;
};

}  // namespace

Error syntax_error(const Source& source, Workbench& bench, const Impasse& impasse) {
  bench.trials.run({impasse.site.entries, none<TokenType>, impasse.site.at}, impasse.site.at);
  return Diagnosis(bench.parser, source, bench.job, bench.trials.chart()).run();
}

}  // namespace modelcc::detail

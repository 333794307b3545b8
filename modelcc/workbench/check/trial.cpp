// The search knows nothing of ids and user code, or of tallies outside its own stretch of text. So a candidate is first
// given the members that its objects lack, and then tried with several choices of names.
#include "modelcc/workbench/check/trial.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "modelcc/analysis/text.hpp"
#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "modelcc/workbench/check/finding.hpp"

namespace modelcc::workbench {
namespace {

constexpr std::uint64_t work_of_parse = 100;
constexpr std::uint64_t max_trial_work = 200'000;

// The same tables, except that any reference passes.
class Lenient {
 public:
  explicit Lenient(const detail::Parser& strict)
      : productions_(strict.grammar.productions.begin(), strict.grammar.productions.end()), parser_(strict) {
    for (fence::detail::Production& production : productions_) {
      if (strict.plan[detail::ActionId{production.traits.action}].kind != detail::Action::Kind::reference) continue;
      production.traits.flags &= ~std::uint32_t{fence::detail::Traits::checked};
    }
    parser_.grammar.productions = productions_;
    parser_.plan.flags &= ~std::uint32_t{detail::Plan::has_ids};
  }

  const detail::Parser& parser() const { return parser_; }

 private:
  std::vector<fence::detail::Production> productions_;
  detail::Parser parser_;
};

Options trial_options() { return {.max_work = max_trial_work, .engine = Engine::chart}; }

// The text, with each reference spelled as the first id that would suit it.
std::string with_references_bound(const detail::Parser& lenient, std::string text) {
  const std::string original = text;
  detail::Session session(lenient, original, trial_options(), {});
  const std::optional<detail::Product> product = session.next();
  if (!product) return text;
  const detail::Tree& tree = product->tree;
  std::map<std::uint32_t, std::pair<std::uint32_t, detail::Range>, std::greater<>> changes;
  for (const detail::Value& reference : tree.values) {
    if (reference.kind != detail::Value::Kind::reference) continue;
    const auto target = std::ranges::find_if(tree.values, [&](const detail::Value& value) {
      return value.kind == detail::Value::Kind::object && is_a(lenient.language, value.type, reference.type);
    });
    if (target == tree.values.end()) continue;
    const auto id = static_cast<detail::ValueId>(target - tree.values.begin());
    changes[reference.begin] = {reference.end - reference.begin, id_text(lenient.language, tree, id)};
  }
  for (const auto& [begin, change] : changes) {
    text.replace(std::min<std::size_t>(begin, text.size()), change.first, original, change.second.first,
                 change.second.count);
  }
  return text;
}

}  // namespace

Trial::Trial(const Subject& subject, const Lexemes& lexemes, const Atlas& atlas)
    : subject_(subject), lexemes_(lexemes), atlas_(atlas), parser_(subject.compiled.parser()) {}

std::optional<Ambiguity> Trial::confirm(Indices text, std::uint64_t& work) {
  work += text.size();
  std::erase_if(text, [&](std::uint32_t lexeme) { return lexemes_.all[lexeme].text.empty(); });
  const auto [entry, added] = tried_.try_emplace(text);
  if (added) entry->second = complete_and_confirm(std::move(text), work);
  return entry->second;
}

std::optional<Ambiguity> Trial::complete_and_confirm(Indices text, std::uint64_t& work) {
  const auto is_stand_in = [&](std::uint32_t lexeme) {
    return parser_.language[type_of(fence::detail::Terminal{lexemes_.all[lexeme].terminals[0][0]})].kind ==
           TokenKind::matcher;
  };
  if (!with_stand_ins_ && std::ranges::any_of(text, is_stand_in)) allow_stand_ins();

  Progress progress = chart(text, work);
  for (const std::uint64_t until = work + max_trial_work; work < until;) {
    if (progress.is_whole && progress.is_ambiguous) {
      if (std::optional<Ambiguity> found = confirm_names(text, work)) return found;
    }
    const Progress before = progress;
    if (progress.lacking == no_index || !supply(text, progress, work)) break;
    // A whole text grows only for the sake of one object: what is supplied may itself begin one that lacks something.
    if (before.is_whole && progress.begin != before.begin) progress.lacking = no_index;
  }
  return std::nullopt;
}

std::optional<Ambiguity> Trial::confirm_names(const Indices& text, std::uint64_t& work) const {
  const auto attempt = [&](const detail::Parser& parser, const std::string& spelled, bool knows_names) {
    work += work_of_parse + (4 * text.size());
    detail::Session session(parser, spelled, trial_options(), {.tree = true});
    const std::optional<detail::Product> first = session.next();
    const std::optional<detail::Product> second = first ? session.next() : std::nullopt;
    if (!second) return std::optional<Ambiguity>();
    return std::optional(explain(subject_.definition, session.source(), first->tree, second->tree, knows_names));
  };
  const std::string varied = spell(text, true).text;
  const std::string uniform = spell(text, false).text;
  std::optional<Ambiguity> found = attempt(parser_, varied, true);
  if (!found && uniform != varied) found = attempt(parser_, uniform, true);
  if (found || !parser_.plan.has(detail::Plan::has_ids)) return found;
  const Lenient lenient(parser_);
  work += parser_.grammar.productions.size() / 32;
  found = attempt(lenient.parser(), varied, false);
  if (!found) return found;
  const std::optional<Ambiguity> bound = attempt(parser_, with_references_bound(lenient.parser(), varied), true);
  return bound ? bound : found;
}

Trial::Spelled Trial::spell(const Indices& text, bool varies) const {
  Spelled result;
  std::map<std::string_view, std::size_t> uses;
  for (const std::uint32_t index : text) {
    const Lexeme& lexeme = lexemes_.all[index];
    if (!result.text.empty() && !result.text.ends_with('\n') && lexeme.text != "\n") result.text += lexemes_.gap;
    result.begins.push_back(next_index<std::uint32_t>(result.text));
    const std::size_t use = varies ? uses[lexeme.text]++ % (lexeme.synonyms.size() + 1) : 0;
    result.text += use == 0 ? lexeme.text : lexeme.synonyms[use - 1];
  }
  return result;
}

Trial::Progress Trial::chart(const Indices& text, std::uint64_t& work) const {
  const Spelled spelled = spell(text, true);
  const detail::UserTokens tokens(parser_);
  fence::detail::Job job(parser_.grammar, parser_.lexicon, spelled.text, &tokens, false,
                         {max_trial_work, detail::memory_limit({}, 0), Options{}.max_depth});
  fence::detail::Chart chart(job);
  Progress progress;
  try {
    chart.begin();
    do {
      chart.close();
      if (chart.stopped() && chart.stopped()->breach.step.kind == fence::detail::TallyStep::Kind::close) {
        progress.lacking = chart.stopped()->breach.counter;
        progress.begin = chart.stopped()->begin;
        progress.unread = spelled.begins.end() - std::ranges::lower_bound(spelled.begins, chart.at());
      }
    } while (chart.advance());
    progress.is_whole = chart.root() != none<fence::detail::NodeId>;
    progress.is_ambiguous = chart.forest().is_ambiguous();
  } catch (const fence::detail::LimitReached&) {
    progress = {};
  }
  work += (work_of_parse / 4) + text.size() + ((max_trial_work - job.budget.work()) / 8);
  return progress;
}

// Inserts what a counter counts, as near as possible to where the chart missed it.
bool Trial::supply(Indices& text, Progress& progress, std::uint64_t& work) const {
  constexpr std::size_t max_distance = 8;
  const std::vector<Indices> ways = ways_to_count(progress.lacking);
  for (std::size_t back = progress.unread; back <= std::min(text.size(), progress.unread + max_distance); ++back) {
    for (const Indices& way : ways) {
      Indices longer = text;
      longer.insert(longer.end() - static_cast<std::ptrdiff_t>(back), way.begin(), way.end());
      const Progress next = chart(longer, work);
      const bool has_read_it = next.lacking != no_index && next.unread <= back;
      if (!next.is_whole && (progress.is_whole || !has_read_it)) continue;
      text = std::move(longer);
      progress = next;
      return true;
    }
  }
  return false;
}

// The ends of the productions that add to it, from each place up to the thing that is counted. The shortest first.
std::vector<Indices> Trial::ways_to_count(std::uint32_t counter) const {
  const fence::detail::Tables& tables = parser_.grammar;
  std::set<std::pair<std::size_t, Indices>> ways;
  for (const fence::detail::Production& production : tables.productions) {
    for (const fence::detail::TallyStep& step : production.traits.tally_steps.of(tables.tally_steps)) {
      if (step.kind != fence::detail::TallyStep::Kind::add) continue;
      if (production.traits.counters.first + step.counter != counter) continue;
      const std::uint32_t first = production.traits.has(fence::detail::Traits::carries_tally) ? 1 : 0;
      for (std::uint32_t dot = first; dot <= step.item; ++dot) {
        if (atlas_.length_from(raw(production.first_place) + dot) == too_long) continue;
        Indices way;
        atlas_.write_from(raw(production.first_place) + dot, way);
        std::erase_if(way, [&](std::uint32_t lexeme) { return lexemes_.all[lexeme].text.empty(); });
        if (!way.empty()) ways.emplace(way.size(), way);
      }
    }
  }
  std::vector<Indices> result;
  result.reserve(ways.size());
  for (const auto& [size, way] : ways) result.push_back(way);
  return result;
}

// Only the lexer changes, so productions and places keep their numbers.
void Trial::allow_stand_ins() {
  analysis::Definition definition = subject_.definition;
  for (std::uint32_t type = 0; type < definition.lexicon.tokens.size(); ++type) {
    lamb::TokenRule& rule = definition.lexicon.tokens[type];
    if (rule.kind != lamb::TokenRule::Kind::matcher) continue;
    rule.kind = lamb::TokenRule::Kind::pattern;
    rule.text = analysis::escape_pattern(stand_in(parser_.language, TokenType{type}));
    rule.checked = false;
    const ShapeId checked = std::exchange(definition.language.tokens[type].checked, none<ShapeId>);
    for (detail::Shape& shape : definition.language.shapes) {
      const bool is_spelled = shape.is_leaf() && shape.spellings.count == 1 &&
                              definition.language.spellings[shape.spellings.first].token == TokenType{type};
      if (is_spelled && checked != none<ShapeId>) shape.kind = ShapeKind::string;
    }
  }
  std::vector<annotations::Diagnostic> ignored;
  with_stand_ins_ = derive::compile(subject_.model, definition, ignored);
  if (with_stand_ins_) parser_ = with_stand_ins_->parser();
}

}  // namespace modelcc::workbench

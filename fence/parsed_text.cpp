// The paper's three phases on one text: the chart makes the extended lexical graph and the implicit graph together,
// and enforcement leaves the explicit one.
#include "fence/parsed_text.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::fence::detail {
namespace {

// Calling a constraint costs about so many steps of the chart.
constexpr std::uint64_t cost_of_constraint = 16;

Budget budget_for(Limits limits, std::uint64_t size) {
  return {limits.max_work != 0 ? limits.max_work : 200'000'000 + (200 * size),
          limits.max_memory != 0 ? limits.max_memory : (std::uint64_t{512} << 20U) + (256 * size), no_index};
}

}  // namespace

ParsedText::ParsedText(std::shared_ptr<const CompiledGrammar> compiled, std::string text, Limits limits)
    : compiled_(std::move(compiled)),
      text_(std::move(text)),
      job_(compiled_->tables, lamb::detail::tables_of(compiled_->lexer), text_,
           &lamb::detail::callbacks_of(compiled_->lexer), lamb::detail::has_skip_matcher(compiled_->lexer),
           budget_for(limits, text_.size())),
      chart_(job_) {
  try {
    run();
  } catch (const LimitReached& reached) {
    fail(Error::Kind::limit, job_.budget.position,
         reached.limit == Limit::work ? "parsing takes more steps than max_work"
                                      : "parsing takes more bytes than max_memory");
  }
}

void ParsedText::run() {
  chart_.begin();
  chart_.run();
  if (chart_.root() == none<NodeId>) return fail_to_go_on();
  for (std::uint32_t id = 0; id < forest().size(); ++id) {
    const Node& node = forest()[NodeId{id}];
    if (node.is_leaf() && node.token_end() != node.end) ends_.try_emplace(node.end, node.token_end());
  }
  for (std::uint32_t id = 0; id < forest().size(); ++id) {
    const Node& node = forest()[NodeId{id}];
    const auto known = node.is_leaf() && node.begin != node.end ? ends_.find(node.end) : ends_.end();
    if (known != ends_.end() && known->second != node.token_end()) known->second = no_index;
  }

  graph_.emplace(job_.tables, chart_.forest(), job_.budget, static_cast<Judge&>(*this), ExplicitGraph::Purpose::count);
  // No object is built later, when a constraint that all readings share could run, so every one has to run now.
  count_ = job_.tables.any(Traits::checked) ? graph_->enforce_contested(chart_.root()) : graph_->enforce(chart_.root());
  if (count_ != 0) return;
  const Failure& failure = graph_->failure(chart_.root());
  const fence::Production& production = compiled_->grammar.productions[job_.tables[failure.production].traits.action];
  const std::string name = "`" + (production.name.empty() ? production.symbol : production.name) + "`";
  if (failure.cause != no_index)
    return fail(Error::Kind::constraint, forest()[failure.node].begin, "this " + name + " fails its constraint");
  fail(Error::Kind::syntax, forest()[failure.node].begin,
       "this " + name + " can be split in several ways, and its composition is explicit");
}

Verdict ParsedText::judge(ExplicitGraph& graph, Reading reading, bool /*only*/) {
  job_.budget.spend(cost_of_constraint);
  const std::size_t production = production_at(graph.derive(reading).place);
  return {compiled_->grammar.productions[production].constraint(handle(reading)), 0, 0};
}

void ParsedText::fail(Error::Kind kind, std::uint32_t offset, std::string message) {
  error_ = {kind, std::move(message), offset, 1, 1, {}};
  for (const char byte : std::string_view(text_).substr(0, offset)) {
    const bool continues = lamb::detail::is_continuation(byte);
    error_->line += byte == '\n' ? 1 : 0;
    error_->column = byte == '\n' ? 1 : error_->column + (continues ? 0 : 1);
  }
}

void ParsedText::fail_to_go_on() {
  chart_.explore();
  std::set<TokenType> types;
  bool may_end = false;
  for (const Chart::Head& head : chart_.heads()) {
    may_end = may_end || head.state == job_.tables.accept;
    for (const Shift& shift : job_.tables[head.state].shifts.of(job_.tables.shifts)) {
      if (shift.terminal != end_terminal && !is_empty(shift.terminal)) types.insert(type_of(shift.terminal));
    }
  }
  std::vector<std::string> names;
  for (const TokenType type : types) names.push_back(compiled_->lexer.specification().tokens[raw(type)].name);
  if (may_end) names.emplace_back("the end of the text");
  std::string message = names.empty() ? "nothing can stand here" : "expected ";
  for (std::size_t i = 0; i < names.size(); ++i)
    message += (i == 0 ? "" : i + 1 == names.size() ? " or " : ", ") + names[i];
  fail(Error::Kind::syntax, chart_.at(), std::move(message));
  error_->expected.assign(types.begin(), types.end());
}

std::size_t ParsedText::production_at(PlaceId place) const {
  return job_.tables[job_.tables[place].production].traits.action;
}

const std::string& ParsedText::symbol_of(NodeId id) const {
  static const std::string no_symbol;
  const Node& node = forest()[id];
  if (node.is_leaf()) return compiled_->lexer.specification().tokens[raw(node.token_type())].name;
  if (job_.tables[node.first.place].dot != 0) return no_symbol;
  return compiled_->grammar.productions[production_at(node.first.place)].symbol;
}

std::uint32_t ParsedText::end_of(Reading reading) {
  const Node& node = forest()[reading.node];
  const auto known = ends_.find(node.end);
  if (node.begin == node.end || known == ends_.end()) return node.end;
  if (known->second != no_index) return known->second;
  while (!forest()[reading.node].is_leaf()) {
    const auto [place, left, right] = graph_->derive(reading);
    reading = forest()[left.node].end == node.end ? left : right;
  }
  return forest()[reading.node].token_end();
}

}  // namespace modelcc::fence::detail

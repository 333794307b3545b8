#include "modelcc/runtime/session/session.hpp"

#include "modelcc/fence/detail/machine.hpp"
#include "modelcc/runtime/errors/ambiguity.hpp"
#include "modelcc/runtime/errors/refusals.hpp"
#include "modelcc/runtime/errors/syntax.hpp"
#include "modelcc/runtime/objects/finishing.hpp"
#include "modelcc/runtime/recovery/recovery.hpp"
#include "modelcc/runtime/recovery/salvage.hpp"
#include "modelcc/runtime/tree/tree_builder.hpp"

namespace modelcc::detail {
namespace {

using fence::detail::Machine;
using fence::detail::NodeId;

// Trying a reading's references costs about so many steps of the chart for each of its values.
constexpr std::uint64_t cost_of_value = 8;

struct NoSink {
  using Slot = fence::detail::Entry;

  static void clear(Slot& /*slot*/) {}
  static void shift(Slot& /*slot*/, TokenType /*token*/) {}
  static bool reduce(const fence::detail::Production& /*production*/, Slot* /*items*/, std::uint32_t /*length*/,
                     bool /*judged*/) {
    return true;
  }
  static bool recall(NodeId /*node*/, Slot& /*slot*/) { return false; }
  static void discard(Slot& /*slot*/) noexcept {}
};

Source source_of(const Parser& parser, std::string_view bytes, const Options& options, bool own) {
  Source source(bytes, options, parser.language.raw_line_ends != 0);
  if (own && !source.failure()) source.own();
  return source;
}

}  // namespace

Session::Session(const Parser& parser, std::string_view bytes, const Options& options, Wishes wishes)
    : parser_(parser),
      source_(source_of(parser, bytes, options, wishes.own_text)),
      options_(options),
      wants_tree_(wishes.tree),
      tokens_(parser),
      job_(parser.grammar, parser.lexicon, source_.text(), &tokens_, tokens_.skips(),
           {work_limit(options, source_.text().size()), memory_limit(options, source_.text().size()),
            std::min<std::uint64_t>(options.max_depth, no_index)}),
      builder_(parser, source_, job_.budget),
      passed_(builder_),
      referee_(parser, job_, builder_, passed_) {
  if (source_.failure()) fail({*source_.failure()});
}

Session::~Session() = default;

template <class Work>
auto Session::within_limits(Work work) -> decltype(work()) {
  try {
    if (stage_ != Stage::over) return work();
  } catch (const fence::detail::LimitReached& reached) {
    has_broken_off_ = true;
    errors_.push_back(limit_error(source_, options_, reached.limit, job_.budget.position));
    fail(std::move(errors_));
  } catch (...) {
    has_broken_off_ = true;
    stage_ = Stage::over;  // user code has thrown, and the graph may be half judged
    throw;
  }
  return {};
}

void Session::fail(std::vector<Error> errors) {
  errors_ = std::move(errors);
  errors_.resize(std::min(errors_.size(), std::max<std::size_t>(options_.max_errors, 1)));
  stage_ = Stage::over;
}

bool Session::needs_tree() const { return wants_tree_ || parser_.code == nullptr || parser_.plan.has(Plan::has_ids); }

void Session::start(bool builds) {
  if (stage_ != Stage::fresh) return;
  if (options_.engine == Engine::automatic && (builds ? run_machine() : recognise())) {
    stage_ = Stage::single;
    if (first_ && !resolve(*first_)) fail(std::move(name_errors_));
    return;
  }
  chart_ = std::make_unique<fence::detail::Chart>(job_);
  chart_->begin();
  chart_->run();
  stage_ = Stage::charted;
  if (chart_->root() == none<NodeId>) recover();
}

// The errors found so far are kept if a limit ends the search for more.
void Session::recover() {
  recovery_ = std::make_unique<Recovery>(parser_, job_, *chart_);
  const Openings openings(parser_.language);
  while (const Impasse* impasse = recovery_->impasse()) {
    if (!impasse->is_echo) errors_.push_back(syntax_error(source_, recovery_->bench(), openings, *impasse));
    if (!errors_.empty() && errors_.size() >= options_.max_errors) break;
    recovery_->pass();
  }
  stage_ = Stage::over;
}

std::optional<Tree> Session::salvage() {
  if (has_broken_off_) return std::nullopt;
  if (!chart_) return first_ ? std::optional(std::move(first_->tree)) : std::nullopt;
  graph_.reset();
  job_.budget.allow_work(work_limit(options_, source_.text().size()));
  try {
    return salvage_tree(parser_, job_, chart_->forest(), recovery_ ? repaired_root(*recovery_) : chart_->root());
  } catch (const fence::detail::LimitReached&) {
    has_broken_off_ = true;
    return std::nullopt;
  }
}

// The tree comes first: if references have to decide, no object has been built in vain.
bool Session::run_machine() {
  Product product;
  if (needs_tree()) {
    TreeBuilder builder(parser_, source_.text(), job_.budget, wants_tree_);
    Machine<TreeBuilder> machine(job_, builder);
    if (!machine.run(referee_)) return false;
    product.probability = builder.probability();
    product.tree = builder.finish(machine.top());
  }
  if (parser_.code != nullptr) {
    ObjectSink sink(*parser_.code, builder_, passed_);
    Machine<ObjectSink> machine(job_, sink);
    const bool has_reading = machine.run(referee_);
    builder_.refusals.clear();
    if (!has_reading) return false;
    product.probability = builder_.probability;
    product.objects = Objects(*parser_.code, machine.top());
  }
  first_ = std::move(product);
  return true;
}

// Nothing converts the tokens here, so a number that does not fit has to be caught by the lexer's check.
bool Session::recognise() {
  struct CheckingSink : NoSink {
    const Session& session;
    bool all_fit = true;

    void shift(Slot& slot, TokenType token) {
      if (!all_fit || !session.parser_.lexicon.is_checked(token)) return;
      all_fit = session.tokens_.accepts(
          token, session.source_.text().substr(slot.begin, std::max(slot.begin, slot.end) - slot.begin));
    }
  } sink{{}, *this};
  return Machine<CheckingSink>(job_, sink).run(referee_) && sink.all_fit;
}

std::uint64_t Session::enforce(Purpose purpose) {
  if (graph_ && (purpose == purpose_ || purpose == Purpose::count)) return packed_count_;
  const NodeId root = chart_->root();
  purpose_ = purpose;
  graph_.reset();
  graph_ =
      std::make_unique<fence::detail::ExplicitGraph>(parser_.grammar, chart_->forest(), job_.budget, referee_, purpose);
  if (parser_.plan.has(Plan::has_ids) && chart_->forest().is_ambiguous()) referee_.learn_definitions(*graph_, root);
  packed_count_ = graph_->enforce(root);
  if (packed_count_ != 0) return packed_count_;
  const fence::detail::Failure& failure = graph_->failure(root);
  if (failure.cause != no_index) {
    report({referee_.cause(failure.cause)});
  } else {
    fail({composition_error(parser_, source_, failure.production, chart_->forest()[failure.node])});
  }
  return 0;
}

void Session::report(const std::vector<Refusal>& refusals) {
  std::vector<Error> errors;
  for (const Refusal& refusal : refusals) {
    std::vector<std::string_view> ids;
    if (refusal.kind == ErrorKind::unresolved)
      ids = referee_.definitions()->spellings(parser_.language[ShapeId{refusal.subject}].target);
    errors.push_back(refusal_error(parser_.language, source_, refusal, ids));
  }
  fail(std::move(errors));
}

// What fails in these two has not been judged, and so is in every reading.
bool Session::build_tree(std::uint64_t rank, Product& product) {
  TreeBuilder builder(parser_, source_.text(), job_.budget, wants_tree_);
  Machine<TreeBuilder> machine(job_, builder);
  if (!graph_->walk({chart_->root(), true, rank}, machine)) {
    report(builder.refusals());
    return false;
  }
  product.probability = builder.probability();
  product.tree = builder.finish(machine.top());
  return true;
}

bool Session::build_objects(std::uint64_t rank, Product& product) {
  if (parser_.code == nullptr) return true;
  ObjectSink sink(*parser_.code, builder_, passed_);
  Machine<ObjectSink> machine(job_, sink);
  builder_.probability = 1;
  builder_.tolerance = std::max<std::size_t>(options_.max_errors, 1) - 1;
  graph_->walk({chart_->root(), true, rank}, machine);
  builder_.tolerance = 0;
  if (!builder_.refusals.empty()) {
    report(builder_.refusals);
    return false;
  }
  product.probability = builder_.probability;
  product.objects = Objects(*parser_.code, machine.top());
  return true;
}

// Builds the objects only if that can fail.
bool Session::passes_checks(std::uint64_t rank, Product& product) {
  if (!parser_.plan.has(Plan::has_checks)) return true;
  return parser_.code != nullptr ? build_objects(rank, product) : build_tree(rank, product);
}

bool Session::resolve(Product& product) {
  if (!parser_.plan.has(Plan::has_ids)) return true;
  const Names names(parser_.language, product.tree, job_.budget);
  if (names.problems().empty()) return true;
  const ValueId first = names.problems().front().at.value;
  if (name_errors_.empty() ||
      source_.place(product.tree[first].begin).offset > name_errors_.front().span.begin.offset) {
    name_errors_ = name_errors(parser_.language, source_, product.tree, names, options_.max_errors);
  }
  // A reference to nothing at all has not been judged, so it is in every reading.
  const auto is_hopeless = [&](const Names::Problem& problem) {
    return problem.kind == Names::Problem::Kind::unresolved &&
           !referee_.definitions()->has(product.tree, problem.at.value);
  };
  if (referee_.definitions() && std::ranges::any_of(names.problems(), is_hopeless)) packed_count_ = 0;
  return false;
}

// The first reading from `rank` on whose references resolve, without its objects. `rank` is then its own.
std::optional<Product> Session::next_resolved(std::uint64_t& rank) {
  for (; rank < packed_count_; ++rank) {
    Product product;
    if (needs_tree() && !build_tree(rank, product)) return std::nullopt;
    if (packed_count_ > 1) job_.budget.spend(cost_of_value * product.tree.values.size());
    if (resolve(product)) return product;
  }
  return std::nullopt;
}

Product Session::finish(Product product) const {
  if (parser_.code == nullptr) return product;
  const Located root{parser_.language.root, product.objects.get(), product.objects.type()};
  if (parser_.plan.has(Plan::has_ids)) bind_references(parser_, root, product.tree);
  if (parser_.plan.has(Plan::has_setups)) run_setups(parser_, root);
  return product;
}

std::optional<Product> Session::only() {
  return within_limits([&]() -> std::optional<Product> {
    start(true);
    if (stage_ == Stage::single) return finish(std::move(*first_));
    return stage_ == Stage::charted ? only_charted() : std::nullopt;
  });
}

std::optional<Product> Session::only_charted() {
  const bool has_ids = parser_.plan.has(Plan::has_ids);
  if (enforce(has_ids ? Purpose::count : Purpose::one) == 0) return std::nullopt;
  if (packed_count_ == 1) {
    std::optional<Product> product = build_next();
    return product ? std::optional(finish(std::move(*product))) : std::nullopt;
  }
  Product first;
  Product second;
  if (has_ids) {
    std::uint64_t rank = 0;
    std::optional<Product> one = next_resolved(rank);
    if (!one) return none_resolves();
    std::uint64_t other_rank = rank + 1;
    std::optional<Product> other = next_resolved(other_rank);
    if (!other) return build_objects(rank, *one) ? std::optional(finish(std::move(*one))) : std::nullopt;
    if (Product objects; !passes_checks(rank, objects)) return std::nullopt;
    first = std::move(*one);
    second = std::move(*other);
  } else {
    if (Product objects; !passes_checks(0, objects)) return std::nullopt;
    Product* next = &first;
    graph_->show_two(chart_->root(),
                     [&](fence::detail::Reading reading) { build_tree(reading.rank, *std::exchange(next, &second)); });
  }
  if (stage_ != Stage::over) fail({ambiguity_error(parser_.language, source_, first.tree, second.tree)});
  return std::nullopt;
}

// References are resolved last, so a failed constraint is the error if there is one.
std::optional<Product> Session::none_resolves() {
  if (Product objects; stage_ != Stage::over && passes_checks(0, objects)) fail(std::move(name_errors_));
  return std::nullopt;
}

std::uint64_t Session::count() {
  if (!count_) {
    count_ = within_limits([&]() -> std::uint64_t {
      start(parser_.plan.has(Plan::has_checks) || parser_.plan.has(Plan::has_ids));
      if (stage_ == Stage::charted) return count_charted();
      return stage_ == Stage::single ? 1 : 0;
    });
  }
  return *count_;
}

std::uint64_t Session::count_charted() {
  std::uint64_t count = enforce(Purpose::count);
  if (count == 0 || !(parser_.plan.has(Plan::has_checks) || parser_.plan.has(Plan::has_ids))) return count;
  if (count == 1) {
    if (!has_given_) first_ = build_next();
    return has_given_ || first_ ? 1 : 0;
  }
  if (parser_.plan.has(Plan::has_ids)) {
    count = 0;
    for (std::uint64_t rank = 0; next_resolved(rank); ++rank) ++count;
    if (count == 0) none_resolves();
  }
  Product objects;
  return stage_ != Stage::over && (has_given_ || passes_checks(0, objects)) ? count : 0;
}

std::optional<Product> Session::next() {
  return within_limits([&]() -> std::optional<Product> {
    // The limit is on the work for one reading: the user chooses how many to ask for.
    job_.budget.allow_work(work_limit(options_, source_.text().size()));
    start(true);
    if (stage_ == Stage::single && !first_ && !has_given_) {
      stage_ = Stage::fresh;  // it was only recognised
      start(true);
    }
    if (!first_ && stage_ == Stage::charted) {
      if (enforce(parser_.plan.has(Plan::has_probabilities) ? Purpose::weigh : Purpose::count) != 0)
        first_ = build_next();
    }
    if (stage_ == Stage::over || !first_) return std::nullopt;
    has_given_ = true;
    return finish(*std::exchange(first_, std::nullopt));
  });
}

std::optional<Product> Session::build_next() {
  std::optional<Product> product = next_resolved(next_rank_);
  if (!product) return has_given_ ? std::nullopt : none_resolves();
  return build_objects(next_rank_++, *product) ? std::move(product) : std::nullopt;
}

}  // namespace modelcc::detail

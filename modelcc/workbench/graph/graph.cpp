#include "modelcc/workbench/graph/graph.hpp"

#include <limits>

#include "modelcc/runtime/errors/refusals.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "modelcc/workbench/graph/stages.hpp"

namespace modelcc::workbench {
namespace {

using fence::detail::ExplicitGraph;

std::string readings_words(std::uint64_t count) {
  const bool is_saturated = count == std::numeric_limits<std::uint64_t>::max();
  return (is_saturated ? "at least " : "") + std::to_string(count) + (count == 1 ? " reading" : " readings");
}

Picture picture_of_objects(const detail::Parser& parser, std::string_view bytes, const Options& options,
                           std::uint64_t rank) {
  detail::Session session(parser, bytes, options, {});
  std::optional<detail::Product> product = session.next();
  for (std::uint64_t i = 0; i < rank && product; ++i) product = session.next();
  if (!product) return {std::nullopt, session.take_errors()};
  Drawing drawing = draw_objects(parser.language, product->tree);
  if (rank != 0 || session.next()) drawing.caption += " of reading " + std::to_string(rank + 1) + ", one of several";
  return {std::move(drawing), {}};
}

// False if the stage rejects the text.
bool draw_early_stage(const detail::Parser& parser, const detail::Source& source, fence::detail::Job& job, Stage stage,
                      std::optional<Drawing>& drawing) {
  if (stage == Stage::lexical || stage == Stage::extended) {
    bool is_whole = false;
    drawing = draw_tokens(parser, job, stage == Stage::extended, is_whole);
    return is_whole;
  }
  fence::detail::Chart chart(job);
  chart.begin();
  chart.run();
  const fence::detail::NodeId root = chart.root();
  if (stage == Stage::implicit) drawing = draw_implicit(parser, job, chart);
  if (stage == Stage::implicit || root == none<fence::detail::NodeId>) return root != none<fence::detail::NodeId>;

  detail::Builder builder(parser, source, job.budget);
  detail::Passed passed(builder);
  detail::Referee referee(parser, job, builder, passed);
  ExplicitGraph graph(parser.grammar, chart.forest(), job.budget, referee, ExplicitGraph::Purpose::count);
  const bool has_ids = parser.plan.has(detail::Plan::has_ids);
  if (has_ids && chart.forest().is_ambiguous()) referee.learn_definitions(graph, root);
  const std::uint64_t count = graph.enforce(root);
  if (count == 0) return false;
  drawing = draw_forest(parser, job, graph, root);
  drawing->caption += ": " + readings_words(count) + (has_ids && count > 1 ? " before references are resolved" : "");
  return true;
}

}  // namespace

Picture draw_stage(const detail::Parser& parser, std::string_view bytes, const Options& options, Stage stage,
                   std::uint64_t rank) {
  if (stage == Stage::objects) return picture_of_objects(parser, bytes, options, rank);
  const detail::Source source(bytes, options, parser.language.raw_line_ends != 0);
  if (source.failure()) return {std::nullopt, {*source.failure()}};
  const detail::UserTokens tokens(parser);
  const std::size_t size = source.text().size();
  fence::detail::Job job(parser.grammar, parser.lexicon, source.text(), &tokens, tokens.skips(),
                         {detail::work_limit(options, size), detail::memory_limit(options, size),
                          std::min<std::uint64_t>(options.max_depth, no_index)});
  Picture picture;
  try {
    const bool passes = draw_early_stage(parser, source, job, stage, picture.drawing);
    const bool may_fail_later = stage == Stage::forest && parser.plan.flags != 0;
    if (passes && !may_fail_later) return picture;
  } catch (const fence::detail::LimitReached& reached) {
    return {std::nullopt, {limit_error(source, options, reached.limit, job.budget.position)}};
  }
  // A session words the errors. Repeated elements and unresolved references show only once it builds a reading.
  detail::Session session(parser, bytes, options, {});
  session.next();
  picture.errors = session.take_errors();
  return picture;
}

}  // namespace modelcc::workbench

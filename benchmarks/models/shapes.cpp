// ModelCC's contenders for the hard shapes. No peer builds these trees, so a checksum only tells the engines apart.
#include "benchmarks/harness/contender.hpp"
#include "benchmarks/models/engines.hpp"
#include "shapes.modelcc.hpp"

namespace benchmarks {
namespace {

using modelcc::Engine;

constexpr auto checksum = [](const auto& result) { return std::hash<std::string>()(modelcc::to_json(*result)); };

std::uint64_t count_readings(std::string_view text) {
  auto readings = modelcc::parse_all<operands::Expression>(text, options_for(Engine::automatic));
  const std::uint64_t count = readings.count();
  if (!readings.errors().empty()) throw std::runtime_error(readings.errors().front().message);
  return count;
}

modelcc::Result<tagging::Text> best_reading(std::string_view text) {
  return checked(modelcc::parse_best<tagging::Text>(text, options_for(Engine::automatic)));
}

const Entry list("list/modelcc", parser<right_recursion::List>(), checksum);
const Entry list_chart("list/chart", parser<right_recursion::List>(Engine::chart), checksum);
const Entry branches("if/modelcc", parser<conditions::Statement>(), checksum);
const Entry branches_chart("if/chart", parser<conditions::Statement>(Engine::chart), checksum);
const Entry graph("references/modelcc", parser<references::Graph>(), checksum);
const Entry words("words/modelcc", best_reading, checksum);
const Entry sums("operands/modelcc", count_readings, std::identity());

}  // namespace
}  // namespace benchmarks

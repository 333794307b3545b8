// ModelCC's contenders for one variant of the languages.
#include "benchmarks/harness/contender.hpp"
#include "benchmarks/models/checksum.hpp"
#include "benchmarks/models/engines.hpp"
#include "languages.modelcc.hpp"

namespace benchmarks {
namespace {

using VARIANT::calc::Program;
using VARIANT::json::Document;

constexpr auto checksum = [](const auto& result) { return VARIANT::checksum(*result); };

#if defined(POOLED)
const Entry json("json/pooled", parser<Document>(), checksum);
const Entry calc("calc/pooled", parser<Program>(), checksum);
#elif defined(CONTEXTUAL)
const Entry calc("calc/contextual", parser<Program>(), checksum);
#else
const Entry json("json/modelcc", parser<Document>(), checksum);
const Entry calc("calc/modelcc", parser<Program>(), checksum);
const Entry json_chart("json/chart", parser<Document>(modelcc::Engine::chart), checksum);
const Entry calc_chart("calc/chart", parser<Program>(modelcc::Engine::chart), checksum);
#endif

}  // namespace
}  // namespace benchmarks

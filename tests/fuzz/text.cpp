// The first byte chooses a language, and the rest is its text. Both engines must give the same count, objects and
// errors, and whatever is wrong with the text, recovery must come to an end.
#include <algorithm>
#include <array>

#include "calc.modelcc.hpp"
#include "modelcc/runtime/recovery/expectation.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "tests/fuzz/require.hpp"

namespace modelcc::fuzz {
namespace {

// The engines do different amounts of work, so only one of them may pass a limit.
struct Answer {
  std::string text;
  bool is_limited = false;

  void add(const std::vector<Error>& errors) {
    for (const Error& error : errors) {
      text += to_string(error);
      is_limited = is_limited || error.kind == ErrorKind::limit;
    }
  }
};

Options options_for(Engine engine) { return {.max_errors = 4, .max_work = 200'000, .engine = engine}; }

template <class Root>
Answer answer_of(std::string_view text, Engine engine) {
  Answer answer;
  const Result<Root> result = parse<Root>(text, options_for(engine));
  if (result) answer.text = to_json(*result);
  require(static_cast<bool>(result) == result.errors().empty(), "there is a reading or an error");
  answer.add(result.errors());

  Options counting = options_for(engine);
  counting.max_errors = 1;
  const Readings<Root> readings = parse_all<Root>(text, counting);
  const std::uint64_t count = readings.count();
  answer.text += std::to_string(count);
  answer.add(readings.errors());
  require(answer.is_limited || static_cast<bool>(result) == (count == 1), "parse succeeds if there is one reading");
  return answer;
}

void try_editor(detail::Parser parser, std::string_view bytes) {
  parser.code = nullptr;
  const Options options = options_for(Engine::automatic);
  detail::Session session(parser, bytes, options, {});
  if (session.only()) return;
  const std::string_view text = session.source().text();
  for (const detail::Value& value : session.salvage().value_or(detail::Tree{}).values) {
    require(value.begin <= value.end && value.end <= text.size(), "a salvaged value lies in the text");
  }
  expectation_at(parser, text, static_cast<std::uint32_t>(std::min(text.rfind(' '), text.size())), options);
}

template <class Root>
void try_text(std::string_view text) {
  const Answer automatic = answer_of<Root>(text, Engine::automatic);
  const Answer chart = answer_of<Root>(text, Engine::chart);
  require(automatic.is_limited || chart.is_limited || automatic.text == chart.text,
          "the engines agree\n" + automatic.text + "\n" + chart.text);
  try_editor(detail::Root<Root, void>::parser(), text);
}

// scripts/fuzz puts a digit before each seed, in this order.
constexpr std::array languages{try_text<imperative::Program>,
                               try_text<json::Value>,
                               try_text<server_config::Server>,
                               try_text<state_machine::Machine>,
                               try_text<mixture::Page>,
                               try_text<english::Sentence>,
                               try_text<Expr>,
                               try_text<Product>,
                               try_text<lua::Chunk>};

}  // namespace
}  // namespace modelcc::fuzz

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using modelcc::fuzz::languages;
  if (size == 0) return 0;
  const auto digit = static_cast<std::uint8_t>(*data - '0');
  languages.at(digit % languages.size())(modelcc::fuzz::text_of(data, size).substr(1));
  return 0;
}

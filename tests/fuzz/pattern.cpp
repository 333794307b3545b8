// The input is a pattern and, after a line end, a text. A pattern is refused with a message, or makes a lexer that
// can scan any text.
#include <algorithm>

#include "modelcc/lamb/lexer.hpp"
#include "tests/fuzz/require.hpp"

namespace modelcc::fuzz {
namespace {

void try_pattern(const std::string& pattern, std::string_view text) {
  if (const auto mistake = lamb::check_pattern(pattern)) return require(!mistake->empty(), "a refusal has a message");
  const std::optional<std::string> example = lamb::shortest_match(pattern);
  require(!example || !example->empty(), "an example has text");
  lamb::Specification specification{.tokens = {{.name = "token", .text = pattern}}, .keep_whitespace = true};
  if (text.starts_with('#')) specification.skips.push_back(pattern);
  try {
    const lamb::Lexer lexer(specification);
    lexer.scan(text);
    if (example) lexer.scan(*example);
  } catch (const lamb::PatternError& error) {
    require(error.index() == 0, "an error names its pattern");
  }
}

}  // namespace
}  // namespace modelcc::fuzz

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input = modelcc::fuzz::text_of(data, size);
  const std::size_t line_end = std::min(input.find('\n'), size);
  modelcc::fuzz::try_pattern(std::string(input.substr(0, line_end)), input.substr(std::min(line_end + 1, size)));
  return 0;
}

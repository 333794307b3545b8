// Any bytes are a mapping file, whose lines and mistakes lie within it.
#include "annotations/reader/mapping.hpp"

#include <algorithm>

#include "tests/fuzz/require.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using modelcc::fuzz::require;
  namespace annotations = modelcc::annotations;
  const std::string_view text = modelcc::fuzz::text_of(data, size);
  const auto last_line = static_cast<std::size_t>(1 + std::ranges::count(text, '\n'));
  const auto is_inside = [&](const annotations::Location& place) {
    return place.line <= last_line && place.column <= size + 1;
  };
  std::vector<annotations::Diagnostic> diagnostics;
  for (const annotations::MappingLine& line : annotations::parse_mapping(text, "fuzz.mapping", diagnostics)) {
    require(!line.target.empty() && is_inside(line.location), "a line has a target and a place");
  }
  for (const annotations::Diagnostic& diagnostic : diagnostics) {
    require(!diagnostic.message.empty() && is_inside(diagnostic.location), "a mistake has a message and a place");
  }
  return 0;
}

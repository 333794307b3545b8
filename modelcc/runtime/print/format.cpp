#include "modelcc/runtime/print/format.hpp"

#include "modelcc/runtime/print/search.hpp"

namespace modelcc::detail {

std::string format_text(const Parser& parser, std::string_view text, const Tree& tree) {
  const printing::Probe probe(parser);
  const printing::Script script = settled(printing::transcribe(parser.language, text, tree), {});
  const printing::Remarks remarks = find_remarks(probe, script, text);
  const std::size_t first_end = text.find('\n');
  const bool has_crlf =
      parser.language.raw_line_ends != 0 && first_end != text.npos && text.substr(0, first_end).ends_with('\r');
  const printing::Manner manner{.is_file = true, .line_end = has_crlf && probe.skipped("\r") == 1 ? "\r\n" : "\n"};
  const auto attempt = [&](const printing::Choices& choices) {
    printing::Attempt made{script};
    made.page = compose(probe, script, remarks, manner, choices, made.liberties);
    return made;
  };
  return printing::search_text(parser, attempt, false);
}

}  // namespace modelcc::detail

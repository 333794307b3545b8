// A line that is being typed tends to swallow the beginning of the next: `event` above `event pay;` defines an event
// named `event`, and recovery then leaves `pay` out. Such a text is better read without that line.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lsp/document/lexemes.hpp"

namespace modelcc::detail::lsp {

// The text with spaces for the last line of tokens above an error. Nothing if that cannot help, because no text is
// left out below it.
std::optional<std::string> without_line_above(std::string_view text, const std::vector<Lexeme>& lexemes,
                                              std::uint32_t error);

// Those that `text` has not got spaces for.
std::size_t count_strays(std::string_view text, const std::vector<Lexeme>& lexemes);

}  // namespace modelcc::detail::lsp

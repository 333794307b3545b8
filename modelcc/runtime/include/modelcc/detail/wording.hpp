// How messages speak of text. Any bytes may be passed in, valid UTF-8 or not.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace modelcc::detail {

/// `text` in double quotes, with quotes, backslashes and control characters escaped. Long text ends in "...".
std::string quote(std::string_view text);

/// The name of a character that is hard to see or to tell from another, as in `a no-break space (U+00A0)`. Any other
/// character is quoted.
std::string describe_character(char32_t character);

/// Advice on such a character, as in `use an ordinary space`; empty if there is none.
std::string_view character_hint(char32_t character);

/// "a, b or c", in the order given. A long list ends in "or 7 more".
std::string list_words(std::vector<std::string> words, std::string_view conjunction = "or");

/// The candidate that `word` most likely misspells, if any is near; the first of equals. Never `word` itself.
std::optional<std::string_view> nearest(std::string_view word, std::span<const std::string_view> candidates);

/// Appends a JSON string, quotes included. An invalid byte becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);

}  // namespace modelcc::detail

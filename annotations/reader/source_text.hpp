// Just enough of C++'s lexical rules to cut up attribute arguments and mappings without a compiler.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace modelcc::annotations {

std::string_view without_byte_order_mark(std::string_view text);
std::string_view trim(std::string_view text);
bool is_identifier(std::string_view text);

// The length of the word, number, literal, `::` or other single byte that starts a text which is not empty.
// Nothing for a literal that is not closed.
std::optional<std::size_t> token_length(std::string_view text);

// Cuts at each separator outside literals and brackets, and trims the parts. Blank text has no parts.
enum class Angles : bool { are_operators, are_brackets };
std::vector<std::string> split(std::string_view text, std::string_view separator, Angles angles);

// The `x` of `name(x)`, if the text is just that.
std::optional<std::string_view> argument_of(std::string_view name, std::string_view text);

// Replaces whole words, except those after `::` or `.`.
std::string replace_words(std::string_view text, const std::map<std::string, std::string>& replacements);

// The comment on the lines directly above a declaration, without its markers, given all the text before it.
std::string comment_above(std::string_view before);

}  // namespace modelcc::annotations

// The little text handling that the analysis needs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace modelcc::analysis {

bool is_utf8(std::string_view text);

// Equal for two texts exactly where `ignore_case` makes them match alike.
std::string fold_case(std::string_view text);

// In double quotes, with JSON's escapes.
std::string in_quotes(std::string_view text);

// Between backticks, as messages show code. Control characters are escaped.
std::string code(std::string_view text);

// A pattern that matches only `text`.
std::string escape_pattern(std::string_view text);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

// The candidate that `name` is most likely a misspelling of; empty if none is near.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace modelcc::analysis

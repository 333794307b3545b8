// The value that a token has in a leaf.
#pragma once

#include <string>
#include <string_view>

#include "modelcc/detail/parser.hpp"

namespace modelcc::detail {

// For a bool or enum under a pattern: the ordinary spelling that the text is, if any.
const Spelling* spelled_by(const Language& language, ShapeId leaf, std::string_view text);

// False if the token is no value of the leaf. Else appends the value, as Value::text has it, unless `out` is null.
bool read_leaf(const Parser& parser, ShapeId leaf, TokenType token, std::string_view text, std::string* out);

}  // namespace modelcc::detail

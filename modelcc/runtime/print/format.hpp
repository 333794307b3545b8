// Lays a text out anew. The tree is the text's reading, with its tokens (Session::Wishes::tree), and the text is as the
// parser saw it (Source::text).
#pragma once

#include <string>
#include <string_view>

#include "modelcc/detail/parser.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// Keeps the comments, and the spelling of values. Throws PrintError where the result would read differently.
std::string format_text(const Parser& parser, std::string_view text, const Tree& tree);

}  // namespace modelcc::detail

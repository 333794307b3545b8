// What the workbench calls things: always the user's names, never those of derived symbols.
#pragma once

#include <string>
#include <string_view>

#include "modelcc/detail/parser.hpp"

namespace modelcc::workbench {

using detail::append;
using detail::ClassId;
using detail::Language;
using detail::next_index;
using detail::no_index;
using detail::none;
using detail::raw;
using detail::ShapeId;
using detail::ShapeKind;
using detail::TokenKind;
using detail::TokenType;
using detail::View;

std::string name_of(const Language& language, ClassId type);
std::string name_of(const Language& language, TokenType type);
// Such as `list of Statement`.
std::string name_of(const Language& language, ShapeId shape);

// The class, reference or list that a production helps to build. Empty if it only passes a value on.
std::string name_of(const detail::Parser& parser, fence::detail::ProductionId production);
const detail::Action& action_of(const detail::Parser& parser, fence::detail::ProductionId production);

// With control characters and invalid bytes as `\x0A`, which in a pattern means the same.
std::string visible(std::string_view text);
// `visible`, and fit for the text or the attributes of HTML.
std::string html_text(std::string_view text);
// At most so many characters, the last of them an ellipsis if there were more.
std::string shortened(std::string_view text, std::size_t characters);

}  // namespace modelcc::workbench

// The parts of RE2's syntax that stand for one character. All of these throw BadPattern.
#pragma once

#include <optional>

#include "lamb/pattern/character_set.hpp"
#include "lamb/pattern/cursor.hpp"

namespace modelcc::lamb::detail {

// A character as itself, or an escape such as \n, \. or \x{20AC}.
char32_t read_character(Cursor& cursor);

// \d, \pL, \P{Greek} and their like, if one is next.
std::optional<CharacterSet> read_class_escape(Cursor& cursor, bool ignore_case);

// What follows a `[`, up to and including its `]`.
CharacterSet read_bracketed_class(Cursor& cursor, bool ignore_case);

}  // namespace modelcc::lamb::detail

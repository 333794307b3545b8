// The text of a pattern as a tree.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "lamb/pattern/character_set.hpp"

namespace modelcc::lamb::detail {

// Its depth is limited, so it may be walked by recursion.
struct Expression {
  enum class Kind : std::uint8_t { character, any_byte, sequence, choice, repeat };
  static constexpr std::uint32_t unbounded = UINT32_MAX;

  Kind kind = Kind::sequence;
  bool nullable = true;  // it can match no text
  CharacterSet characters = {};
  std::vector<Expression> parts = {};  // a repeat has one
  std::uint32_t minimum = 0;
  std::uint32_t maximum = 0;
  bool lazy = false;
};

struct Pattern {
  Expression root;
  bool has_lazy_repeat = false;
};

// These throw BadPattern.
Pattern parse_pattern(std::string_view text, bool ignore_case);
Pattern parse_literal(std::string_view text, bool ignore_case);

}  // namespace modelcc::lamb::detail

// Unicode's data, as write_tables.cpp takes it from ICU. Ranges are in ascending order and do not touch.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

namespace modelcc::lamb::detail {

struct CharacterRange {
  char32_t first;
  char32_t last;
};

using CharacterRanges = std::span<const CharacterRange>;

struct NamedClass {
  std::string_view name;
  CharacterRanges ranges;
};

// Characters that are equal under simple case folding form a ring.
struct CaseLink {
  char32_t character;
  char32_t next;
};

CharacterRanges xid_start_ranges();
CharacterRanges xid_continue_ranges();
CharacterRanges zero_width_ranges();
CharacterRanges wide_ranges();
std::span<const NamedClass> unicode_classes();  // what \p can name
std::span<const CaseLink> case_links();         // in ascending order

// The first range that does not lie wholly below the character.
inline auto range_from(CharacterRanges ranges, char32_t character) {
  return std::partition_point(ranges.begin(), ranges.end(),
                              [&](const CharacterRange& range) { return range.last < character; });
}

inline bool contains(CharacterRanges ranges, char32_t character) {
  const auto range = range_from(ranges, character);
  return range != ranges.end() && range->first <= character;
}

}  // namespace modelcc::lamb::detail

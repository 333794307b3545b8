#include "lamb/pattern/character_set.hpp"

#include <algorithm>
#include <utility>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {
namespace {

auto link_from(char32_t character) {
  return std::ranges::lower_bound(case_links(), character, {}, &CaseLink::character);
}

}  // namespace

CharacterSet::CharacterSet(std::vector<CharacterRange> ranges) {
  std::ranges::sort(ranges, {}, &CharacterRange::first);
  for (const CharacterRange& range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

CharacterSet CharacterSet::complement() const {
  CharacterSet others;
  char32_t first = 0;
  for (const CharacterRange& range : ranges_) {
    if (first < range.first) others.ranges_.push_back({first, range.first - 1});
    first = range.last + 1;
  }
  if (first <= last_code_point) others.ranges_.push_back({first, last_code_point});
  return others;
}

CharacterSet CharacterSet::in_any_case() const {
  std::vector<CharacterRange> all = ranges_;
  for (const CharacterRange& range : ranges_) {
    for (auto link = link_from(range.first); link != case_links().end() && link->character <= range.last; ++link) {
      // The ring goes on from the next member that the set has, when that member's turn comes.
      for (char32_t other = link->next; !contains(ranges_, other); other = link_from(other)->next) {
        all.push_back({other, other});
      }
    }
  }
  return CharacterSet(std::move(all));
}

}  // namespace modelcc::lamb::detail

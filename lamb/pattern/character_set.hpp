// A set of code points.
#pragma once

#include <vector>

#include "lamb/unicode/tables.hpp"

namespace modelcc::lamb::detail {

class CharacterSet {
 public:
  CharacterSet() = default;
  CharacterSet(char32_t first, char32_t last) : ranges_{{first, last}} {}
  // The ranges may overlap, and come in any order.
  explicit CharacterSet(std::vector<CharacterRange> ranges);

  // In ascending order, and no two touch.
  CharacterRanges ranges() const { return ranges_; }

  CharacterSet complement() const;
  CharacterSet in_any_case() const;

 private:
  std::vector<CharacterRange> ranges_;
};

}  // namespace modelcc::lamb::detail

// Where a person would put spaces and line breaks. A model says nothing about either, so this is guessed from the
// punctuation and from the shape of the classes. No guess can change what the text means: page.cpp sees to that.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "modelcc/runtime/print/script.hpp"

namespace modelcc::detail::printing {

// Words that are indented when they take lines of their own. Regions nest.
struct Region {
  enum class Style : std::uint8_t {
    lines,   // every item has a line
    list,    // so has every item if they do not all fit on one
    filled,  // they then share as few lines as they can
  };
  Style style = Style::lines;
  bool is_call = false;  // stays on its line as long as its first line fits
  std::uint32_t first = 0;
  std::uint32_t end = 0;
  std::uint32_t anchor = 0;      // the word whose line it is indented from
  std::uint32_t hug = no_index;  // the first word inside its last item, if that item may break instead
};

// What lies before a word, or after the last.
struct Joint {
  enum class Break : std::uint8_t {
    never,
    spare,  // if the words up to `reach` do not fit
    item,   // of `region`
    close,  // of `region`
  };
  bool has_space = false;
  bool is_flush = false;  // after a comment, the word is not indented as a continuation
  Break kind = Break::never;
  std::uint32_t region = 0;
  std::uint32_t reach = 0;
};

struct Layout {
  std::vector<Joint> joints;
  std::vector<Region> regions;  // in order. The first is the whole text
};

Layout lay_out(const Script& script);

// Each bracket's partner; no_index for any other word.
std::vector<std::uint32_t> pair_brackets(const Script& script);

// Sets `has_space`, `is_flush` and the spare breaks, given the other breaks.
void add_spaces(const Script& script, const std::vector<std::uint32_t>& partners, Layout& layout);

inline bool is_opener(std::string_view text) { return text == "(" || text == "[" || text == "{"; }
inline bool is_closer(std::string_view text) { return text == ")" || text == "]" || text == "}"; }

}  // namespace modelcc::detail::printing

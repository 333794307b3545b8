// The objects that have ids, as an editor lists them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lsp/document/outline.hpp"

namespace modelcc::detail::lsp {

struct Symbol {
  std::string name;
  std::string_view class_name;
  int kind;
  Extent extent;
  Extent id;
  std::uint32_t parent;  // the index of the nearest symbol around it, if there is one
  std::size_t depth;
};

// In the order of the text.
std::vector<Symbol> symbols_of(const Outline& outline);

}  // namespace modelcc::detail::lsp

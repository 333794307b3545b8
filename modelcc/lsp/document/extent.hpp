// A stretch of a document, in bytes of the text as the client has it.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace modelcc::detail::lsp {

struct Extent {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool empty() const { return begin >= end; }
  bool holds(Extent inner) const { return begin <= inner.begin && inner.end <= end; }
  std::string_view of(std::string_view text) const { return text.substr(begin, end - begin); }

  auto operator<=>(const Extent&) const = default;
};

struct Edit {
  Extent extent;
  std::string text;
};

}  // namespace modelcc::detail::lsp

// From a name to its definition, and to all that refer to that.
#pragma once

#include <optional>
#include <vector>

#include "modelcc/lsp/document/outline.hpp"

namespace modelcc::detail::lsp {

struct Named {
  Extent extent;
  ValueId occurrence;  // the definition itself or a reference to it; none if it was found by its spelling
  ValueId definition;
};

// The name that the cursor is on, or directly after, if it is a definition's or finds one.
std::optional<Named> named_at(const Outline& outline, std::uint32_t offset);

struct Mention {
  Extent extent;
  bool is_definition;
};

// That name's definition and references, in the order of the text.
std::vector<Mention> mentions_at(const Outline& outline, std::uint32_t offset);

}  // namespace modelcc::detail::lsp

// A new name for a definition, at the definition and at each of its references. Of an id that has several parts, the
// part under the cursor is renamed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "modelcc/lsp/document/document.hpp"

namespace modelcc::detail::lsp {

// The token that would be renamed, and its present name, which is without quotes.
std::optional<Edit> prepare_rename(const Outline& outline, std::uint32_t offset);

struct Renaming {
  std::vector<Edit> edits;  // in order
  std::string refusal;      // why there are none
};

Renaming rename(Document& document, std::uint32_t offset, const std::string& name);

}  // namespace modelcc::detail::lsp

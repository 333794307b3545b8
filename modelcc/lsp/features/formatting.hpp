// The document as `modelcc format` would leave it.
#pragma once

#include <optional>
#include <vector>

#include "modelcc/lsp/document/document.hpp"

namespace modelcc::detail::lsp {

// Nothing for a document with errors.
std::optional<std::vector<Edit>> format_document(Document& document);

}  // namespace modelcc::detail::lsp

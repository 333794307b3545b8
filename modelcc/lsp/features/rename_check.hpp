// Whether edits change names and nothing else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "modelcc/lsp/document/document.hpp"

namespace modelcc::detail::lsp {

struct Harm {
  bool is_misread;      // the edited text is not read as the same objects
  std::string message;  // goes on from the new name: "would clash with ..."
};

// Each edit replaces one token. They are in order.
std::optional<Harm> harm_of(Document& document, const std::vector<Edit>& edits);

}  // namespace modelcc::detail::lsp

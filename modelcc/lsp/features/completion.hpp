// What can be typed at the cursor: the literals that can come next, and the ids that a reference there would find.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lsp/document/document.hpp"

namespace modelcc::detail::lsp {

struct Proposal {
  enum class Kind { id, keyword, punctuation };
  Kind kind;
  Edit edit;                    // replaces what has been typed of it
  std::string filter;           // what the editor compares with that
  std::string_view class_name;  // of an id
};

std::vector<Proposal> complete(Document& document, std::uint32_t offset);

}  // namespace modelcc::detail::lsp

// The lines that an editor can fold away: objects, brackets and comments.
#pragma once

#include <vector>

#include "modelcc/lsp/document/buffer.hpp"
#include "modelcc/lsp/document/outline.hpp"

namespace modelcc::detail::lsp {

struct Fold {
  std::uint32_t first_line;
  std::uint32_t last_line;
  bool is_comment;
};

// In order, and at most one from each line.
std::vector<Fold> folds_of(const Outline& outline, const Buffer& buffer);

}  // namespace modelcc::detail::lsp

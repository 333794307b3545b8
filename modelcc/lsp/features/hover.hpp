// What the text under the cursor is: the definition that a name finds, or else the object that a token belongs to.
#pragma once

#include <optional>
#include <string>

#include "modelcc/lsp/document/document.hpp"

namespace modelcc::detail::lsp {

struct Hover {
  Extent extent;
  std::string class_name;
  std::string subject;        // the object's name, or the member that the token is
  std::string definition;     // its first line, below the comment that stands directly above it
  std::string documentation;  // the comment on the class, in the model
};

std::optional<Hover> hover(Document& document, std::uint32_t offset);
std::string write_hover(const Hover& hover, bool as_markdown);

}  // namespace modelcc::detail::lsp

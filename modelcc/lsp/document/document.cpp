#include "modelcc/lsp/document/document.hpp"

#include <algorithm>

namespace modelcc::detail::lsp {

void Document::apply(const Change& change) {
  errors_.reset();
  outline_.reset();
  const std::uint32_t start = buffer_.offset(change.start);
  const std::uint32_t end = buffer_.offset(change.end);
  buffer_.replace({std::min(start, end), std::max(start, end)}, change.text);
}

const std::vector<Error>& Document::errors() {
  if (!errors_) errors_ = errors_of(parser_, buffer_.text(), options_);
  return *errors_;
}

const Outline& Document::outline() {
  if (!outline_) outline_ = std::make_unique<const Outline>(parser_, buffer_.text(), options_);
  return *outline_;
}

}  // namespace modelcc::detail::lsp

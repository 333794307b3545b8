// An open document. An edit costs nothing but the change to its text: what is known about it is worked out when it is
// first asked for, and nothing of an earlier version is kept.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "modelcc/lsp/document/buffer.hpp"
#include "modelcc/lsp/document/outline.hpp"

namespace modelcc::detail::lsp {

// By default, of the whole text.
struct Change {
  Cursor start{};
  Cursor end{UINT32_MAX, 0};
  std::string text;
};

// Borrows the parser and the options.
class Document {
 public:
  Document(const Parser& parser, const Options& options, Buffer buffer)
      : parser_(parser), options_(options), buffer_(std::move(buffer)) {}

  const Parser& parser() const { return parser_; }
  const Options& options() const { return options_; }
  const Buffer& buffer() const { return buffer_; }
  void apply(const Change& change);

  const std::vector<Error>& errors();
  const Outline& outline();

 private:
  const Parser& parser_;
  const Options& options_;
  Buffer buffer_;
  std::optional<std::vector<Error>> errors_;
  std::unique_ptr<const Outline> outline_;
};

}  // namespace modelcc::detail::lsp

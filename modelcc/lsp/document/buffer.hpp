// The text of a document, and the protocol's positions in it. LF, CRLF and a lone CR each end a line.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lsp/document/extent.hpp"

namespace modelcc::detail::lsp {

// What a position's `character` counts.
enum class Unit { utf8, utf16, utf32 };

struct Cursor {
  std::uint32_t line = 0;
  std::uint32_t character = 0;
};

class Buffer {
 public:
  Buffer(std::string_view text, Unit unit);

  // Valid UTF-8.
  std::string_view text() const { return text_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }
  // Throws std::length_error, and changes nothing, if the text would be too long for its offsets.
  void replace(Extent extent, std::string_view text);

  // Past the end of a line or of the text stands for that end, and inside a character for its beginning.
  std::uint32_t offset(Cursor cursor) const;
  Cursor cursor(std::uint32_t offset) const;
  std::uint32_t line_of(std::uint32_t offset) const;
  // Without its line end.
  Extent line(std::uint32_t index) const;

 private:
  std::uint32_t units_of(char byte) const;
  std::uint32_t units_between(std::uint32_t begin, std::uint32_t end) const;
  std::uint32_t units_before(std::uint32_t offset) const;

  std::string text_;
  Unit unit_;
  std::vector<std::uint32_t> line_starts_{0};
  // The units before each block of bytes, as far as a long line has needed them.
  mutable std::vector<std::uint32_t> checkpoints_{0};
};

}  // namespace modelcc::detail::lsp

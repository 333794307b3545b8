// Bytes in other encodings to UTF-8, and what to tell a user whose bytes are not in the encoding they were read in.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <modelcc/options.hpp>

namespace modelcc::detail {

struct ByteOrderMark {
  Encoding::Kind encoding;
  unsigned size;
};

std::optional<ByteOrderMark> byte_order_mark(std::string_view bytes);

constexpr bool is_utf16(Encoding::Kind encoding) {
  return encoding == Encoding::utf16le || encoding == Encoding::utf16be;
}

/// Appends to `text` the longest valid prefix of `bytes`, which are not UTF-8, and returns the size of that prefix.
std::size_t transcode(std::string_view bytes, Encoding::Kind encoding, std::string& text);

/// The way back, for valid UTF-8. Nothing if the encoding lacks one of its characters.
std::optional<std::string> encode(std::string_view text, Encoding::Kind encoding);

/// Names the cause if the bytes are UTF-32, or UTF-16 with no mark. Most ASCII in either is valid UTF-8, full of NULs.
std::optional<std::string> explain_wide_encoding(std::string_view bytes, bool is_utf8);

/// Names the byte at `offset`, which is invalid in `encoding`, and the likely cause.
std::string explain_invalid_byte(std::string_view bytes, std::size_t offset, std::size_t line, Encoding::Kind encoding);

std::string explain_unknown_encoding(std::string_view name);

}  // namespace modelcc::detail

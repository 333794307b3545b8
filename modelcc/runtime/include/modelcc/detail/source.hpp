// The bytes that the user gave, as the text that the parser reads, and the way back from one to the other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <modelcc/error.hpp>
#include <modelcc/options.hpp>

namespace modelcc::detail {

/// Offsets into a text fit 32 bits, with a few values to spare.
inline constexpr std::size_t max_text_size = 0xFFFF'FF00;

/// Every offset passed in is one into `text()`; those past its end stand for its end.
/// Places are indexed on demand, so even the const members are for one thread at a time.
class Source {
 public:
  /// Borrows `bytes` until `own()` is called. Keeps no reference to `options`.
  Source(std::string_view bytes, const Options& options, bool raw_line_ends);

  /// The `limit` or `encoding` error that makes the input unreadable. The text is then empty.
  [[nodiscard]] const std::optional<Error>& failure() const { return failure_; }

  /// Valid UTF-8 with no byte-order mark, and CRLF as LF unless line ends are raw. It is part of `bytes()` when nothing
  /// had to change. Nothing may be read past its end. It keeps its address when the source moves.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  [[nodiscard]] const std::string& name() const { return name_; }

  /// Copies the caller's bytes. Views that `text()` and `bytes()` gave earlier may still point at the caller's.
  void own();

  /// The place's own offset is one into `bytes()`. Amortised constant time, in any order.
  [[nodiscard]] Place place(std::uint32_t offset) const;
  [[nodiscard]] Span span(std::uint32_t begin, std::uint32_t end) const;

  [[nodiscard]] Error error(ErrorKind kind, std::uint32_t begin, std::uint32_t end, std::string message) const;
  void add_note(Error& error, std::uint32_t begin, std::uint32_t end, std::string message) const;

 private:
  struct Position {
    std::uint32_t byte = 0;
    std::uint32_t line = 1;
    std::uint32_t column = 1;
  };

  void decode();
  void keep(std::string text);
  void join_line_ends();
  void fail(ErrorKind kind, std::string message);
  void fail_at_invalid_bytes(std::string_view rest);
  [[nodiscard]] Position advance(Position position, std::size_t from, std::size_t to) const;
  [[nodiscard]] std::uint32_t size_in_bytes(unsigned char unit, std::uint32_t byte) const;

  std::string_view bytes_;
  std::string_view text_;
  std::string name_;
  Encoding::Kind encoding_;
  bool raw_line_ends_;
  std::uint32_t mark_size_ = 0;
  std::unique_ptr<const std::string> owned_bytes_;
  std::unique_ptr<const std::string> owned_text_;
  std::optional<Error> failure_;

  mutable std::vector<Position> checkpoints_;  // At regular offsets, as far as any place has been asked for.
  mutable std::size_t last_offset_ = 0;        // With `last_position_`, the latest answer.
  mutable Position last_position_;
};

}  // namespace modelcc::detail

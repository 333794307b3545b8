// From bytes to text, and from an offset in the text back to a place in the bytes.
//
// No map of what was changed is kept. The size that a character had in the bytes follows from the character and the
// encoding, and a line feed was a CRLF exactly if the bytes have one there. So a place is found by
// walking both, from the latest answer or from a checkpoint, and no walk is longer than the gap between checkpoints.
#include <modelcc/detail/source.hpp>

#include <algorithm>
#include <utility>

#include "modelcc/runtime/text/characters.hpp"
#include "modelcc/runtime/text/encodings.hpp"
#include "modelcc/runtime/text/excerpt.hpp"
#include "modelcc/runtime/text/scan.hpp"
#include "modelcc/runtime/text/size_limit.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t checkpoint_gap = 128;

/// The start of the character at `offset`, or the end of the text.
std::size_t character_start(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) {
    return text.size();
  }
  while (is_continuation(text[offset])) {
    --offset;
  }
  return offset;
}

Error::Excerpt excerpt_at(std::string_view text, std::size_t begin, std::size_t end) {
  begin = character_start(text, begin);
  end = std::max(begin, character_start(text, end));
  return cut_excerpt(text.substr(0, begin), text.substr(begin), end - begin);
}

/// UTF-16 and UTF-32 that are also valid UTF-8 have a small byte at the very start. Other text is spared the guess.
bool may_be_wide(std::string_view bytes) {
  return bytes.size() >= 4 && std::ranges::any_of(bytes.substr(0, 4), [](unsigned char byte) { return byte < '\t'; });
}

bool is_all_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; });
}

/// As old Macs saved text. Read as one line, all of it after its first line comment would be skipped.
bool has_only_carriage_returns(std::string_view text) {
  return text.find('\n') == std::string_view::npos && text.find('\r') != text.rfind('\r');
}

std::string_view crlf_in(Encoding::Kind encoding) {
  using namespace std::string_view_literals;
  if (encoding == Encoding::utf16le) {
    return "\r\0\n\0"sv;
  }
  return encoding == Encoding::utf16be ? "\0\r\0\n"sv : "\r\n"sv;
}

}  // namespace

Source::Source(std::string_view bytes, const Options& options, bool raw_line_ends)
    : bytes_(bytes), name_(options.source_name), encoding_(options.encoding.kind()), raw_line_ends_(raw_line_ends) {
  if (bytes.size() > size_limit(options.max_bytes)) {
    fail(ErrorKind::limit, too_large_message(options.max_bytes));
    return;
  }
  if (encoding_ == Encoding::unknown) {
    fail(ErrorKind::encoding, explain_unknown_encoding(options.encoding.name()));
    return;
  }
  if (const auto mark = byte_order_mark(bytes)) {
    encoding_ = mark->encoding;
    mark_size_ = mark->size;
  }
  last_position_.byte = mark_size_;
  decode();
}

void Source::decode() {
  const std::string_view body = bytes_.substr(mark_size_);
  const ByteScan found = scan_bytes(body);
  const bool is_guess_due = encoding_ == Encoding::utf8 ? !found.is_utf8 || may_be_wide(bytes_) : mark_size_ != 0;
  if (auto message = is_guess_due ? explain_wide_encoding(bytes_, found.is_utf8) : std::nullopt) {
    fail(ErrorKind::encoding, std::move(*message));
    return;
  }
  std::size_t valid_size = body.size();
  if (encoding_ == Encoding::utf8) {
    valid_size = found.is_utf8 ? body.size() : valid_utf8_prefix(body);
    text_ = body.substr(0, valid_size);
  } else if (!is_utf16(encoding_) && found.is_utf8 && is_all_ascii(body)) {
    text_ = body;
  } else {
    std::string text;
    valid_size = transcode(body, encoding_, text);
    keep(std::move(text));
  }
  if (text_.size() > max_text_size) {
    fail(ErrorKind::limit, "as UTF-8, " + too_large_message(max_text_size));
    return;
  }
  if (found.has_carriage_return && !raw_line_ends_) {
    join_line_ends();
  }
  if (valid_size != body.size()) {
    fail_at_invalid_bytes(body.substr(valid_size));
  }
}

void Source::keep(std::string text) {
  owned_text_ = std::make_unique<const std::string>(std::move(text));
  text_ = *owned_text_;
}

void Source::join_line_ends() {
  std::string_view rest = text_;
  std::size_t end = rest.find("\r\n");
  if (end == std::string_view::npos) {
    if (has_only_carriage_returns(rest)) {
      std::string text(rest);
      std::ranges::replace(text, '\r', '\n');
      keep(std::move(text));
    }
    return;
  }
  std::string joined;
  joined.reserve(rest.size());
  for (; end != std::string_view::npos; end = rest.find("\r\n")) {
    joined += rest.substr(0, end);
    rest.remove_prefix(end + 1);
  }
  joined += rest;
  keep(std::move(joined));
}

void Source::fail(ErrorKind kind, std::string message) {
  failure_ = Error{.kind = kind, .message = std::move(message), .span = start_of_input, .source_name = name_};
  text_ = {};
}

/// The text is what could be read before `rest`.
void Source::fail_at_invalid_bytes(std::string_view rest) {
  const Place begin = place(static_cast<std::uint32_t>(text_.size()));
  const std::size_t size = std::min<std::size_t>(rest.size(), is_utf16(encoding_) ? 2 : 1);
  const Place end{.offset = begin.offset + size, .line = begin.line, .column = begin.column + 1};
  failure_ = Error{.kind = ErrorKind::encoding,
                   .message = explain_invalid_byte(bytes_, begin.offset, begin.line, encoding_),
                   .span = {begin, end},
                   .source_name = name_,
                   .excerpt = cut_excerpt(text_, is_utf16(encoding_) ? "" : rest, size)};
  text_ = {};
}

void Source::own() {
  if (owned_bytes_) {
    return;
  }
  owned_bytes_ = std::make_unique<const std::string>(failure_ ? std::string_view() : bytes_);
  bytes_ = *owned_bytes_;
  if (!owned_text_ && !failure_) {
    text_ = bytes_.substr(mark_size_);
  }
}

/// How many bytes a unit of the text stands for, given where they start. In all but UTF-8, a character's first unit
/// stands for the whole of it.
std::uint32_t Source::size_in_bytes(unsigned char unit, std::uint32_t byte) const {
  const std::uint32_t ascii_size = is_utf16(encoding_) ? 2 : 1;
  if (unit == '\n') {
    return bytes_.substr(byte).starts_with(crlf_in(encoding_)) ? 2 * ascii_size : ascii_size;
  }
  if (encoding_ == Encoding::utf8) {
    return 1;
  }
  if (is_continuation(static_cast<char>(unit))) {
    return 0;
  }
  return unit >= 0xF0 ? 2 * ascii_size : ascii_size;
}

Source::Position Source::advance(Position position, std::size_t from, std::size_t to) const {
  const std::uint32_t word_in_bytes = is_utf16(encoding_) ? 2 * word_size : word_size;
  while (from < to) {
    if (to - from >= word_size) {
      if (const std::uint64_t word = load_word(text_.data() + from); is_ascii(word) && !has_byte(word, '\n')) {
        position.byte += word_in_bytes;
        position.column += word_size;
        from += word_size;
        continue;
      }
    }
    for (const std::size_t end = std::min(to, from + word_size); from < end; ++from) {
      const char unit = text_[from];
      position.byte += size_in_bytes(static_cast<unsigned char>(unit), position.byte);
      position.column += is_continuation(unit) ? 0 : 1;
      if (unit == '\n') {
        ++position.line;
        position.column = 1;
      }
    }
  }
  return position;
}

Place Source::place(std::uint32_t offset) const {
  const std::size_t target = character_start(text_, offset);
  const std::size_t checkpoint = target / checkpoint_gap;
  if (target < last_offset_ || target - last_offset_ > checkpoint_gap) {
    const Position start{.byte = mark_size_};
    const auto at = [&](std::size_t index) { return index == 0 ? start : checkpoints_[index - 1]; };
    for (std::size_t index = checkpoints_.size(); index < checkpoint; ++index) {
      checkpoints_.push_back(advance(at(index), index * checkpoint_gap, (index + 1) * checkpoint_gap));
    }
    last_offset_ = checkpoint * checkpoint_gap;
    last_position_ = at(checkpoint);
  }
  last_position_ = advance(last_position_, last_offset_, target);
  last_offset_ = target;
  return {.offset = last_position_.byte, .line = last_position_.line, .column = last_position_.column};
}

Span Source::span(std::uint32_t begin, std::uint32_t end) const {
  return {.begin = place(begin), .end = place(std::max(begin, end))};
}

Error Source::error(ErrorKind kind, std::uint32_t begin, std::uint32_t end, std::string message) const {
  return {.kind = kind,
          .message = std::move(message),
          .span = span(begin, end),
          .source_name = name_,
          .excerpt = excerpt_at(text_, begin, end)};
}

void Source::add_note(Error& error, std::uint32_t begin, std::uint32_t end, std::string message) const {
  error.notes.push_back(
      {.message = std::move(message), .span = span(begin, end), .excerpt = excerpt_at(text_, begin, end)});
}

}  // namespace modelcc::detail

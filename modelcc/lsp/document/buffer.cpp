#include "modelcc/lsp/document/buffer.hpp"

#include <algorithm>
#include <stdexcept>

#include "modelcc/detail/source.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::detail::lsp {
namespace {

constexpr std::uint32_t block_size = 128;

// For an offset above 0.
bool starts_line(const std::string& text, std::size_t offset) {
  return text[offset - 1] == '\n' || (text[offset - 1] == '\r' && text[offset] != '\n');
}

}  // namespace

Buffer::Buffer(std::string_view text, Unit unit) : unit_(unit) { replace({}, text); }

void Buffer::replace(Extent extent, std::string_view text) {
  if (text_.size() - (extent.end - extent.begin) + text.size() > max_text_size)
    throw std::length_error("the document is too long");
  text_.replace(extent.begin, extent.end - extent.begin, text);
  checkpoints_.resize(1);

  // Both edges are looked at again, for the edit may have joined a CR to an LF.
  const std::uint32_t from = std::max(extent.begin, 1U);
  const auto end = static_cast<std::uint32_t>(extent.begin + text.size());
  std::vector<std::uint32_t> starts;
  for (std::uint32_t offset = from; offset <= end; ++offset) {
    if (starts_line(text_, offset)) starts.push_back(offset);
  }
  const auto first = std::ranges::lower_bound(line_starts_, from);
  const auto last = std::ranges::upper_bound(line_starts_, extent.end);
  for (auto later = last; later != line_starts_.end(); ++later) *later = *later - extent.end + end;
  line_starts_.insert(line_starts_.erase(first, last), starts.begin(), starts.end());
}

std::uint32_t Buffer::line_of(std::uint32_t offset) const {
  return static_cast<std::uint32_t>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1);
}

Extent Buffer::line(std::uint32_t index) const {
  Extent extent{line_starts_[index], index + 1 < line_starts_.size() ? line_starts_[index + 1] : size()};
  while (!extent.empty() && (text_[extent.end - 1] == '\n' || text_[extent.end - 1] == '\r')) --extent.end;
  return extent;
}

std::uint32_t Buffer::offset(Cursor cursor) const {
  if (cursor.line >= line_starts_.size()) return size();
  const Extent extent = line(cursor.line);
  std::uint32_t offset = extent.begin;
  for (std::uint64_t units = 0; offset < extent.end; ++offset) {
    units += units_of(text_[offset]);
    if (units > cursor.character) break;
  }
  while (lamb::detail::is_continuation(text_[offset])) --offset;
  return offset;
}

Cursor Buffer::cursor(std::uint32_t offset) const {
  const std::uint32_t index = line_of(offset);
  const Extent extent = line(index);
  offset = std::min(offset, extent.end);
  if (offset - extent.begin <= 2 * block_size) return {index, units_between(extent.begin, offset)};
  return {index, units_before(offset) - units_before(extent.begin)};
}

// Except in UTF-8, a character's first byte counts for all of it.
std::uint32_t Buffer::units_of(char byte) const {
  if (unit_ == Unit::utf8) return 1;
  if (lamb::detail::is_continuation(byte)) return 0;
  return unit_ == Unit::utf16 && static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

std::uint32_t Buffer::units_between(std::uint32_t begin, std::uint32_t end) const {
  std::uint32_t units = 0;
  for (; begin < end; ++begin) units += units_of(text_[begin]);
  return units;
}

std::uint32_t Buffer::units_before(std::uint32_t offset) const {
  const std::uint32_t block = offset / block_size;
  for (auto next = static_cast<std::uint32_t>(checkpoints_.size()); next <= block; ++next)
    checkpoints_.push_back(checkpoints_.back() + units_between((next - 1) * block_size, next * block_size));
  return checkpoints_[block] + units_between(block * block_size, offset);
}

}  // namespace modelcc::detail::lsp

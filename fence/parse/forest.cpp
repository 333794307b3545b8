#include "modelcc/fence/detail/forest.hpp"

#include <algorithm>

namespace modelcc::fence::detail {
namespace {

constexpr std::size_t max_bytes_of_alternative = 15;
constexpr std::size_t smallest_block = 512;
constexpr std::size_t max_doublings = 11;

// Small differences of either sign become small numbers.
template <class Id>
std::uint64_t zigzag(Id from, Id to) {
  const std::uint32_t difference = raw(to) - raw(from);
  return (difference << 1U) ^ (0 - (difference >> 31U));
}

inline void write(std::uint8_t*& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) *out++ = static_cast<std::uint8_t>(number | 0x80U);
  *out++ = static_cast<std::uint8_t>(number);
}

}  // namespace

void Forest::set_alternatives(NodeId id, View<Alternative> alternatives) {
  Node& node = nodes_[id];
  node.first = alternatives.front();
  node.others = no_index;
  if (alternatives.size() == 1) return;

  if (const std::size_t room = alternatives.size() * max_bytes_of_alternative; unused_.size() < room) {
    const std::size_t size = std::max(4 * room, smallest_block << std::min(blocks_.size(), max_doublings));
    claim_.add(size);
    unused_ = {blocks_.emplace_back(std::make_unique_for_overwrite<Bytes>(size)).get(), size};
  }
  std::uint8_t* out = unused_.data();
  Alternative from = alternatives.front();
  for (const Alternative to : alternatives.subspan(1)) {
    write(out, zigzag(from.right, to.right) << 1U | (from.place != to.place ? 1U : 0U));
    write(out, zigzag(from.left, to.left));
    if (from.place != to.place) write(out, zigzag(from.place, to.place));
    from = to;
  }
  claim_.add(sizeof(View<std::uint8_t>));
  others_.emplace_back(unused_.data(), out);
  unused_ = unused_.subspan(others_.back().size());
  node.others = static_cast<std::uint32_t>(others_.size() - 1);
}

void Forest::clear() {
  nodes_.clear();
  others_.clear();
  blocks_.clear();
  unused_ = {};
  claim_.reset();
}

}  // namespace modelcc::fence::detail

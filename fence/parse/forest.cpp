#include "modelcc/fence/detail/forest.hpp"

namespace modelcc::fence::detail {
namespace {

constexpr std::size_t max_bytes_of_alternative = 15;
constexpr std::size_t allocation_overhead = 64;

// Small differences of either sign become small numbers.
template <class Id>
std::uint64_t zigzag(Id from, Id to) {
  const std::uint32_t difference = raw(to) - raw(from);
  return (difference << 1U) ^ (0 - (difference >> 31U));
}

void write(std::uint8_t*& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) *out++ = static_cast<std::uint8_t>(number | 0x80U);
  *out++ = static_cast<std::uint8_t>(number);
}

}  // namespace

void Forest::set_alternatives(NodeId id, View<Alternative> alternatives) {
  Node& node = nodes_[id];
  node.first = alternatives.front();
  node.others = no_index;
  if (alternatives.size() == 1) return;

  if (scratch_.size() < alternatives.size() * max_bytes_of_alternative) {
    scratch_.resize(2 * alternatives.size() * max_bytes_of_alternative);
  }
  std::uint8_t* out = scratch_.data();
  Alternative from = alternatives.front();
  for (const Alternative to : alternatives.subspan(1)) {
    write(out, zigzag(from.right, to.right) << 1U | (from.place != to.place ? 1U : 0U));
    write(out, zigzag(from.left, to.left));
    if (from.place != to.place) write(out, zigzag(from.place, to.place));
    from = to;
  }
  claim_.add(static_cast<std::size_t>(out - scratch_.data()) + allocation_overhead);
  others_.emplace_back(scratch_.data(), out);
  node.others = static_cast<std::uint32_t>(others_.size() - 1);
}

void Forest::clear() {
  nodes_.clear();
  others_.clear();
  claim_.reset();
}

}  // namespace modelcc::fence::detail

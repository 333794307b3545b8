#include "modelcc/detail/builder.hpp"

#include <unordered_map>

#include "modelcc/detail/scrap.hpp"
#include "modelcc/detail/source.hpp"
#include "modelcc/runtime/objects/object_sink.hpp"
#include "modelcc/runtime/tree/leaves.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t records_in_block = 1024;

}  // namespace

struct Builder::Extras {
  explicit Extras(fence::detail::Budget& budget) : claim(budget) {}

  fence::detail::Claim claim;
  std::vector<std::vector<Slot>> blocks;
  std::unordered_map<const void*, std::size_t> cursors;
};

void destroy(const Code& code, ClassId type, void* object, std::uint32_t depth) noexcept {
  if (depth <= max_recursive_depth) return code.classes[raw(type)].dispose(object, nullptr, true);
  Scrap scrap(code);
  code.classes[raw(type)].dispose(object, &scrap, true);
}

// NOLINTNEXTLINE(*-member-init): a record is written before it is read.
Builder::Builder(const Parser& parser, const Source& source, fence::detail::Budget& budget)
    : parser_(parser),
      source_(source),
      budget_(budget),
      text_(source.text().data()),
      size_(source.text().size()),
      max_depth_(static_cast<std::uint32_t>(std::min<std::uint64_t>(budget.depth(), no_index - 1))) {}

Builder::~Builder() {
  for (Scratch* spare : spare_lists_) {
    while (spare != nullptr) delete std::exchange(spare, spare->next);
  }
}

Builder::Extras& Builder::extras() {
  if (!extras_) extras_ = std::make_unique<Extras>(budget_);
  return *extras_;
}

Span Builder::span(std::uint32_t begin, std::uint32_t end) const { return source_.span(begin, std::max(begin, end)); }

bool Builder::respell(Slot& token, std::uint32_t shape) const {
  const Spelling* spelling = spelled_by(parser_.language, ShapeId{shape}, text(token));
  if (spelling != nullptr) token.label.tag = static_cast<std::uint16_t>(spelling->token);
  return spelling != nullptr;
}

bool Builder::refuse(ErrorKind kind, const Slot& slot, std::uint32_t shape) {
  refusals.push_back({kind, slot.begin, std::max(slot.begin, slot.end), shape});
  return false;
}

bool Builder::fail(std::uint32_t constraint, std::uint32_t begin, std::uint32_t end) {
  refusals.push_back({ErrorKind::constraint, begin, std::max(begin, end), constraint});
  return refusals.size() <= tolerance;
}

void Builder::too_deep(const Slot& first) const {
  budget_.position = first.begin;
  throw fence::detail::LimitReached{fence::detail::Limit::depth};
}

// NOLINTNEXTLINE(misc-no-recursion): records nest only as deep as members by value do.
void Builder::discard(Slot::Holds holds, std::uint32_t tag, void* value, std::uint32_t depth) noexcept {
  if (holds == Slot::Holds::object) {
    destroy(*parser_.code, ClassId{tag}, value, depth);
  } else if (holds == Slot::Holds::list) {
    const std::unique_ptr<Scratch> scratch(static_cast<Scratch*>(value));
    if (const auto strip = parser_.code->shapes[tag].strip_scratch; strip != nullptr && depth > max_recursive_depth) {
      Scrap scrap(*parser_.code);
      strip(*scratch, scrap);
    }
  } else if (holds == Slot::Holds::record) {
    const std::uint32_t size = record_size(parser_.plan, ActionId{tag});
    for (Slot& item : std::span(static_cast<Slot*>(value), size)) discard(item);
    recycle(value, size);
  }
}

// A record has room for one slot more than its size.
Slot* Builder::allocate_record(std::uint32_t size) {
  const std::size_t room = std::size_t{1} << static_cast<unsigned>(std::bit_width(size));
  if (unused_records_.size() < room) {
    extras().claim.add(std::max(room, records_in_block) * sizeof(Slot));
    unused_records_ = extras().blocks.emplace_back(std::max(room, records_in_block));
  }
  return std::exchange(unused_records_, unused_records_.subspan(room)).data();
}

std::size_t& Builder::cursor(const void* member) { return extras().cursors[member]; }

}  // namespace modelcc::detail

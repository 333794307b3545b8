// What generated actions build objects with.
//
// Each object is built once. One that a pointer holds is made when its production is reduced. One that is held by value
// waits, as a record of its items, until its place exists. A list grows in scratch space that the next list reuses, so
// that a short vector is allocated once, at its final size.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <deque>
#include <iterator>
#include <limits>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "modelcc/detail/code.hpp"
#include "modelcc/error.hpp"
#include "modelcc/fence/detail/job.hpp"

namespace modelcc::detail {

class Source;

// A slot owns its value. Whoever takes the value sets `holds` to nothing.
struct Slot : fence::detail::Entry {
  enum class Holds : std::uint8_t {
    nothing,
    token,          // `tag` is its type
    object,         // `value` is the whole object, and `tag` its class
    list,           // `value` is a Scratch, and `tag` its shape
    record,         // `value` is the slots that the steps of action `tag` take
    wrapped_token,  // in place of a record of just this token, for action `wrapper`
  };
  struct Label {
    std::uint32_t depth;  // of the objects in the value
    std::uint16_t tag;
    Holds holds;
    std::uint8_t alternative;
  };

  union {
    void* value;
    std::uint32_t wrapper;
  };
  Label label;

  void hold(Holds holds, std::uint32_t tag, void* held, std::uint32_t depth) {
    value = held;
    mark(holds, tag, depth);
  }
  // In one store, where the byte order allows.
  void mark(Holds holds, std::uint32_t tag, std::uint32_t depth) {
    if constexpr (std::endian::native == std::endian::little) {
      const std::uint64_t word =
          std::uint64_t{static_cast<std::uint8_t>(holds)} << 48U | std::uint64_t{tag} << 32U | depth;
      std::memcpy(&label, &word, sizeof word);
    } else {
      label = {depth, static_cast<std::uint16_t>(tag), holds, 0};
    }
  }
  void wrap(std::uint32_t action, std::uint32_t depth) {
    wrapper = action;
    mark(Holds::wrapped_token, label.tag, depth);
  }
  bool is_empty() const { return label.holds == Holds::nothing; }
  void* release() {
    label.holds = Holds::nothing;
    return value;
  }
};

struct Scratch {
  virtual ~Scratch() = default;
  Scratch* next = nullptr;
};

// Where the elements of a list wait. A growing vector would copy elements whose move may throw.
template <class List>
struct Waiting {
  using Type = List;
};
template <class T>
using Queue = std::conditional_t<std::is_nothrow_move_constructible_v<T>, std::vector<T>, std::deque<T>>;
template <class T, class Allocator>
struct Waiting<std::vector<T, Allocator>> {
  using Type = Queue<T>;
};
template <class T, std::size_t Size>
struct Waiting<std::array<T, Size>> {
  using Type = Queue<T>;
};

template <class List>
struct ScratchOf final : Scratch {
  typename Waiting<List>::Type elements;
};

template <class List>
auto& elements_of(Scratch& scratch) {
  return static_cast<ScratchOf<List>&>(scratch).elements;
}

// Why a reading is none.
struct Refusal {
  ErrorKind kind;  // constraint, duplicate, value or unresolved
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t subject;  // a constraint's place in Language::constraints, else a shape
};

class Builder {
 public:
  Builder(const Parser& parser, const Source& source, fence::detail::Budget& budget);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder();

  bool judged = false;  // the constraints of the object in hand have been seen to hold
  double probability = 1;
  double latest_weight = 1;  // from a probability method
  std::vector<Refusal> refusals;
  std::size_t tolerance = 0;  // so many failed constraints do not stop the building

  std::string_view text(const Slot& token) const {
    return {text_ + token.begin, std::max(token.begin, token.end) - token.begin};
  }
  bool has_text_after(const Slot& token, std::size_t size) const { return token.begin + size <= size_; }
  Span span(std::uint32_t begin, std::uint32_t end) const;
  // For a bool or enum under a pattern: turns the slot into the literal that its text spells.
  bool respell(Slot& token, std::uint32_t shape) const;

  [[gnu::cold]] bool refuse(ErrorKind kind, const Slot& slot, std::uint32_t shape);
  // Whether to go on all the same.
  [[gnu::cold]] bool fail(std::uint32_t constraint, std::uint32_t begin, std::uint32_t end);
  // False for an object that holds a failed one: its constraints may rely on that one's.
  bool checks(std::uint32_t begin) const { return !judged && (refusals.empty() || refusals.back().begin < begin); }

  // What is no probability counts as 0.
  void weigh(double weight) {
    latest_weight = weight > 0 && weight <= std::numeric_limits<double>::max() ? weight : 0;
    probability *= latest_weight;
  }

  std::uint32_t nest(std::uint32_t depth, const Slot& first) const {
    if (depth >= max_depth_) [[unlikely]] {
      too_deep(first);
    }
    return depth + 1;
  }

  void discard(Slot& slot) noexcept {
    const Slot::Holds holds = std::exchange(slot.label.holds, Slot::Holds::nothing);
    if (holds >= Slot::Holds::object && holds <= Slot::Holds::record)
      discard(holds, slot.label.tag, slot.value, slot.label.depth);
  }
  void discard(Slot::Holds holds, std::uint32_t tag, void* value, std::uint32_t depth) noexcept;

  Slot* new_record(std::uint32_t size) {
    Slot*& spare = spare_records_[std::bit_width(size)];
    return spare != nullptr ? std::exchange(spare, static_cast<Slot*>(spare->value)) : allocate_record(size);
  }
  // Takes a record whose slots are all used.
  void recycle(void* slots, std::uint32_t size) noexcept {
    auto* record = static_cast<Slot*>(slots);
    record->value = std::exchange(spare_records_[std::bit_width(size)], record);
  }

  template <class List>
  Scratch* new_list(std::uint32_t shape) {
    if (spare_lists_.empty()) [[unlikely]] {
      spare_lists_.resize(parser_.language.shapes.size());
    }
    Scratch*& spare = spare_lists_[shape];
    return spare != nullptr ? std::exchange(spare, spare->next) : new ScratchOf<List>;
  }

  template <class List>
  void take_list(Slot& slot, List& list) {
    auto* scratch = static_cast<Scratch*>(slot.value);
    move_elements(elements_of<List>(*scratch), list);
    elements_of<List>(*scratch).clear();
    scratch->next = std::exchange(spare_lists_[slot.label.tag], scratch);
    slot.release();
  }

  // How many elements a member that is filled one by one has had.
  std::size_t& cursor(const void* member);

 private:
  struct Extras;
  static constexpr std::size_t longest_copied = 1024;

  template <class From, class To>
  static void move_elements(From& from, To& to) {
    const auto first = std::make_move_iterator(from.begin());
    const auto last = std::make_move_iterator(from.end());
    if constexpr (!requires { to.clear(); }) {
      std::copy(first, last, to.begin());
    } else if constexpr (!std::is_same_v<From, To>) {
      To(first, last).swap(to);
    } else if constexpr (requires { to.capacity(); }) {
      if (from.size() > longest_copied) return to.swap(from);
      To(first, last).swap(to);
    } else {
      to.swap(from);
    }
  }

  [[noreturn]] void too_deep(const Slot& first) const;
  Slot* allocate_record(std::uint32_t size);
  Extras& extras();

  const Parser& parser_;
  const Source& source_;
  fence::detail::Budget& budget_;
  const char* text_;
  std::size_t size_;
  std::uint32_t max_depth_;
  std::array<Slot*, 18> spare_records_{};  // by the width of their size
  std::vector<Scratch*> spare_lists_;      // by shape
  std::array<Slot, 32> first_records_;
  std::span<Slot> unused_records_ = first_records_;
  std::unique_ptr<Extras> extras_;
};

// Owns an object or a list until it is handed to a slot.
template <class T>
class Unfinished {
 public:
  Unfinished(Builder& builder, T* value, std::uint32_t tag, std::uint32_t depth)
      : builder_(builder), value_(value), tag_(tag), depth_(depth) {}
  Unfinished(const Unfinished&) = delete;
  Unfinished& operator=(const Unfinished&) = delete;
  [[gnu::always_inline]] ~Unfinished() {
    if (value_ != nullptr) builder_.discard(holds, tag_, value_, depth_);
  }

  T& operator*() const { return *value_; }
  bool hand_to(Slot& slot) {
    slot.hold(holds, tag_, std::exchange(value_, nullptr), depth_);
    return true;
  }

 private:
  static constexpr Slot::Holds holds = std::is_same_v<T, Scratch> ? Slot::Holds::list : Slot::Holds::object;

  Builder& builder_;
  T* value_;
  std::uint32_t tag_;
  std::uint32_t depth_;
};

}  // namespace modelcc::detail

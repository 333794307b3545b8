// The limits of one parse. Passing one ends the parse with an error: no reading is ever dropped to stay within them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace modelcc::fence::detail {

enum class Limit { work, memory, depth };

// Thrown inside the library, and caught before the user's code could see it.
struct LimitReached {
  Limit limit;
};

class Budget {
 public:
  Budget(std::uint64_t work, std::uint64_t memory, std::uint64_t depth) : work_(work), memory_(memory), depth_(depth) {}

  void spend(std::uint64_t steps) { take(work_, steps, Limit::work); }
  void claim(std::uint64_t bytes) { take(memory_, bytes, Limit::memory); }
  void release(std::uint64_t bytes) noexcept { memory_ += bytes; }
  void allow_work(std::uint64_t steps) { work_ = steps; }

  std::uint64_t work() const { return work_; }
  std::uint64_t depth() const { return depth_; }

  // The token boundary that was being worked on, for the error.
  std::uint32_t position = 0;

 private:
  static void take(std::uint64_t& left, std::uint64_t amount, Limit limit) {
    if (amount > left) [[unlikely]] {
      throw LimitReached{limit};
    }
    left -= amount;
  }

  std::uint64_t work_;
  std::uint64_t memory_;
  std::uint64_t depth_;
};

// Memory that is claimed from a budget until this is destroyed.
class Claim {
 public:
  explicit Claim(Budget& budget) : budget_(budget) {}
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;
  ~Claim() { reset(); }

  void add(std::uint64_t bytes) {
    budget_.claim(bytes);
    bytes_ += bytes;
  }
  void reset() noexcept {
    budget_.release(bytes_);
    bytes_ = 0;
  }

 private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

// An array that grows a block at a time, so that growing copies nothing and references stay valid.
template <class Id, class T>
class Blocks {
  static_assert(std::is_trivially_destructible_v<T>);

 public:
  explicit Blocks(Budget& budget) : claim_(budget) {}

  T& operator[](Id id) { return blocks_[index(id) >> shift][index(id) & mask]; }
  const T& operator[](Id id) const { return blocks_[index(id) >> shift][index(id) & mask]; }
  std::uint32_t size() const { return size_; }
  void clear() { size_ = 0; }

  Id add(const T& value) {
    if (size_ >> shift == blocks_.size()) [[unlikely]] {
      grow();
    }
    const auto id = static_cast<Id>(size_++);
    (*this)[id] = value;
    return id;
  }

 private:
  using Block = T[];  // NOLINT(*-avoid-c-arrays)
  static constexpr std::uint32_t shift = 11;
  static constexpr std::uint32_t mask = (1U << shift) - 1;
  static constexpr std::uint32_t max_size = 1U << 31U;

  static std::uint32_t index(Id id) { return static_cast<std::uint32_t>(id); }

  void grow() {
    if (size_ == max_size) throw LimitReached{Limit::memory};
    claim_.add(sizeof(T) << shift);
    blocks_.push_back(std::make_unique_for_overwrite<Block>(std::size_t{1} << shift));
  }

  Claim claim_;
  std::vector<std::unique_ptr<Block>> blocks_;
  std::uint32_t size_ = 0;
};

}  // namespace modelcc::fence::detail

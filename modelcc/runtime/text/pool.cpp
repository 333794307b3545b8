// The allocator behind modelcc::Pooled.
//
// Each thread has a heap, and each heap a bin for every size. A bin reserves the slots of one aligned block and hands
// them out by bumping a pointer, so allocating touches no counter. Freeing finds the block by masking the address, and
// threads the slot on the block's own list. That gives two guarantees:
//  - A block whose slots are all free forgets their order and is bumped through again, so locality does not wear out.
//  - A block of which a quarter is free is used before any new one, so a few survivors cannot pin much memory.
// Empty blocks go to one bounded cache, and beyond it back to malloc.
//
// Only a heap's owner touches its bins and blocks. Another thread pushes the slot on the heap's inbox, which the owner
// empties when a bin runs dry. Heaps are never destroyed: one whose thread has ended is an orphan, owned by whoever
// holds the orphans' mutex, until a new thread adopts it.
#include "modelcc/runtime/text/pool.hpp"

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

#include <modelcc/annotations.hpp>

namespace modelcc::detail {
namespace {

// A type's alignment divides its size, so slots that lie side by side after an aligned header are all aligned.
constexpr std::size_t size_step = 8;
constexpr std::size_t largest_slot = 512;
constexpr std::size_t bin_count = largest_slot / size_step;
constexpr std::size_t cache_line = 64;
// Less room for malloc's own header, so that aligned blocks can lie side by side.
constexpr std::size_t usable_size = pool_block_size - 16;
constexpr std::size_t most_cached_blocks = (std::size_t{128} << 20U) / pool_block_size;

class Heap;

struct Slot {
  Slot* next;
};

struct alignas(cache_line) Block {
  Heap* heap = nullptr;  // Constant while any slot is in use, so any thread may read it.
  Slot* free = nullptr;
  std::uint32_t free_count = 0;  // Slots that a bin has reserved are not free.
  std::uint32_t threshold = 0;   // The count at which the block moves: `capacity` while it is on a reusable list.
  std::uint32_t capacity = 0;
  std::uint32_t bin = 0;
  Block* previous = nullptr;
  Block* next = nullptr;
};

constexpr std::size_t slot_size(std::size_t bin) { return (bin + 1) * size_step; }

Block& block_of(void* slot) {
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(slot) % pool_block_size;
  return *static_cast<Block*>(static_cast<void*>(static_cast<char*>(slot) - offset));
}

/// One object for the life of the process, so that it still serves during static destruction.
template <class T>
T& immortal() {
  static T* const object = new T;
  return *object;
}

class BlockCache {
 public:
  void* take() {
    {
      const std::lock_guard lock(mutex_);
      if (first_ != nullptr) {
        --count_;
        return std::exchange(first_, first_->next);
      }
    }
    void* memory = nullptr;
    if (posix_memalign(&memory, pool_block_size, usable_size) != 0) {
      throw std::bad_alloc();
    }
    return memory;
  }

  void give(Block* block) {
    {
      const std::lock_guard lock(mutex_);
      if (count_ < most_cached_blocks) {
        ++count_;
        block->next = std::exchange(first_, block);
        return;
      }
    }
    std::free(block);  // NOLINT(*-no-malloc): pairs with posix_memalign.
  }

 private:
  std::mutex mutex_;
  Block* first_ = nullptr;
  std::size_t count_ = 0;
};

class Heap {
 public:
  /// Null when the bin has run dry.
  void* try_allocate(std::size_t index) {
    Bin& bin = bins_[index];
    if (bin.cursor != bin.end) [[likely]] {
      return std::exchange(bin.cursor, bin.cursor + slot_size(index));
    }
    return bin.reserved == nullptr ? nullptr : std::exchange(bin.reserved, bin.reserved->next);
  }

  void* allocate(std::size_t index) {
    if (void* slot = try_allocate(index)) {
      return slot;
    }
    refill(index);
    return try_allocate(index);
  }

  void free(void* slot) {
    Block& block = block_of(slot);
    block.free = new (slot) Slot{block.free};
    if (++block.free_count == block.threshold) [[unlikely]] {
      move(block);
    }
  }

  /// For any thread. False if the heap is an orphan.
  bool post(void* memory) {
    auto* slot = new (memory) Slot{inbox_.load(std::memory_order_relaxed)};
    while (slot->next != &closed_) {
      if (inbox_.compare_exchange_weak(slot->next, slot, std::memory_order_release, std::memory_order_relaxed)) {
        return true;
      }
    }
    return false;
  }

  void open() { inbox_.store(nullptr, std::memory_order_relaxed); }

  /// Makes the heap an orphan that holds only blocks with live objects.
  void close() {
    free_all(inbox_.exchange(&closed_, std::memory_order_acquire));
    for (std::size_t index = 0; index < bin_count; ++index) {
      while (void* slot = try_allocate(index)) {
        free(slot);
      }
    }
  }

 private:
  friend class Orphans;

  struct Bin {
    char* cursor = nullptr;
    char* end = nullptr;
    Slot* reserved = nullptr;
    Block* reusable = nullptr;
  };

  static std::uint32_t reuse_threshold(const Block& block) { return block.capacity / 4; }

  void free_all(Slot* slot) {
    while (slot != nullptr) {
      free(std::exchange(slot, slot->next));
    }
  }

  void refill(std::size_t index) {
    if (const Slot* posted = inbox_.load(std::memory_order_relaxed); posted != nullptr && posted != &closed_) {
      free_all(inbox_.exchange(nullptr, std::memory_order_acquire));
    }
    Bin& bin = bins_[index];
    Block* block = bin.reusable;
    if (block != nullptr) {
      unlink(*block);
      bin.reserved = std::exchange(block->free, nullptr);
      block->free_count = 0;
    } else {
      void* memory = immortal<BlockCache>().take();
      const auto capacity = static_cast<std::uint32_t>((usable_size - sizeof(Block)) / slot_size(index));
      block = new (memory) Block{.heap = this, .capacity = capacity, .bin = static_cast<std::uint32_t>(index)};
      bin.cursor = static_cast<char*>(memory) + sizeof(Block);
      bin.end = bin.cursor + (capacity * slot_size(index));
    }
    block->threshold = reuse_threshold(*block);
  }

  /// From no list to its bin's reusable list, or from there to the cache.
  [[gnu::noinline]] void move(Block& block) {
    if (block.free_count == block.capacity) {
      unlink(block);
      immortal<BlockCache>().give(&block);
      return;
    }
    block.threshold = block.capacity;
    block.previous = nullptr;
    block.next = std::exchange(bins_[block.bin].reusable, &block);
    if (block.next != nullptr) {
      block.next->previous = &block;
    }
  }

  void unlink(const Block& block) {
    (block.previous != nullptr ? block.previous->next : bins_[block.bin].reusable) = block.next;
    if (block.next != nullptr) {
      block.next->previous = block.previous;
    }
  }

  std::array<Bin, bin_count> bins_;
  alignas(cache_line) std::atomic<Slot*> inbox_ = &closed_;
  Slot closed_{};  // Its address in the inbox marks an orphan.
  Heap* next_orphan_ = nullptr;
};

/// Heaps are opened and closed only under this mutex.
class Orphans {
 public:
  Heap* adopt() {
    const std::lock_guard lock(mutex_);
    Heap* heap = first_ != nullptr ? std::exchange(first_, first_->next_orphan_) : new Heap;
    heap->open();
    return heap;
  }

  void abandon(Heap* heap) {
    const std::lock_guard lock(mutex_);
    heap->close();
    heap->next_orphan_ = std::exchange(first_, heap);
  }

  /// For a thread that has given up its heap and is still running destructors.
  void* allocate(std::size_t bin) {
    const std::lock_guard lock(mutex_);
    return common_.allocate(bin);
  }

  void free(Heap& heap, void* slot) {
    const std::lock_guard lock(mutex_);
    if (!heap.post(slot)) {  // It may have been adopted meanwhile.
      heap.free(slot);
    }
  }

 private:
  Heap common_;
  std::mutex mutex_;
  Heap* first_ = nullptr;
};

[[gnu::tls_model("initial-exec")]] constinit thread_local Heap* own_heap = nullptr;
constinit thread_local bool thread_is_ending = false;

/// Lends the thread a heap until it ends.
struct Tenancy {
  Tenancy() { own_heap = immortal<Orphans>().adopt(); }
  Tenancy(const Tenancy&) = delete;
  Tenancy& operator=(const Tenancy&) = delete;
  ~Tenancy() {
    thread_is_ending = true;
    immortal<Orphans>().abandon(std::exchange(own_heap, nullptr));
  }
};

[[gnu::noinline]] void* allocate_slowly(std::size_t bin) {
  if (thread_is_ending) {
    return immortal<Orphans>().allocate(bin);
  }
  thread_local const Tenancy tenancy;
  return own_heap->allocate(bin);
}

[[gnu::noinline]] void free_elsewhere(Heap& heap, void* slot) {
  if (!heap.post(slot)) {
    immortal<Orphans>().free(heap, slot);
  }
}

/// A size of zero wraps around, and so is not pooled.
constexpr bool is_pooled(std::size_t size) { return pool_is_enabled && size - 1 < largest_slot; }

}  // namespace

void* pool_allocate(std::size_t size) {
  if (!is_pooled(size)) [[unlikely]] {
    return ::operator new(size);
  }
  const std::size_t bin = (size - 1) / size_step;
  if (own_heap != nullptr) [[likely]] {
    if (void* slot = own_heap->try_allocate(bin)) [[likely]] {
      return slot;
    }
  }
  return allocate_slowly(bin);
}

void pool_free(void* object, std::size_t size) noexcept {
  if (!is_pooled(size) || object == nullptr) [[unlikely]] {
    ::operator delete(object);
    return;
  }
  Heap* heap = block_of(object).heap;
  if (heap == own_heap) [[likely]] {
    heap->free(object);
  } else {
    free_elsewhere(*heap, object);
  }
}

}  // namespace modelcc::detail

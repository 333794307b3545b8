// A hash table from bytes to a small record. Look-ups in a large one are bound by cache misses, so it has at most two:
// one in the slots, and one in the arena, where each record stands beside its key.
#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace modelcc::detail {

template <class Record>
class KeyTable {
  static_assert(std::is_trivially_copyable_v<Record>);

 public:
  std::optional<Record> find(std::string_view key) const {
    const Slot slot = slots_[index_of(key, hash_of(key))];
    return slot.place == 0 ? std::nullopt : std::optional(header_at(slot.place).record);
  }

  void set(std::string_view key, Record record) {
    const std::uint64_t hash = hash_of(key);
    Slot& slot = slots_[index_of(key, hash)];
    const bool is_new = slot.place == 0;
    if (is_new) {
      const std::uint64_t place = arena_.size();
      arena_.append(sizeof(Header), '\0').append(key);
      slot = {place & place_mask, hash >> place_bits};
    }
    const Header header{key.size(), record};
    std::memcpy(&arena_[slot.place], &header, sizeof header);
    if (is_new && 2 * ++count_ > slots_.size()) grow();
  }

 private:
  static constexpr unsigned place_bits = 44;
  static constexpr std::uint64_t place_mask = (std::uint64_t{1} << place_bits) - 1;

  struct Slot {
    std::uint64_t place : place_bits = 0;  // in the arena; 0 in an empty slot
    std::uint64_t check : 64 - place_bits = 0;
  };
  struct Header {
    std::size_t size;  // of the key, which follows
    Record record;
  };

  static std::uint64_t hash_of(std::string_view key) { return std::hash<std::string_view>()(key); }

  Header header_at(std::size_t place) const {
    Header header;
    std::memcpy(&header, &arena_[place], sizeof header);
    return header;
  }
  std::string_view key_at(std::size_t place) const {
    return {arena_.data() + place + sizeof(Header), header_at(place).size};
  }

  // Of the key's slot, or of the empty one that it would take.
  std::size_t index_of(std::string_view key, std::uint64_t hash) const {
    for (std::size_t index = hash;; ++index) {
      index &= slots_.size() - 1;
      const Slot slot = slots_[index];
      if (slot.place == 0 || (slot.check == hash >> place_bits && key_at(slot.place) == key)) return index;
    }
  }

  void grow() {
    slots_.assign(2 * slots_.size(), {});
    for (std::uint64_t place = 1; place < arena_.size(); place += sizeof(Header) + key_at(place).size()) {
      const std::uint64_t hash = hash_of(key_at(place));
      slots_[index_of(key_at(place), hash)] = {place & place_mask, hash >> place_bits};
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);  // a power of two, at most half full
  std::string arena_ = std::string(1, '\0');
  std::size_t count_ = 0;
};

}  // namespace modelcc::detail

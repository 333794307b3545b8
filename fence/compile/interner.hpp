#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace modelcc::fence::detail {

using Words = std::vector<std::uint32_t>;

// Numbers distinct keys from 0, in order of arrival.
template <class Key>
class Interner {
 public:
  std::uint32_t operator()(const Key& key) {
    const auto [entry, added] = numbers_.try_emplace(key, size());
    if (added) keys_.push_back(&entry->first);
    return entry->second;
  }

  // The reference stays valid while more keys arrive.
  const Key& operator[](std::uint32_t number) const { return *keys_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(keys_.size()); }

 private:
  // Not boost::hash, whose base class Clang finds deprecated.
  struct Hash {
    std::size_t operator()(std::uint32_t word) const { return word; }
    std::size_t operator()(std::span<const std::uint32_t> words) const {
      return std::hash<std::string_view>()({reinterpret_cast<const char*>(words.data()), words.size_bytes()});
    }
  };

  std::unordered_map<Key, std::uint32_t, Hash> numbers_;
  std::vector<const Key*> keys_;
};

}  // namespace modelcc::fence::detail

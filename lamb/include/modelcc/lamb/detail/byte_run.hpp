// Finds the end of a run of bytes from a small set, a block at a time.
//
// The set is four ranges. Each is stored as a block of biases and a block of limits: adding the bias moves the range
// to the bottom of the signed bytes, so that one signed comparison with the limit tells what lies outside it.
// A set is aligned to a block.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace modelcc::lamb::detail {

inline constexpr std::size_t block_size = 16;
inline constexpr std::size_t ranges_per_set = 4;
inline constexpr std::size_t range_size = 2 * block_size;

inline bool set_contains(const std::uint8_t* set, std::uint8_t byte) {
  for (std::size_t i = 0; i < ranges_per_set; ++i) {
    const std::uint8_t* range = set + (i * range_size);
    if (static_cast<std::int8_t>(byte + range[0]) <= static_cast<std::int8_t>(range[block_size])) return true;
  }
  return false;
}

[[gnu::noinline]] inline std::size_t portable_run_end(const std::uint8_t* set, const char* text, std::size_t at,
                                                      std::size_t limit) {
  while (at < limit && set_contains(set, static_cast<std::uint8_t>(text[at]))) ++at;
  return at;
}

// The first position from `at` on whose byte is not in the set, or `limit`. Reads nothing from `limit` on.
[[gnu::always_inline]] inline std::size_t run_end(const std::uint8_t* set, const char* text, std::size_t at,
                                                  std::size_t limit) {
#if defined(__SSE2__)
  static_assert(__STDCPP_DEFAULT_NEW_ALIGNMENT__ >= block_size);
  // NOLINTBEGIN(portability-simd-intrinsics)
  const auto load = [](const void* block) { return _mm_load_si128(static_cast<const __m128i*>(block)); };
  for (; at + block_size <= limit; at += block_size) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text + at));
    const auto outside = [&](std::size_t i) {
      const std::uint8_t* range = set + (i * range_size);
      return _mm_cmpgt_epi8(_mm_add_epi8(bytes, load(range)), load(range + block_size));
    };
    const __m128i others = _mm_and_si128(_mm_and_si128(outside(0), outside(1)), _mm_and_si128(outside(2), outside(3)));
    const auto mask = static_cast<unsigned>(_mm_movemask_epi8(others));
    if (mask != 0) [[likely]]
      return at + static_cast<unsigned>(std::countr_zero(mask));
  }
  // NOLINTEND(portability-simd-intrinsics)
#endif
  return portable_run_end(set, text, at, limit);
}

}  // namespace modelcc::lamb::detail

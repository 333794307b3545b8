// Validates UTF-8 and looks for carriage returns, in one pass that reads nothing outside the input.
//
// ASCII, the usual case, is passed with SSE2, which every x86-64 processor has. From the first other byte on, AVX2
// runs the algorithm of Keiser and Lemire, "Validating UTF-8 In Less Than One Instruction Per Byte" (2021): nearly
// every fault shows in the first twelve bits of two adjacent bytes, so three lookups of four bits each give sets of
// possible faults, and a fault is real if it is in all three. Elsewhere, ASCII is passed a word at a time and the rest
// decoded.
#include "modelcc/runtime/text/scan.hpp"

#include <array>
#include <cstdint>
#include <cstring>

#include "modelcc/runtime/text/characters.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace modelcc::detail {

std::size_t valid_utf8_prefix(std::string_view bytes) {
  std::size_t offset = 0;
  while (offset < bytes.size()) {
    if (bytes.size() - offset >= word_size && is_ascii(load_word(bytes.data() + offset))) {
      offset += word_size;
      continue;
    }
    const Decoded character = decode_utf8(bytes.substr(offset));
    if (!character.valid) {
      break;
    }
    offset += character.length;
  }
  return offset;
}

ByteScan scan_portably(std::string_view bytes) {
  return {.is_utf8 = valid_utf8_prefix(bytes) == bytes.size(),
          .has_carriage_return = bytes.find('\r') != std::string_view::npos};
}

#if defined(__x86_64__)
// NOLINTBEGIN(portability-simd-intrinsics): scan_portably serves other processors.
namespace {

constexpr std::uint8_t too_short = 0x01;   // A lead, then no continuation.
constexpr std::uint8_t too_long = 0x02;    // ASCII, then a continuation.
constexpr std::uint8_t overlong_3 = 0x04;  // E0, then 80..9F.
constexpr std::uint8_t too_large = 0x08;   // F4..FF, then 90..BF.
constexpr std::uint8_t surrogate = 0x10;   // ED, then A0..BF.
constexpr std::uint8_t overlong_2 = 0x20;  // C0 or C1, then a continuation.
constexpr std::uint8_t bad_4 = 0x40;       // F0 or F5..FF, then 80..8F.
constexpr std::uint8_t two_follow = 0x80;  // Two continuations: right exactly in a third or fourth byte.
constexpr std::uint8_t any_lead = too_short | too_long | two_follow;
constexpr std::uint8_t high_lead = any_lead | too_large | bad_4;
constexpr std::uint8_t any_follower = too_long | overlong_2 | two_follow;

using Table = std::array<std::uint8_t, 16>;
// clang-format off
constexpr Table by_first_high = {
    too_long, too_long, too_long, too_long, too_long, too_long, too_long, too_long,
    two_follow, two_follow, two_follow, two_follow,
    too_short | overlong_2, too_short, too_short | overlong_3 | surrogate, too_short | too_large | bad_4};
constexpr Table by_first_low = {
    any_lead | overlong_2 | overlong_3 | bad_4, any_lead | overlong_2, any_lead, any_lead,
    any_lead | too_large, high_lead, high_lead, high_lead, high_lead, high_lead, high_lead, high_lead,
    high_lead, high_lead | surrogate, high_lead, high_lead};
constexpr Table by_second_high = {
    too_short, too_short, too_short, too_short, too_short, too_short, too_short, too_short,
    any_follower | overlong_3 | bad_4, any_follower | overlong_3 | too_large,
    any_follower | surrogate | too_large, any_follower | surrogate | too_large,
    too_short, too_short, too_short, too_short};
// clang-format on

__m128i load_16(const void* bytes) { return _mm_loadu_si128(static_cast<const __m128i*>(bytes)); }

[[gnu::target("avx2")]] inline __m256i load_32(const void* bytes) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(bytes));
}

/// Looks up the low four bits of each byte.
[[gnu::target("avx2")]] inline __m256i look_up(const Table& table, __m256i bytes) {
  return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_16(table.data())), bytes & _mm256_set1_epi8(0x0F));
}

/// Not zero if a byte of `block` cannot follow the three before it.
[[gnu::target("avx2")]] inline __m256i faults_in(__m256i block, __m256i previous) {
  const __m256i straddle = _mm256_permute2x128_si256(previous, block, 0x21);
  const __m256i back_1 = _mm256_alignr_epi8(block, straddle, 15);
  const __m256i back_2 = _mm256_alignr_epi8(block, straddle, 14);
  const __m256i back_3 = _mm256_alignr_epi8(block, straddle, 13);
  const __m256i pairs = look_up(by_first_high, _mm256_srli_epi16(back_1, 4)) & look_up(by_first_low, back_1) &
                        look_up(by_second_high, _mm256_srli_epi16(block, 4));
  const __m256i third_or_fourth =
      _mm256_subs_epu8(back_2, _mm256_set1_epi8(0xE0 - 0x80)) | _mm256_subs_epu8(back_3, _mm256_set1_epi8(0xF0 - 0x80));
  return pairs ^ (third_or_fourth & _mm256_set1_epi8(static_cast<char>(two_follow)));
}

[[gnu::target("avx2")]] ByteScan scan_with_avx2(std::string_view bytes) {
  const __m256i carriage_return = _mm256_set1_epi8('\r');
  __m256i previous = _mm256_setzero_si256();
  __m256i faults = previous;
  __m256i returns = previous;
  for (; bytes.size() >= sizeof(__m256i); bytes.remove_prefix(sizeof(__m256i))) {
    const __m256i block = load_32(bytes.data());
    returns |= _mm256_cmpeq_epi8(block, carriage_return);
    if (_mm256_movemask_epi8(block | previous) != 0) {
      faults |= faults_in(block, previous);
    }
    previous = block;
  }
  std::array<char, sizeof(__m256i)> padded{};  // Ends in a zero, which shows up a character that is cut short.
  bytes.copy(padded.data(), bytes.size());
  const __m256i last = load_32(padded.data());
  returns |= _mm256_cmpeq_epi8(last, carriage_return);
  faults |= faults_in(last, previous);
  return {.is_utf8 = _mm256_testz_si256(faults, faults) != 0,
          .has_carriage_return = _mm256_movemask_epi8(returns) != 0};
}

/// Passes `Blocks` blocks if they are all ASCII.
template <std::size_t Blocks>
inline bool pass_ascii(const char* bytes, __m128i& returns) {
  __m128i all = _mm_setzero_si128();
#pragma GCC unroll 4
  for (std::size_t index = 0; index < Blocks; ++index) {
    const __m128i block = load_16(bytes + (index * sizeof(__m128i)));
    all |= block;
    returns |= _mm_cmpeq_epi8(block, _mm_set1_epi8('\r'));
  }
  return _mm_movemask_epi8(all) == 0;
}

}  // namespace

ByteScan scan_bytes(std::string_view bytes) {
  constexpr std::size_t block = sizeof(__m128i);
  if (bytes.size() < block) {
    return scan_portably(bytes);
  }
  __m128i returns = _mm_setzero_si128();
  while (bytes.size() >= 5 * block && pass_ascii<4>(bytes.data(), returns)) {
    bytes.remove_prefix(4 * block);
  }
  while (bytes.size() >= 2 * block && pass_ascii<1>(bytes.data(), returns)) {
    bytes.remove_prefix(block);
  }
  ByteScan result;
  const bool ends_in_ascii = bytes.size() < 2 * block && pass_ascii<1>(bytes.data(), returns) &&
                             pass_ascii<1>(bytes.data() + bytes.size() - block, returns);
  if (!ends_in_ascii) {
    result = __builtin_cpu_supports("avx2") ? scan_with_avx2(bytes) : scan_portably(bytes);
  }
  result.has_carriage_return = result.has_carriage_return || _mm_movemask_epi8(returns) != 0;
  return result;
}
// NOLINTEND(portability-simd-intrinsics)
#else
ByteScan scan_bytes(std::string_view bytes) { return scan_portably(bytes); }
#endif

}  // namespace modelcc::detail

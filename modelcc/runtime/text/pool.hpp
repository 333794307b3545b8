// Facts about the allocator behind modelcc::Pooled, whose functions <modelcc/annotations.hpp> declares.
#pragma once

#include <cstddef>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define MODELCC_ADDRESS_SANITIZER
#endif
#endif

namespace modelcc::detail {

/// AddressSanitizer must see each object, so under it the pool forwards to `operator new`.
#if defined(__SANITIZE_ADDRESS__) || defined(MODELCC_ADDRESS_SANITIZER)
inline constexpr bool pool_is_enabled = false;
#else
inline constexpr bool pool_is_enabled = true;
#endif

/// Also a block's alignment. Small enough that malloc does not map each one apart.
inline constexpr std::size_t pool_block_size = std::size_t{32} << 10U;

}  // namespace modelcc::detail

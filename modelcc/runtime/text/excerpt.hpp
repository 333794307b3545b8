// Cuts from a text the piece of a line that an error shows.
#pragma once

#include <cstddef>
#include <string_view>

#include <modelcc/error.hpp>

namespace modelcc::detail {

/// The line that `before` ends and `rest` continues, with `marked_size` bytes of `rest` marked. Only `before` has to be
/// valid UTF-8. Takes constant time, however long the line.
Error::Excerpt cut_excerpt(std::string_view before, std::string_view rest, std::size_t marked_size);

}  // namespace modelcc::detail

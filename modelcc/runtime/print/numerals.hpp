// The ways to write a number, for a pattern to choose from.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace modelcc::detail::printing {

// True ends the offers.
using Taker = std::function<bool(const std::string&)>;

// Both take a value as append_number writes it, offer the most usual form first, and tell whether one ended the offers.
// A form need not be one that the number's type can read.
bool offer_integer(std::string_view value, const Taker& take);
bool offer_floating(std::string_view value, const Taker& take);

}  // namespace modelcc::detail::printing

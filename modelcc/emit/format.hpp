#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

namespace modelcc::emit {

// What stands in for a `$` of a pattern: text as it is, or a number or index in decimal.
struct Filling {
  template <class T>
  Filling(const T& value) {  // NOLINT(google-explicit-constructor)
    if constexpr (std::is_enum_v<T> || std::is_integral_v<T>) {
      text = std::to_string(static_cast<unsigned long long>(value));
    } else {
      text = value;
    }
  }

  std::string text;
};

std::string fill(std::string_view pattern, std::initializer_list<Filling> fillings);

// `$0` to `$9` stand for the arguments. An argument is never read as a pattern.
template <class... Arguments>
std::string format(std::string_view pattern, const Arguments&... arguments) {
  return fill(pattern, {Filling(arguments)...});
}

}  // namespace modelcc::emit

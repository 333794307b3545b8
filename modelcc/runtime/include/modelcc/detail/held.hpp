#pragma once

#include <cstdint>
#include <type_traits>
#include <typeinfo>

namespace modelcc::detail {

// A value of the user's, with its C++ type erased.
struct Held {
  void* address = nullptr;
  const std::type_info* type = nullptr;  // of an object that a pointer holds
  std::uint32_t index = 0;               // of a variant's alternative, or of an enumerator's spelling
};

template <class T>
void* erased(const T& value) {
  return const_cast<void*>(static_cast<const void*>(__builtin_addressof(value)));  // NOLINT(*-const-cast)
}

// The whole object that this is a part of.
template <class T>
Held held_object(const T& object) {
  if constexpr (std::is_polymorphic_v<T>) {
    return {const_cast<void*>(dynamic_cast<const void*>(__builtin_addressof(object))), &typeid(object)};  // NOLINT
  } else {
    return {erased(object), &typeid(T)};
  }
}

}  // namespace modelcc::detail

#pragma once

#include <cstdlib>
#include <memory>
#include <string>

#include "models.modelcc.hpp"

namespace modelcc::testing {

template <class T, class Fill>
std::unique_ptr<T> make(Fill fill) {
  auto object = std::make_unique<T>();
  fill(*object);
  return object;
}

inline terms::Ptr leaf(int value) {
  return make<terms::Leaf>([&](auto& made) { made.value = value; });
}

template <class T>
terms::Ptr single(terms::Ptr operand) {
  return make<T>([&](T& made) { made.operand = std::move(operand); });
}

template <class T>
terms::Ptr pair(terms::Ptr left, terms::Ptr right) {
  return make<T>([&](T& made) {
    made.left = std::move(left);
    made.right = std::move(right);
  });
}

// MODELCC_LONG_TESTS makes the random tests longer.
inline int rounds(int usual) { return std::getenv("MODELCC_LONG_TESTS") != nullptr ? 30 * usual : usual; }

}  // namespace modelcc::testing

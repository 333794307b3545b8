// Tables are declared once, as a template over the kind of array: vectors while they are built, spans while they are
// used. Generated code fills the spans from constants, so that nothing is built at run time.
//
// A table's `fields(visit, tables...)` calls `visit(name, tables.field...)` for each field in order of declaration.
// A field is an integer, an enum, another table, or an array of integers or of records made of 32-bit words only.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

namespace modelcc::detail {

template <class T>
using View = std::span<const T>;
template <class T>
using Store = std::vector<T>;

inline constexpr std::uint32_t no_index = UINT32_MAX;

// The value of an index type that stands for none.
template <class Index>
inline constexpr Index none = static_cast<Index>(no_index);

template <class Index>
  requires std::is_enum_v<Index>
constexpr std::uint32_t raw(Index index) {
  return static_cast<std::uint32_t>(index);
}

// The index that the next element of an array will have.
template <class Index, class Array>
constexpr Index next_index(const Array& array) {
  return static_cast<Index>(array.size());
}

// Consecutive elements of some array.
struct Range {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  template <class Array>
  constexpr View<typename Array::value_type> of(const Array& array) const {
    return {array.data() + first, count};
  }
};

template <class T, class Elements>
Range append(Store<T>& array, const Elements& elements) {
  const auto first = static_cast<std::uint32_t>(array.size());
  array.insert(array.end(), elements.begin(), elements.end());
  return {first, static_cast<std::uint32_t>(array.size()) - first};
}

// The view borrows from `stored`.
template <template <template <class> class> class Tables>
Tables<View> view_of(const Tables<Store>& stored) {
  Tables<View> view;
  Tables<View>::fields(
      [](const char*, auto& to, const auto& from) {
        if constexpr (requires { to = from; }) {
          to = from;
        } else {
          to = view_of(from);
        }
      },
      view, stored);
  return view;
}

}  // namespace modelcc::detail

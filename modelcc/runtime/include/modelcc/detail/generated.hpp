// All that a generated source file includes.
#pragma once

#include <array>
#include <bit>
#include <optional>
#include <string>
#include <variant>

#include "modelcc/detail/builder.hpp"
#include "modelcc/detail/padded_numbers.hpp"
#include "modelcc/detail/scalars.hpp"
#include "modelcc/detail/scrap.hpp"
#include "modelcc/modelcc.hpp"

namespace modelcc::detail {

// A table of records is written as a string of their words.
template <class Records, std::size_t Size>
Records records(const char32_t (&words)[Size]) {  // NOLINT(*-avoid-c-arrays)
  using Record = typename Records::element_type;
  return {reinterpret_cast<Record*>(words), (Size - 1) * sizeof(char32_t) / sizeof(Record)};
}

template <class T>
T& as(void* value) {
  return *static_cast<T*>(value);
}

[[gnu::always_inline]] inline void push_token(Slot* slot, fence::detail::Cell cell, std::size_t begin,
                                              std::size_t end) {
  slot->state = fence::detail::StateId{cell.target};
  slot->begin = static_cast<std::uint32_t>(begin);
  slot->end = static_cast<std::uint32_t>(end);
  slot->mark(Slot::Holds::token, cell.detail(), 0);
}

inline void push_nothing(Slot* slot, std::size_t at) {
  slot->begin = static_cast<std::uint32_t>(at);
  slot->end = slot[-1].end;
  slot->mark(Slot::Holds::nothing, 0, 0);
}

template <class Pointer>
void open_pointer(void* value, std::vector<Held>& held) {
  if (as<Pointer>(value)) held.push_back(held_object(*as<Pointer>(value)));
}

template <class Optional>
void open_optional(void* value, std::vector<Held>& held) {
  if (as<Optional>(value).has_value()) held.push_back({erased(*as<Optional>(value))});
}

template <class Variant>
void open_variant(void* value, std::vector<Held>& held) {
  const auto index = static_cast<std::uint32_t>(as<Variant>(value).index());
  held.push_back({std::visit([](auto& inside) { return erased(inside); }, as<Variant>(value)), nullptr, index});
}

template <class List>
void open_list(void* value, std::vector<Held>& held) {
  static constexpr std::array<bool, 2> truths{false, true};
  for (const auto& element : std::as_const(as<List>(value))) {
    if constexpr (requires { typename List::mapped_type; }) {
      held.push_back({erased(element.first)});
      held.push_back({erased(element.second)});
    } else if constexpr (std::is_same_v<typename List::value_type, bool>) {
      held.push_back({erased(truths[element ? 1 : 0])});
    } else {
      held.push_back({erased(element)});
    }
  }
}

template <const auto& Enumerators>
void open_enumeration(void* value, std::vector<Held>& held) {
  const auto* found = std::ranges::find(Enumerators, as<std::remove_cvref_t<decltype(*Enumerators)>>(value));
  if (found != std::end(Enumerators)) held.push_back({value, nullptr, static_cast<std::uint32_t>(found - Enumerators)});
}

// If this throws, the slot still has its object.
template <class T>
std::shared_ptr<T> share(Slot& slot) {
  struct Deleter {
    bool owns = false;
    void operator()(T* object) const {
      if (owns) delete object;
    }
  };
  std::shared_ptr<T> pointer(static_cast<T*>(slot.value), Deleter{});
  std::get_deleter<Deleter>(pointer)->owns = true;
  slot.release();
  return pointer;
}

template <class List>
void make_empty(List& list) {
  if constexpr (requires { list.clear(); }) list.clear();
}

// Drops what a member's initialiser gave an object that is about to be read in place.
template <class T>
void renew(T& object) {
  if constexpr (requires { object = T(); }) object = T();
}

template <class Optional>
auto& engaged(Optional& optional) {
  return optional.has_value() ? *optional : optional.emplace();
}

template <class T>
[[gnu::noinline]] bool read_any_number(std::string_view text, bool knows_radix, T& value) {
  if constexpr (std::is_integral_v<T>) {
    return read_integer(text, knows_radix, value);
  } else {
    return read_floating(text, knows_radix, value);
  }
}

template <class T>
bool read_number(const Builder& builder, const Slot& token, bool knows_radix, T& value) {
  if constexpr (reads_padded_numbers && requires { read_padded(std::string_view(), value); }) {
    if (builder.has_text_after(token, number_padding) && read_padded(builder.text(token), value)) return true;
  }
  return read_any_number(builder.text(token), knows_radix, value);
}

inline void read_text(std::string_view text, std::string& value) {
  if (!value.empty()) value.clear();
  value.append(text.data(), text.size());
}

}  // namespace modelcc::detail

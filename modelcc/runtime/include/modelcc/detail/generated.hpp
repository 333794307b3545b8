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
  if (as<Optional>(value)) held.push_back({erased(*as<Optional>(value))});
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

template <class Optional>
auto& engaged(Optional& optional) {
  return optional.has_value() ? *optional : optional.emplace();
}

// Gives a box a new value, which may be filled even if the box holds it as const.
template <class Box>
auto& refilled(Box& box) {
  auto made = std::make_unique<std::remove_cv_t<typename Box::element_type>>();
  auto& value = *made;
  box = std::move(made);
  return value;
}

// The value of a box that `refilled` has been called on.
template <class Box>
auto& inside(Box& box) {
  return as<std::remove_cv_t<typename Box::element_type>>(erased(*box));
}

template <class Box>
bool is_sole_owner(const Box& box) {
  if constexpr (requires { box.use_count(); }) return box.use_count() == 1;
  return box != nullptr;
}

// NOLINTBEGIN(performance-no-int-to-ptr): see is_keyed_by_reference.
template <class List>
auto next_key(const List& list) {
  return reinterpret_cast<typename List::key_type>(list.size() + 1);
}
// NOLINTEND(performance-no-int-to-ptr)

template <class List>
void bind_keys(void* value, void* const* targets) {
  const auto bind = [&](typename List::key_type& key) {
    key = static_cast<typename List::key_type>(targets[reinterpret_cast<std::uintptr_t>(key) - 1]);
  };
  List bound;
  for (List& list = as<List>(value); !list.empty();) {
    auto node = list.extract(list.begin());
    if constexpr (requires { typename List::mapped_type; }) {
      bind(node.key());
    } else {
      bind(node.value());
    }
    bound.insert(std::move(node));
  }
  bound.swap(as<List>(value));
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

// All that a model header includes. Compilers skip [[modelcc::...]] attributes; the modelcc command reads them.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <new>

// These stay in force for the rest of the translation unit, which is where the attributes are.
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wunknown-attributes"
#elif defined(__GNUC__) && __GNUC__ >= 12
#pragma GCC diagnostic ignored_attributes "modelcc::"
#elif defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wattributes"
#endif

namespace modelcc {

// `friend struct modelcc::Access;` lets generated code reach the members of a class that are not public.
struct Access {
  template <class Tag>
  struct Of;
  // Never defined. Clang then knows that it has not seen all uses of a private member, and calls none unused.
  struct Unseen;
};

// The offset counts bytes from 0. Lines and columns count from 1, columns in code points.
struct Place {
  std::size_t offset = 0;
  std::size_t line = 0;
  std::size_t column = 0;

  friend constexpr std::strong_ordering operator<=>(const Place&, const Place&) = default;
};

// A member of this type reads nothing: it receives where its object's text lies.
struct Span {
  Place begin;
  Place end;

  friend constexpr std::strong_ordering operator<=>(const Span&, const Span&) = default;
};

namespace detail {

void* pool_allocate(std::size_t size);
void pool_free(void* memory, std::size_t size) noexcept;

// Stands for std::nothrow. It carries the size to the operator delete that runs if a constructor throws.
struct Nothrow {
  Nothrow(const std::nothrow_t& /*tag*/) noexcept {}  // NOLINT(google-explicit-constructor)
  mutable std::size_t size = 0;
};

}  // namespace detail

// An optional empty base that gives a class a faster operator new and delete.
struct Pooled {
  // NOLINTNEXTLINE(misc-new-delete-overloads,cert-dcl54-cpp): an unsized operator delete would win over the sized one.
  static void* operator new(std::size_t size) { return detail::pool_allocate(size); }
  static void operator delete(void* memory, std::size_t size) noexcept { detail::pool_free(memory, size); }

  // One operator new in a class hides all the global ones, so each other form is restated.
  static void* operator new(std::size_t /*size*/, void* place) noexcept { return place; }
  static void operator delete(void* /*memory*/, void* /*place*/) noexcept {}

  static void* operator new(std::size_t size, const detail::Nothrow& tag) noexcept {
    tag.size = size;
#if defined(__cpp_exceptions)
    try {
      return detail::pool_allocate(size);
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
#else
    return detail::pool_allocate(size);
#endif
  }
  static void operator delete(void* memory, const detail::Nothrow& tag) noexcept {
    detail::pool_free(memory, tag.size);
  }

  static void* operator new(std::size_t size, std::align_val_t alignment) { return ::operator new(size, alignment); }
  static void operator delete(void* memory, std::align_val_t alignment) noexcept {
    ::operator delete(memory, alignment);
  }

  static void* operator new(std::size_t size, std::align_val_t alignment, const std::nothrow_t& tag) noexcept {
    return ::operator new(size, alignment, tag);
  }
  static void operator delete(void* memory, std::align_val_t alignment, const std::nothrow_t& tag) noexcept {
    ::operator delete(memory, alignment, tag);
  }

  // Only the base itself compares: a derived class can default its comparisons, and gains none unasked.
  template <std::same_as<Pooled> Base>
  friend constexpr bool operator==(const Base& /*left*/, const Base& /*right*/) noexcept {
    return true;
  }
  template <std::same_as<Pooled> Base>
  friend constexpr std::strong_ordering operator<=>(const Base& /*left*/, const Base& /*right*/) noexcept {
    return std::strong_ordering::equal;
  }
};

}  // namespace modelcc

// The objects that a text stands for, or why there are none.
#pragma once

#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "modelcc/detail/entry_points.hpp"
#include "modelcc/error.hpp"

namespace modelcc {

/// The objects keep their addresses when the result moves, and do not borrow from the text.
template <class T>
class Result {
 public:
  Result(detail::Parsed&& parsed, const detail::Parser& parser)
      : object_(static_cast<T*>(parsed.object), Deleter{parsed.is_deep ? &parser : nullptr}),
        probability_(parsed.probability),
        errors_(std::move(parsed.errors)) {}

  explicit operator bool() const noexcept { return object_ != nullptr; }

  /// These throw ParseError if the text was rejected.
  T& value() { return *checked(); }
  const T& value() const { return *checked(); }
  T& operator*() { return *checked(); }
  const T& operator*() const { return *checked(); }
  T* operator->() { return checked(); }
  const T* operator->() const { return checked(); }

  /// Gives up the objects; null if there are none. A result destroys a tree of any depth without recursion, but
  /// the pointer that this returns runs the destructors as they are.
  std::unique_ptr<T> take() noexcept { return std::unique_ptr<T>(object_.release()); }

  /// The first error. Throws std::logic_error if there is none.
  const Error& error() const {
    if (errors_.empty()) throw std::logic_error("modelcc::Result::error: the text was not rejected");
    return errors_.front();
  }
  const std::vector<Error>& errors() const noexcept { return errors_; }

  /// 1 in a model without probabilities; 0 if the text was rejected.
  double probability() const noexcept { return probability_; }

 private:
  struct Deleter {
    const detail::Parser* deep;

    void operator()(T* object) const noexcept {
      if (deep != nullptr) detail::dismantle(*deep, detail::held_object(*object));
      std::default_delete<T>()(object);
    }
  };

  T* checked() const {
    if (object_ != nullptr) return object_.get();
    if (errors_.empty()) throw std::logic_error("modelcc::Result: the objects have been taken");
    throw ParseError(errors_);
  }

  std::unique_ptr<T, Deleter> object_;
  double probability_;
  std::vector<Error> errors_;
};

}  // namespace modelcc

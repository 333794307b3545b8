// All the readings of a text, each built when it is reached.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "modelcc/result.hpp"

namespace modelcc {

/// An input range: the most probable reading first, ties in a fixed order. It keeps its own copy of the text.
/// If a limit is reached on the way, the last result holds that error.
template <class T>
class Readings {
  struct State {
    std::unique_ptr<detail::Listing> listing;
    const detail::Parser* parser = nullptr;
    std::optional<Result<T>> current;
    bool has_current = false;  // or has found that there is none

    Result<T>* reach() {
      if (!has_current) {
        current.reset();
        if (detail::Parsed parsed; listing->next(parsed)) current.emplace(std::move(parsed), *parser);
        has_current = true;
      }
      return current ? &*current : nullptr;
    }
  };

 public:
  class Iterator {
   public:
    using value_type = Result<T>;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(State* state) : state_(state) {}

    /// The result may be moved from.
    Result<T>& operator*() const { return *state_->reach(); }
    Result<T>* operator->() const { return state_->reach(); }
    Iterator& operator++() {
      state_->reach();
      state_->has_current = false;
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(const Iterator& other) const { return is_end() == other.is_end(); }

   private:
    bool is_end() const { return state_ == nullptr || state_->reach() == nullptr; }

    State* state_ = nullptr;
  };

  Readings(std::unique_ptr<detail::Listing> listing, const detail::Parser& parser) : state_(std::make_unique<State>()) {
    state_->listing = std::move(listing);
    state_->parser = &parser;
  }

  Iterator begin() const { return Iterator(state_.get()); }
  Iterator end() const { return {}; }

  /// Saturates. No reading is built unless user code or a reference has to decide.
  std::uint64_t count() const { return state_->listing->count(); }
  /// Why there is no reading, or the limit that stopped counting or listing them.
  const std::vector<Error>& errors() const { return state_->listing->errors(); }

 private:
  std::unique_ptr<State> state_;
};

}  // namespace modelcc

// A place in the text of a pattern.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {

// Says what is wrong, but not with which pattern.
class BadPattern : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }
  bool at_end() const { return rest_.empty(); }
  bool sees(std::string_view text) const { return rest_.starts_with(text); }
  bool sees_one_of(std::string_view bytes) const { return !at_end() && bytes.find(rest_[0]) != std::string_view::npos; }

  std::string_view take_bytes(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take(std::string_view text) {
    if (!sees(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  char32_t take_character() {
    if (at_end()) throw BadPattern("it ends too early");
    const Decoded decoded = decode_utf8(rest_);
    if (!decoded.valid) throw BadPattern("it is not valid UTF-8");
    rest_.remove_prefix(decoded.length);
    return decoded.code_point;
  }

  // For messages: the text that was taken since `earlier`.
  std::string quote_since(const Cursor& earlier) const {
    return '`' + std::string(earlier.rest_.substr(0, earlier.rest_.size() - rest_.size())) + '`';
  }

 private:
  std::string_view rest_;
};

}  // namespace modelcc::lamb::detail

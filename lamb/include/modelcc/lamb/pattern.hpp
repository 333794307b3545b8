// Patterns in RE2's syntax, one at a time.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace modelcc::lamb {

inline constexpr std::string_view identifier_pattern = R"([_\p{XID_Start}]\p{XID_Continue}*)";

// What is wrong with the pattern, if anything. The message quotes it.
std::optional<std::string> check_pattern(std::string_view pattern);

// A shortest non-empty text that the pattern matches whole, in plain printable ASCII where it has the choice.
// Nothing if there is no such text, or if the pattern is in error.
std::optional<std::string> shortest_match(std::string_view pattern);

// A part of a Specification that cannot be compiled.
class PatternError : public std::runtime_error {
 public:
  enum class Source { token, skip, identifier };

  PatternError(const std::string& message, Source source, std::size_t index)
      : std::runtime_error(message), source_(source), index_(index) {}

  Source source() const { return source_; }
  // The position in Specification::tokens or Specification::skips.
  std::size_t index() const { return index_; }

 private:
  Source source_;
  std::size_t index_;
};

}  // namespace modelcc::lamb

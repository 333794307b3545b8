// Why a text was rejected. An error owns all that it shows, so it outlives the text and the parse.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <modelcc/annotations.hpp>

namespace modelcc {

enum class ErrorKind { syntax, ambiguous, constraint, value, unresolved, duplicate, encoding, limit, io };

/// The enumerator's name.
std::string to_string(ErrorKind kind);
std::ostream& operator<<(std::ostream& stream, ErrorKind kind);

// NOLINTBEGIN(readability-redundant-member-init): with them, designated initialisers may leave members out.
struct Error {
  /// The line on which a span begins, split around the span. "..." stands where a long line was cut.
  struct Excerpt {
    std::string before{};
    std::string marked{};
    std::string after{};
  };

  /// A second place that explains the error, such as the bracket that was never closed.
  struct Note {
    std::string message{};
    Span span{};
    std::optional<Excerpt> excerpt{};
  };

  ErrorKind kind = ErrorKind::syntax;
  std::string message{};
  Span span{};
  /// What could have stood there, in the language's own words.
  std::vector<std::string> expected{};
  std::string source_name{};
  std::optional<Excerpt> excerpt{};
  std::vector<Note> notes{};
};
// NOLINTEND(readability-redundant-member-init)

/// Prints as a compiler does: `file:line:column: error: message`, the line, a caret, and then each note likewise.
/// An `io` error has no line or column. Control characters are escaped. Colour is used only on a standard stream that
/// is a terminal, unless NO_COLOR is set or TERM is "dumb".
std::ostream& operator<<(std::ostream& stream, const Error& error);

/// What `operator<<` prints, without colour.
std::string to_string(const Error& error);

/// Thrown on asking a failed result for its value. `what()` is the errors as they print.
class ParseError : public std::runtime_error {
 public:
  explicit ParseError(std::vector<Error> errors);
  explicit ParseError(Error error);

  /// Never empty.
  [[nodiscard]] const std::vector<Error>& errors() const noexcept { return *errors_; }
  [[nodiscard]] const Error& error() const noexcept { return errors_->front(); }

 private:
  std::shared_ptr<const std::vector<Error>> errors_;  // Shared, so that copying the exception cannot throw.
};

/// Thrown by `print` for an object that has no text. `what()` names the member, and says why.
class PrintError : public std::runtime_error {
 public:
  PrintError(const std::string& path, const std::string& reason);

  /// From the root to the member, such as `Program.statements[2].value`.
  [[nodiscard]] std::string path() const;

 private:
  std::size_t path_size_;  // The path is kept in `what()`, so that copying the exception cannot throw.
};

}  // namespace modelcc

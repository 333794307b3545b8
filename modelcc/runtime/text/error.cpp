// Renders errors. All that came from outside is escaped here, whoever wrote the message.
#include <modelcc/error.hpp>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string_view>
#include <typeinfo>
#include <utility>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc {
namespace detail {
namespace {

constexpr std::size_t tab_stop = 8;

constexpr std::string_view bold = "\x1B[1m";
constexpr std::string_view red = "\x1B[1;31m";
constexpr std::string_view green = "\x1B[1;32m";
constexpr std::string_view cyan = "\x1B[1;36m";
constexpr std::string_view plain = "\x1B[0m";

/// `text` with invalid bytes spelt out, and control characters too, but for those in `kept`.
std::string visible(std::string_view text, std::string_view kept) {
  std::string shown;
  while (!text.empty()) {
    const Decoded character = decode_utf8(text);
    if (!character.valid) {
      shown.append("<").append(hexadecimal(static_cast<unsigned char>(text.front()), 2)).append(">");
    } else if (is_control(character.code_point) && kept.find(text.front()) == std::string_view::npos) {
      shown.append("<U+").append(hexadecimal(character.code_point, 4)).append(">");
    } else {
      shown += text.substr(0, character.length);
    }
    text.remove_prefix(character.length);
  }
  return shown;
}

/// A `filler` for each cell that `shown` takes from `column` on. Under blanks a tab stays a tab, so that the caret is
/// in its place however wide the terminal makes tabs.
std::string underline(std::string_view shown, char filler, std::size_t& column) {
  std::string line;
  while (!shown.empty()) {
    const Decoded character = decode_utf8(shown);
    const bool is_tab = character.code_point == '\t';
    const std::size_t width = is_tab ? tab_stop - (column % tab_stop)
                                     : static_cast<std::size_t>(lamb::detail::display_width(character.code_point));
    line += is_tab && filler == ' ' ? std::string("\t") : std::string(width, filler);
    column += width;
    shown.remove_prefix(character.length);
  }
  return line;
}

class Renderer {
 public:
  Renderer(std::string_view source_name, bool has_colour) : name_(visible(source_name, "")), has_colour_(has_colour) {}

  void heading(const Place& place, std::string_view colour, std::string_view label, std::string_view message) {
    std::string where = name_;
    if (place.line != 0) {
      where.append(":").append(std::to_string(place.line)).append(":").append(std::to_string(place.column));
    }
    if (!where.empty()) {
      paint(bold, where + ": ");
    }
    paint(colour, label);
    text_.append(" ").append(visible(message, "\n")).append("\n");
  }

  void excerpt(const std::optional<Error::Excerpt>& excerpt) {
    if (!excerpt) {
      return;
    }
    const std::string before = visible(excerpt->before, "\t");
    const std::string marked = visible(excerpt->marked, "\t");
    text_.append(before).append(marked).append(visible(excerpt->after, "\t")).append("\n");
    std::size_t column = 0;
    text_ += underline(before, ' ', column);
    std::string caret = underline(marked, '~', column);
    caret.resize(std::max<std::size_t>(caret.size(), 1));
    caret.front() = '^';
    paint(green, caret);
    text_ += '\n';
  }

  std::string take() { return std::move(text_); }

 private:
  void paint(std::string_view colour, std::string_view text) {
    text_.append(has_colour_ ? colour : "").append(text).append(has_colour_ ? plain : "");
  }

  std::string name_;
  bool has_colour_;
  std::string text_;
};

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): the library never sets a variable.
  return value != nullptr ? value : "";
}

bool wants_colour(const std::ostream& stream) {
  // A standard stream that was pointed at a string or a file no longer writes to its descriptor.
  const std::streambuf* buffer = stream.rdbuf();
  if (buffer == nullptr || typeid(*buffer) == typeid(std::stringbuf) || typeid(*buffer) == typeid(std::filebuf)) {
    return false;
  }
  const bool is_output = &stream == &std::cout;
  const bool is_error = &stream == &std::cerr || &stream == &std::clog;
  return (is_output || is_error) && isatty(is_output ? STDOUT_FILENO : STDERR_FILENO) != 0 &&
         environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

std::string render_all(const std::vector<Error>& errors) {
  std::string text;
  for (const Error& error : errors) {
    text += to_string(error);
  }
  if (text.ends_with('\n')) {
    text.pop_back();
  }
  return text;
}

std::string render(const Error& error, bool has_colour) {
  Renderer renderer(error.source_name, has_colour);
  renderer.heading(error.span.begin, red, "error:", error.message);
  renderer.excerpt(error.excerpt);
  for (const Error::Note& note : error.notes) {
    renderer.heading(note.span.begin, cyan, "note:", note.message);
    renderer.excerpt(note.excerpt);
  }
  return renderer.take();
}

}  // namespace
}  // namespace detail

std::string to_string(ErrorKind kind) {
  constexpr std::array names = {"syntax",    "ambiguous", "constraint", "value", "unresolved",
                                "duplicate", "encoding",  "limit",      "io"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string to_string(const Error& error) { return detail::render(error, false); }

std::ostream& operator<<(std::ostream& stream, ErrorKind kind) { return stream << to_string(kind); }

std::ostream& operator<<(std::ostream& stream, const Error& error) {
  return stream << detail::render(error, detail::wants_colour(stream));
}

ParseError::ParseError(std::vector<Error> errors) : std::runtime_error(detail::render_all(errors)) {
  if (errors.empty()) {
    errors.emplace_back();
  }
  errors_ = std::make_shared<const std::vector<Error>>(std::move(errors));
}

ParseError::ParseError(Error error) : ParseError(std::vector<Error>{std::move(error)}) {}

}  // namespace modelcc

#include "annotations/reader/diagnostic.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <utility>

#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

const char* name_of(Diagnostic::Severity severity) {
  if (severity == Diagnostic::Severity::error) return "error";
  return severity == Diagnostic::Severity::warning ? "warning" : "note";
}

std::optional<std::string> line_at(const Location& location) {
  std::error_code ignored;
  if (location.line == 0 || !std::filesystem::is_regular_file(location.file, ignored)) return std::nullopt;
  std::ifstream file(location.file, std::ios::binary);
  std::string line;
  for (unsigned number = 0; number < location.line; ++number) {
    if (!std::getline(file, line)) return std::nullopt;
  }
  if (line.ends_with('\r')) line.pop_back();
  return location.line == 1 ? std::string(without_byte_order_mark(line)) : line;
}

// Control characters never reach the terminal. Each keeps its one column.
std::string printable(std::string text) {
  const auto is_control = [](unsigned char byte) { return (byte < 0x20 && byte != '\t') || byte == 0x7F; };
  std::replace_if(text.begin(), text.end(), is_control, '?');
  return text;
}

std::string caret_after(std::string_view before) {
  std::string caret;
  for (const char byte : before) {
    const bool continues_character = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
    if (!continues_character) caret += byte == '\t' ? '\t' : ' ';
  }
  return caret + '^';
}

}  // namespace

std::string render(const Diagnostic& diagnostic) {
  const Location& location = diagnostic.location;
  std::string text = location.file.empty() ? "modelcc" : location.file;
  if (location.line != 0) text += ':' + std::to_string(location.line) + ':' + std::to_string(location.column);
  text = printable(text + ": " + name_of(diagnostic.severity) + ": " + diagnostic.message) + '\n';
  if (const auto line = line_at(location)) {
    text += printable(*line) + '\n' + caret_after(line->substr(0, std::max(location.column, 1U) - 1)) + '\n';
  }
  return text;
}

void report(std::vector<Diagnostic>& diagnostics, const Location& location, std::string message,
            Diagnostic::Severity severity) {
  const bool known = std::any_of(diagnostics.begin(), diagnostics.end(), [&](const Diagnostic& other) {
    return other.location.line == location.line && other.location.column == location.column &&
           other.location.file == location.file && other.message == message;
  });
  if (!known) diagnostics.push_back({severity, location, std::move(message)});
}

std::string quote(std::string_view text) { return std::string("'").append(text).append("'"); }

}  // namespace modelcc::annotations

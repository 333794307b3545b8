#include "annotations/reader/source_text.hpp"

#include <algorithm>

namespace modelcc::annotations {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::string_view white_space = " \t\r\n\f\v";

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

bool is_word_byte(char byte) {
  return is_digit(byte) || byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         static_cast<unsigned char>(byte) >= 0x80;
}

std::optional<std::size_t> quoted_length(std::string_view text) {
  for (std::size_t at = 1; at < text.size() && text[at] != '\n'; at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == text.front()) return at + 1;
  }
  return std::nullopt;
}

std::optional<std::size_t> raw_string_length(std::string_view text, std::size_t quote) {
  constexpr std::size_t longest_tag = 16;
  const std::size_t tag_length = text.substr(quote + 1, longest_tag + 1).find('(');
  if (tag_length == none) return std::nullopt;
  const std::string closer = std::string(")").append(text.substr(quote + 1, tag_length)).append("\"");
  const std::size_t end = text.find(closer, quote + tag_length + 2);
  if (end == none) return std::nullopt;
  return end + closer.size();
}

std::string_view take_token(std::string_view& text) {
  const std::string_view token = text.substr(0, token_length(text).value_or(text.size()));
  text.remove_prefix(token.size());
  return token;
}

int bracket_step(std::string_view token) {
  if (token == "(" || token == "[" || token == "{") return 1;
  return token == ")" || token == "]" || token == "}" ? -1 : 0;
}

std::string_view take_last_line(std::string_view& text) {
  const std::size_t end = text.rfind('\n');
  const std::string_view line = end == none ? text : text.substr(end + 1);
  text = text.substr(0, end == none ? 0 : end);
  return trim(line);
}

std::string_view without_markers(std::string_view line) {
  if (line.ends_with("*/")) line.remove_suffix(2);
  return trim(line.substr(std::min(line.find_first_not_of("/*!"), line.size())));
}

// The lines of the block comment that ends with `line`, last first. None if code stands before it on its line.
std::vector<std::string_view> block_comment(std::string_view line, std::string_view before) {
  std::vector<std::string_view> lines{line};
  while (lines.back().find("/*") == none && !before.empty()) lines.push_back(take_last_line(before));
  if (!lines.back().starts_with("/*")) lines.clear();
  return lines;
}

}  // namespace

std::string_view without_byte_order_mark(std::string_view text) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  return text.starts_with(mark) ? text.substr(mark.size()) : text;
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
  return text.substr(0, text.find_last_not_of(white_space) + 1);
}

bool is_identifier(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) && std::all_of(text.begin(), text.end(), is_word_byte);
}

std::optional<std::size_t> token_length(std::string_view text) {
  if (text.front() == '"' || text.front() == '\'') return quoted_length(text);
  if (!is_word_byte(text.front())) return text.starts_with("::") ? 2 : 1;
  const bool is_number = is_digit(text.front());
  std::size_t end = 1;
  while (end < text.size() && (is_word_byte(text[end]) || (is_number && text[end] == '\''))) ++end;
  const std::string_view word = text.substr(0, end);
  const bool is_raw = (word == "R" || word == "u8R") && text.substr(end).starts_with('"');
  return is_raw ? raw_string_length(text, end) : end;
}

std::vector<std::string> split(std::string_view text, std::string_view separator, Angles angles) {
  if (trim(text).empty()) return {};
  std::vector<std::string> parts(1);
  int brackets = 0;
  int open_angles = 0;
  while (!text.empty()) {
    const std::string_view token = take_token(text);
    brackets += bracket_step(token);
    if (brackets == 0 && angles == Angles::are_brackets) {
      if (token == "<") ++open_angles;
      if (token == ">") --open_angles;
    }
    if (token == separator && brackets == 0 && open_angles == 0) {
      parts.emplace_back();
    } else {
      parts.back() += token;
    }
  }
  for (std::string& part : parts) part = std::string(trim(part));
  return parts;
}

std::optional<std::string_view> argument_of(std::string_view name, std::string_view text) {
  if (!text.starts_with(name)) return std::nullopt;
  text = trim(text.substr(name.size()));
  if (!text.starts_with('(') || !text.ends_with(')')) return std::nullopt;
  const std::string_view inside = text.substr(1, text.size() - 2);
  int brackets = 0;
  for (std::string_view rest = inside; !rest.empty();) {
    brackets += bracket_step(take_token(rest));
    if (brackets < 0) return std::nullopt;
  }
  return trim(inside);
}

std::string replace_words(std::string_view text, const std::map<std::string, std::string>& replacements) {
  std::string result;
  std::string_view previous;
  while (!text.empty()) {
    const std::string_view token = take_token(text);
    const auto found = replacements.find(std::string(token));
    result += found != replacements.end() && previous != "::" && previous != "." ? found->second : token;
    if (!trim(token).empty()) previous = token;
  }
  return result;
}

std::string comment_above(std::string_view before) {
  before = without_byte_order_mark(before);
  if (!take_last_line(before).empty()) return "";
  std::string_view line = take_last_line(before);
  std::vector<std::string_view> lines;
  if (line.ends_with("*/") && !line.starts_with("//")) lines = block_comment(line, before);
  for (; line.starts_with("//"); line = take_last_line(before)) lines.push_back(line);
  std::reverse(lines.begin(), lines.end());
  std::string comment;
  for (const std::string_view each : lines) comment.append(without_markers(each)).append("\n");
  return std::string(trim(comment));
}

}  // namespace modelcc::annotations

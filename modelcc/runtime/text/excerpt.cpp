#include "modelcc/runtime/text/excerpt.hpp"

#include <algorithm>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t most_characters = 120;
constexpr std::string_view ellipsis = "...";

struct Piece {
  std::string_view text;
  std::size_t characters = 0;
  bool is_cut = false;
};

/// At most `limit` characters from the end of the last line.
Piece line_end(std::string_view text, std::size_t limit) {
  std::size_t begin = text.size();
  std::size_t characters = 0;
  const auto has_more = [&] { return begin > 0 && text[begin - 1] != '\n'; };
  while (has_more() && characters < limit) {
    --begin;
    characters += is_continuation(text[begin]) ? 0 : 1;
  }
  return {.text = text.substr(begin), .characters = characters, .is_cut = has_more()};
}

/// At most `limit` characters from the start of the first line.
Piece line_start(std::string_view text, std::size_t limit) {
  std::size_t end = 0;
  std::size_t characters = 0;
  const auto has_more = [&] { return end < text.size() && text[end] != '\n' && text.substr(end, 2) != "\r\n"; };
  for (; has_more() && characters < limit; ++characters) {
    end += decode_utf8(text, end).length;
  }
  return {.text = text.substr(0, end), .characters = characters, .is_cut = has_more()};
}

}  // namespace

Error::Excerpt cut_excerpt(std::string_view before, std::string_view rest, std::size_t marked_size) {
  const std::size_t wanted_ahead = line_start(rest, most_characters / 2).characters;
  const Piece behind = line_end(before, most_characters - wanted_ahead);
  const Piece ahead = line_start(rest, most_characters - behind.characters);
  marked_size = std::min(marked_size, ahead.text.size());
  return {.before = std::string(behind.is_cut ? ellipsis : "").append(behind.text),
          .marked = std::string(ahead.text.substr(0, marked_size)),
          .after = std::string(ahead.text.substr(marked_size)).append(ahead.is_cut ? ellipsis : "")};
}

}  // namespace modelcc::detail

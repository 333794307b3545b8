// Each phrase becomes a track that is entered at (0, 0) and left at (width, 0). Tracks are put together by translation.
// NOLINTBEGIN(misc-no-recursion): phrases nest only as deep as C++ types do
#include "modelcc/workbench/grammar/railroad.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::workbench {
namespace {

// In pixels. The page's fonts are monospaced, and each text is told its length, so no font can overflow a box.
constexpr int bend = 9;
constexpr int spacing = 8;
constexpr int half_box = 12;
constexpr int letter_width = 8;
constexpr int small_letter_width = 6;
constexpr int caption_height = 13;
constexpr int widest_row = 880;
constexpr std::size_t longest_label = 64;
constexpr std::size_t most_in_column = 12;

struct Track {
  int width = 0;
  int up = 0;
  int down = 0;
  std::string svg = {};
};

std::string pixels(int value) { return std::to_string(value); }

// A path, written as it is walked.
class Rail {
 public:
  Rail(int x, int y) : path_("M" + pixels(x) + " " + pixels(y)) {}

  Rail& to_x(int x) { return add("H" + pixels(x)); }
  Rail& to_y(int y) { return add("V" + pixels(y)); }
  // Quarter turns, to the right or left (dx) and down or up (dy): out of a level stretch, and into one.
  Rail& leave(int dx, int dy) { return turn(dx, dy, dx == dy); }
  Rail& join(int dx, int dy) { return turn(dx, dy, dx != dy); }
  std::string svg() const { return R"(<path d=")" + path_ + R"("/>)"; }

 private:
  Rail& add(const std::string& step) {
    path_ += step;
    return *this;
  }
  Rail& turn(int dx, int dy, bool clockwise) {
    return add("a" + pixels(bend) + " " + pixels(bend) + " 0 0 " + (clockwise ? "1 " : "0 ") + pixels(dx * bend) + " " +
               pixels(dy * bend));
  }

  std::string path_;
};

std::string moved(const Track& track, int x, int y) {
  if (track.svg.empty()) return "";
  return R"(<g transform="translate()" + pixels(x) + " " + pixels(y) + ")\">" + track.svg + "</g>";
}

// The track from `x`, and a rail on to `end`.
std::string stretched(const Track& track, int x, int y, int end) {
  return moved(track, x, y) + (x + track.width < end ? Rail(x + track.width, y).to_x(end).svg() : "");
}

int columns_of(std::string_view text) {
  int columns = 0;
  for (std::size_t at = 0; at < text.size();) {
    const lamb::detail::Decoded next = lamb::detail::decode_utf8(text, at);
    columns += lamb::detail::display_width(next.code_point);
    at += next.length;
  }
  return columns;
}

std::string svg_text(std::string_view text, int x, int y, int length, std::string_view style) {
  return "<text" + std::string(style) + R"( x=")" + pixels(x) + R"(" y=")" + pixels(y) + R"(" textLength=")" +
         pixels(length) + R"(">)" + html_text(text) + "</text>";
}

Track box_track(const Phrase& phrase) {
  const bool is_rule = phrase.kind == Phrase::Kind::rule;
  const bool is_literal = phrase.kind == Phrase::Kind::literal;
  const bool is_bare = is_literal && phrase.text.find_first_of("\\ ") == std::string::npos;
  const std::string label =
      shortened(is_bare ? phrase.text.substr(1, phrase.text.size() - 2) : phrase.text, longest_label);
  const int length = letter_width * columns_of(label);
  const int width = length + (2 * spacing) + 2;
  std::string svg = std::string(R"(<rect class=")") +
                    (is_rule      ? "rule"
                     : is_literal ? "literal"
                                  : "pattern") +
                    R"(" y=")" + pixels(-half_box) + R"(" width=")" + pixels(width) + R"(" height=")" +
                    pixels(2 * half_box) + R"(" rx=")" + pixels(is_rule ? 2 : half_box) + R"("/>)" +
                    svg_text(label, spacing + 1, 4, length, "");
  if (is_rule) svg = R"(<a href="#)" + anchor_of(phrase.text) + R"(">)" + svg + "</a>";
  return {width, half_box, half_box, svg};
}

Track captioned(const Track& inner, std::string_view caption) {
  const int length = small_letter_width * columns_of(caption);
  const int width = std::max(inner.width, length);
  const int x = (width - inner.width) / 2;
  return {width, inner.up + caption_height, inner.down,
          (x > 0 ? Rail(0, 0).to_x(x).svg() : "") + stretched(inner, x, 0, width) +
              svg_text(caption, (width - length) / 2, -inner.up - 4, length, R"( class="caption")")};
}

Track row_track(const std::vector<Track>& parts) {
  Track row;
  for (const Track& part : parts) {
    if (&part != parts.data()) {
      row.svg += Rail(row.width, 0).to_x(row.width + spacing + 2).svg();
      row.width += spacing + 2;
    }
    row = {row.width + part.width, std::max(row.up, part.up), std::max(row.down, part.down),
           row.svg + moved(part, row.width, 0)};
  }
  return row;
}

int widest(const std::vector<Track>& tracks) { return std::ranges::max(tracks, {}, &Track::width).width; }

// The first way is straight on, and the others lie below it.
Track column_track(const std::vector<Track>& ways) {
  const int end = (2 * bend) + widest(ways);
  Track column{end + (2 * bend), ways.front().up, ways.front().down,
               Rail(0, 0).to_x(2 * bend).svg() + stretched(ways.front(), 2 * bend, 0, end + (2 * bend))};
  for (const Track& way : View<Track>(ways).subspan(1)) {
    const int y = std::max(column.down + spacing + way.up, 2 * bend);
    column.svg += Rail(0, 0).leave(1, 1).to_y(y - bend).join(1, 1).svg() + stretched(way, 2 * bend, y, end) +
                  Rail(end, y).leave(1, -1).to_y(bend).join(1, -1).svg();
    column.down = y + way.down;
  }
  return column;
}

// Many ways stand in several columns. A rail above leads to each column, and one below leads on from each.
Track choice_track(const std::vector<Track>& ways) {
  const std::size_t count = std::min<std::size_t>((ways.size() + most_in_column - 1) / most_in_column,
                                                  widest_row / (widest(ways) + (5 * bend)));
  if (count < 2) return column_track(ways);
  const std::size_t height = (ways.size() + count - 1) / count;
  Track table;
  std::vector<std::pair<int, int>> exits;  // the right edge of each column, and the height of its first way
  for (std::size_t first = 0; first < ways.size(); first += height) {
    const View<Track> column = View<Track>(ways).subspan(first, std::min(height, ways.size() - first));
    const int x = table.width;
    const int end = x + (2 * bend) + widest({column.begin(), column.end()});
    int bottom = bend;
    for (const Track& way : column) {
      const int y = std::max(bottom + spacing + way.up, 2 * bend);
      table.svg += Rail(x, 0).leave(1, 1).to_y(y - bend).join(1, 1).svg() + stretched(way, x + (2 * bend), y, end) +
                   Rail(end, y).leave(1, 1).svg();
      if (&way == column.data()) exits.emplace_back(end + bend, y + bend);
      bottom = y + way.down;
    }
    if (first + height >= ways.size()) table.svg += Rail(0, 0).to_x(x).svg();
    table.down = std::max(table.down, bottom + (2 * bend));
    table.width = end + (2 * bend);
  }
  for (const auto& [x, y] : exits) {
    table.svg += Rail(x, y).to_y(table.down - bend).join(1, 1).to_x(table.width).svg();
  }
  table.svg += Rail(table.width, table.down).leave(1, -1).to_y(bend).join(1, -1).svg();
  table.width += 2 * bend;
  return table;
}

Track bypassed(const Track& inner) {
  const int y = -std::max(inner.up + spacing, 2 * bend);
  const int end = inner.width + (2 * bend);
  return {end + (2 * bend), -y, inner.down,
          Rail(0, 0).to_x(2 * bend).svg() + stretched(inner, 2 * bend, 0, end + (2 * bend)) +
              Rail(0, 0).leave(1, -1).to_y(y + bend).join(1, -1).to_x(end).leave(1, 1).to_y(-bend).join(1, 1).svg()};
}

// `back` is passed from right to left.
Track looped(const Track& inner, const Track& back) {
  const int end = bend + std::max(inner.width, back.width);
  const int y = std::max(inner.down + spacing + back.up, 2 * bend);
  const int x = (end + bend - back.width) / 2;
  return {end + bend, inner.up, y + back.down,
          Rail(0, 0).to_x(bend).svg() + stretched(inner, bend, 0, end + bend) +
              Rail(end, 0).leave(1, 1).to_y(y - bend).join(-1, 1).to_x(x + back.width).svg() + moved(back, x, y) +
              Rail(x, y).to_x(bend).leave(-1, -1).to_y(bend).join(1, -1).svg()};
}

Phrase mirrored(Phrase phrase) {
  if (phrase.kind == Phrase::Kind::sequence) std::ranges::reverse(phrase.parts);
  for (Phrase& part : phrase.parts) part = mirrored(part);
  return phrase;
}

std::string count_caption(const Phrase& phrase) {
  const std::string least = std::to_string(phrase.minimum);
  if (phrase.maximum == no_index) return "at least " + least;
  return phrase.minimum == phrase.maximum ? least + " times" : least + " to " + std::to_string(phrase.maximum);
}

Track track_of(const Phrase& phrase) {
  std::vector<Track> parts;
  for (const Phrase& part : phrase.parts) {
    const bool is_back = phrase.kind == Phrase::Kind::repetition && !parts.empty();
    parts.push_back(track_of(is_back ? mirrored(part) : part));
  }
  switch (phrase.kind) {
    case Phrase::Kind::sequence:
      return row_track(parts);
    case Phrase::Kind::choice:
      return parts.empty() ? Track{} : choice_track(parts);
    case Phrase::Kind::preference:
      return captioned(choice_track(parts), "(the earlier wins)");
    case Phrase::Kind::any_order:
      return captioned(looped(column_track(parts), {}), "each once, in any order");
    case Phrase::Kind::optional:
      return bypassed(parts.front());
    case Phrase::Kind::repetition: {
      const Track loop = looped(parts.front(), parts.back());
      return phrase.minimum == 1 && phrase.maximum == no_index ? loop : captioned(loop, count_caption(phrase));
    }
    case Phrase::Kind::member:
      return captioned(parts.front(), phrase.text);
    default:
      return box_track(phrase);
  }
}

// A long sequence goes on in the next row.
std::vector<Track> rows_of(const Phrase& phrase) {
  if (phrase.kind != Phrase::Kind::sequence) return {track_of(phrase)};
  std::vector<Track> rows;
  std::vector<Track> parts;
  int width = 0;
  for (const Phrase& part : phrase.parts) {
    Track track = track_of(part);
    if (!parts.empty() && width + track.width > widest_row) {
      rows.push_back(row_track(std::exchange(parts, {})));
      width = 0;
    }
    width += track.width + spacing + 2;
    parts.push_back(std::move(track));
  }
  rows.push_back(row_track(parts));
  return rows;
}

}  // namespace

std::string railroad_of(const Phrase& phrase) {
  constexpr int left = 2 * bend;
  const std::vector<Track> rows = rows_of(phrase);
  const auto post = [](int x, int y) { return Rail(x, y - 7).to_y(y + 7).svg(); };
  int y = std::max(rows.front().up, 7) + 2;
  std::string svg = post(2, y) + Rail(2, y).to_x(left).svg();
  for (const Track& row : rows) {
    const int end = left + row.width;
    svg += moved(row, left, y);
    if (&row == &rows.back()) {
      svg += Rail(end, y).to_x(end + left).svg() + post(end + left, y);
      break;
    }
    const int turn = y + std::max(row.down + spacing, 2 * bend);
    const int next = turn + std::max((&row + 1)->up + spacing, 2 * bend);
    svg += Rail(end, y)
               .leave(1, 1)
               .to_y(turn - bend)
               .join(-1, 1)
               .to_x(left)
               .leave(-1, 1)
               .to_y(next - bend)
               .join(1, 1)
               .svg();
    y = next;
  }
  return R"(<svg width=")" + pixels(widest(rows) + (2 * left) + 2) + R"(" height=")" +
         pixels(y + std::max(rows.back().down, 7) + 2) + R"(">)" + svg + "</svg>";
}

std::string anchor_of(std::string_view rule) {
  std::string anchor;
  for (const char byte : rule) {
    const auto code = static_cast<unsigned char>(byte);
    anchor += std::isalnum(code) != 0 || byte == '_' ? std::string(1, byte) : "-" + std::to_string(code) + "-";
  }
  return anchor;
}

}  // namespace modelcc::workbench
// NOLINTEND(misc-no-recursion)

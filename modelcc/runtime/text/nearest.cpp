// Finds the word that a misspelling meant.
//
// The distance counts insertions, deletions, substitutions and swaps of neighbours, and ignores letter case. One edit
// is allowed for every three characters, and three at most, so only seven diagonals of the usual table matter
// (Ukkonen): the cost is linear in the size of the candidates.
#include <modelcc/detail/wording.hpp>

#include <algorithm>
#include <array>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t most_edits = 3;
constexpr std::size_t too_far = most_edits + 1;

/// Lower case for ASCII, Latin-1, Greek and Cyrillic. A suggestion needs no more.
char32_t fold(char32_t code) {
  const bool is_capital = (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7) ||
                          (code >= 0x391 && code <= 0x3AB) || (code >= 0x410 && code <= 0x42F);
  return is_capital ? code + 0x20 : code;
}

void fold_into(std::string_view text, std::u32string& folded) {
  folded.clear();
  while (!text.empty()) {
    const Decoded character = decode_utf8(text);
    folded += fold(character.code_point);
    text.remove_prefix(character.length);
  }
}

/// Cell `k` of row `i` is the distance between `i` characters of one word and `i + k - too_far` of the other. The first
/// and last cells are always `too_far`.
using Row = std::array<std::size_t, (2 * too_far) + 1>;

Row next_row(std::u32string_view from, std::u32string_view to, const Row& previous, const Row& before_previous) {
  const std::size_t i = from.size();
  Row row;
  row.fill(too_far);
  for (std::size_t k = i < too_far ? too_far - i : 1; k + 1 < row.size() && i + k - too_far <= to.size(); ++k) {
    const std::size_t j = i + k - too_far;
    if (i == 0 || j == 0) {
      row[k] = i + j;
      continue;
    }
    row[k] = std::min({previous[k] + (from[i - 1] == to[j - 1] ? 0 : 1), previous[k + 1] + 1, row[k - 1] + 1});
    if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
      row[k] = std::min(row[k], before_previous[k] + 1);
    }
  }
  return row;
}

/// Empty if it is more than `limit`.
std::optional<std::size_t> distance(std::u32string_view from, std::u32string_view to, std::size_t limit) {
  if (from.size() > to.size() + limit || to.size() > from.size() + limit) {
    return std::nullopt;
  }
  Row previous{};
  Row before_previous{};
  for (std::size_t i = 0; i <= from.size(); ++i) {
    const Row row = next_row(from.substr(0, i), to, previous, before_previous);
    if (std::ranges::min(row) > limit) {
      return std::nullopt;
    }
    before_previous = previous;
    previous = row;
  }
  const std::size_t edits = previous[to.size() + too_far - from.size()];
  return edits <= limit ? std::optional(edits) : std::nullopt;
}

/// A word is never a misspelling of one with which it shares nothing.
std::size_t allowed_edits(std::size_t longer_size) {
  return longer_size < 2 ? 0 : std::clamp<std::size_t>(longer_size / 3, 1, most_edits);
}

}  // namespace

std::optional<std::string_view> nearest(std::string_view word, std::span<const std::string_view> candidates) {
  std::u32string folded_word;
  std::u32string folded_candidate;
  fold_into(word, folded_word);
  std::optional<std::string_view> best;
  std::size_t best_edits = too_far;
  for (const std::string_view candidate : candidates) {
    if (best_edits == 0) {
      break;
    }
    fold_into(candidate, folded_candidate);
    const std::size_t allowed = allowed_edits(std::max(folded_word.size(), folded_candidate.size()));
    const auto edits = distance(folded_word, folded_candidate, std::min(allowed, best_edits - 1));
    if (edits && candidate != word) {
      best = candidate;
      best_edits = *edits;
    }
  }
  return best;
}

}  // namespace modelcc::detail

#include "modelcc/runtime/print/speller.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/runtime/print/numerals.hpp"

namespace modelcc::detail::printing {
namespace {

constexpr std::size_t most_examples = 6;

// Letters, digits, the rest of printable ASCII, and then all else.
std::string bytes_by_preference() {
  std::string bytes = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ,;";
  for (unsigned step = 0; step <= UINT8_MAX; ++step) {
    const auto byte = static_cast<char>(step + ' ');
    if (bytes.find(byte) == bytes.npos) bytes += byte;
  }
  return bytes;
}

bool offer_texts(const Language& language, ShapeId leaf, const Spelling& spelling, std::string_view value,
                 const Taker& take) {
  const Token& token = language[spelling.token];
  if (spelling.value.count != 0 && language.text(spelling.value) != value) return false;
  if (token.kind == TokenKind::literal) return take(std::string(language.text(token.example)));
  if (token.kind == TokenKind::quoted) {
    std::string quoted;
    append_json_string(quoted, value);
    return take(quoted);
  }
  const ShapeKind kind = language[leaf].kind;
  if (kind == ShapeKind::integer) return offer_integer(value, take);
  if (kind == ShapeKind::floating) return offer_floating(value, take);
  if ((kind == ShapeKind::boolean || kind == ShapeKind::enumeration) && !language.children(leaf).empty()) {
    for (const Spelling& plain : language[element_of(language, leaf)].spellings.of(language.spellings)) {
      if (language.text(plain.value) == value && take(std::string(language.text(language[plain.token].example)))) {
        return true;
      }
    }
  }
  return take(std::string(value));
}

}  // namespace

bool Speller::reads_as(ShapeId leaf, const Spelt& spelt, std::string* value) const {
  return probe_.is_token(spelt.type, spelt.text) && read_leaf(probe_.parser(), leaf, spelt.type, spelt.text, value);
}

bool Speller::is_taken(ShapeId leaf, ShapeId slot, const std::string& text) const {
  if (slot == none<ShapeId> || language_[without_optional(language_, slot)].kind != ShapeKind::variant) return false;
  for (const ShapeId alternative : alternatives_of(language_, without_optional(language_, slot))) {
    const ShapeId earlier = without_optional(language_, alternative);
    if (earlier == leaf) break;
    for (const Spelling& spelling : language_[earlier].spellings.of(language_.spellings)) {
      if (reads_as(earlier, {spelling.token, text}, nullptr)) return true;
    }
  }
  return false;
}

std::vector<Spelt> Speller::of_leaf(ShapeId leaf, std::string_view value, ShapeId slot, std::size_t count) const {
  std::vector<Spelt> found;
  for (const Spelling& spelling : language_[leaf].spellings.of(language_.spellings)) {
    const auto take = [&](const std::string& text) {
      Spelt spelt{spelling.token, text};
      std::string read;
      const bool is_new = std::ranges::count(found, text, &Spelt::text) == 0;
      if (is_new && reads_as(leaf, spelt, &read) && read == value && !is_taken(leaf, slot, text)) {
        found.push_back(std::move(spelt));
      }
      return found.size() == count;
    };
    if (offer_texts(language_, leaf, spelling, value, std::cref(take))) break;
  }
  return found;
}

const std::vector<Spelt>& Speller::of_token(TokenType type) {
  const auto [entry, is_new] = tokens_.try_emplace(type);
  const Token& token = language_[type];
  if (!is_new || token.kind == TokenKind::matcher) return entry->second;
  if (token.kind == TokenKind::literal || token.kind == TokenKind::line_end) {
    return entry->second = {{type, std::string(language_.text(token.example))}};
  }
  return entry->second = search(type);
}

// Breadth first through the automaton. A state stands for the patterns that a text matches, so one text for each gives
// texts that differ in what else they could be.
std::vector<Spelt> Speller::search(TokenType type) const {
  const lamb::detail::Automaton& automaton = probe_.parser().lexicon.tokens;
  const std::string bytes = bytes_by_preference();
  std::vector<Spelt> found;
  std::vector<bool> seen(automaton.states.size());
  seen[lamb::detail::dead_state] = true;
  std::vector<std::pair<std::uint32_t, std::string>> queue{{lamb::detail::start_state, ""}};
  for (std::size_t i = 0; i < queue.size() && found.size() < most_examples; ++i) {
    const auto [state, text] = queue[i];
    if (probe_.is_token(type, text)) found.push_back({type, text});
    for (const char byte : bytes) {
      const std::uint32_t next = automaton.next(automaton.states[state], static_cast<std::uint8_t>(byte));
      if (seen[next]) continue;
      seen[next] = true;
      queue.emplace_back(next, text + byte);
    }
  }
  return found;
}

}  // namespace modelcc::detail::printing

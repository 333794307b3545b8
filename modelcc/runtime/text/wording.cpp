#include <modelcc/detail/wording.hpp>

#include <algorithm>
#include <array>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t most_quoted_characters = 60;
constexpr std::size_t most_listed_words = 12;

/// Characters that word processors and keyboards slip in, and that look like others or like nothing.
struct Lookalike {
  char32_t first;
  char32_t last;
  std::string_view name;
  std::string_view hint;
};

constexpr std::string_view use_space = "use an ordinary space";
constexpr std::string_view use_hyphen = R"(use "-")";
constexpr std::string_view use_apostrophe = "use a straight quote (')";
constexpr std::string_view use_quote = "use a straight quote (\")";
constexpr std::string_view use_line_end = "end lines with LF or CRLF";
constexpr std::string_view invisible = "it is invisible: delete it";

// The first row that holds a character names it.
constexpr std::array lookalikes = std::to_array<Lookalike>({
    {0x0000, 0x0000, "a NUL character", "the input may be UTF-16 or binary data"},
    {0x0009, 0x0009, "a tab", ""},
    {0x000A, 0x000A, "a line end", ""},
    {0x000D, 0x000D, "a carriage return", use_line_end},
    {0x001B, 0x001B, "an escape character", invisible},
    {0x0000, 0x001F, "a control character", invisible},
    {0x0020, 0x0020, "a space", ""},
    {0x007F, 0x007F, "a control character", invisible},
    {0x0080, 0x009F, "a control character", "the text may be Windows-1252, read as Latin-1"},
    {0x00A0, 0x00A0, "a no-break space", use_space},
    {0x00AD, 0x00AD, "a soft hyphen", invisible},
    {0x00B4, 0x00B4, "an acute accent", use_apostrophe},
    {0x00D7, 0x00D7, "a multiplication sign", R"(use "*")"},
    {0x037E, 0x037E, "a Greek question mark", R"(use ";")"},
    {0x061C, 0x061C, "a text direction mark", invisible},
    {0x2002, 0x2002, "an en space", use_space},
    {0x2003, 0x2003, "an em space", use_space},
    {0x2009, 0x2009, "a thin space", use_space},
    {0x2000, 0x200A, "a typographic space", use_space},
    {0x200B, 0x200B, "a zero-width space", invisible},
    {0x200C, 0x200C, "a zero-width non-joiner", invisible},
    {0x200D, 0x200D, "a zero-width joiner", invisible},
    {0x200E, 0x200F, "a text direction mark", invisible},
    {0x2010, 0x2011, "a typographic hyphen", use_hyphen},
    {0x2013, 0x2013, "an en dash", use_hyphen},
    {0x2014, 0x2014, "an em dash", use_hyphen},
    {0x2012, 0x2015, "a dash", use_hyphen},
    {0x2018, 0x201B, "a curly quote", use_apostrophe},
    {0x201C, 0x201F, "a curly quote", use_quote},
    {0x2026, 0x2026, "an ellipsis", R"(use "...")"},
    {0x2028, 0x2028, "a line separator", use_line_end},
    {0x2029, 0x2029, "a paragraph separator", use_line_end},
    {0x202A, 0x202E, "a text direction mark", invisible},
    {0x202F, 0x202F, "a narrow no-break space", use_space},
    {0x2032, 0x2032, "a prime", use_apostrophe},
    {0x2033, 0x2033, "a double prime", use_quote},
    {0x205F, 0x205F, "a typographic space", use_space},
    {0x2060, 0x2060, "a word joiner", invisible},
    {0x2066, 0x2069, "a text direction mark", invisible},
    {0x2212, 0x2212, "a minus sign", use_hyphen},
    {0x3000, 0x3000, "an ideographic space", use_space},
    {0xFEFF, 0xFEFF, "a byte-order mark", "it may stand only at the start of a file: delete it"},
    {0xFF01, 0xFF5E, "a full-width character", "use its ASCII form"},
    {0xFFFD, 0xFFFD, "a replacement character", "an earlier change of encoding lost what stood here"},
});

const Lookalike* find_lookalike(char32_t character) {
  const auto* found = std::ranges::find_if(
      lookalikes, [&](const Lookalike& row) { return row.first <= character && character <= row.last; });
  return found == lookalikes.end() ? nullptr : found;
}

void append_escaped(std::string& out, char32_t character) {
  constexpr std::u32string_view special = U"\"\\\n\r\t";
  if (const std::size_t index = special.find(character); index != std::u32string_view::npos) {
    out += '\\';
    out += std::string_view("\"\\nrt")[index];
  } else if (is_control(character)) {
    out.append("\\u").append(hexadecimal(character, 4));
  } else {
    append_utf8(out, character);
  }
}

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (std::size_t count = 0; !text.empty() && count < most_quoted_characters; ++count) {
    const Decoded character = decode_utf8(text);
    if (character.valid) {
      append_escaped(quoted, character.code_point);
    } else {
      quoted.append("\\x").append(hexadecimal(static_cast<unsigned char>(text.front()), 2));
    }
    text.remove_prefix(character.length);
  }
  quoted += text.empty() ? "\"" : "...\"";
  return quoted;
}

std::string describe_character(char32_t character) {
  const std::string number = " (U+" + hexadecimal(character, 4) + ")";
  if (const Lookalike* lookalike = find_lookalike(character)) {
    return std::string(lookalike->name) + number;
  }
  if (character > lamb::detail::last_code_point || is_high_surrogate(character) || is_low_surrogate(character)) {
    return "an invalid character" + number;
  }
  if (lamb::detail::display_width(character) == 0) {
    return "a combining or zero-width character" + number;
  }
  std::string text;
  append_utf8(text, character);
  return quote(text);
}

std::string_view character_hint(char32_t character) {
  const Lookalike* lookalike = find_lookalike(character);
  return lookalike != nullptr ? lookalike->hint : "";
}

std::string list_words(std::vector<std::string> words, std::string_view conjunction) {
  if (words.size() > most_listed_words) {
    const std::size_t left_out = words.size() - (most_listed_words - 1);
    words.resize(most_listed_words);
    words.back() = std::to_string(left_out) + " more";
  }
  std::string list;
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (index + 1 == words.size() && index > 0) {
      list.append(" ").append(conjunction).append(" ");
    } else if (index > 0) {
      list += ", ";
    }
    list += words[index];
  }
  return list;
}

}  // namespace modelcc::detail

#include "modelcc/runtime/text/encodings.hpp"

#include <algorithm>
#include <array>

#include <modelcc/detail/wording.hpp>
#include <modelcc/lamb/detail/unicode.hpp>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail {
namespace {

/// A guess at an encoding looks at no more bytes than this.
constexpr std::size_t sample_size = 4096;
constexpr std::size_t near_size = 32;

unsigned char byte_at(std::string_view bytes, std::size_t offset) { return static_cast<unsigned char>(bytes[offset]); }

/// Where Windows-1252 differs from Latin-1.
bool is_windows_only(char byte) { return (static_cast<unsigned char>(byte) & 0xE0U) == 0x80; }

std::optional<char32_t> from_windows1252(char byte) {
  constexpr std::array<char16_t, 32> table = {0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                              0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0,      0x017D, 0,
                                              0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                              0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178};
  const auto value = static_cast<unsigned char>(byte);
  if (!is_windows_only(byte)) {
    return value;
  }
  const char32_t code = table[value - 0x80U];
  return code == 0 ? std::nullopt : std::optional(code);
}

char32_t utf16_unit(std::string_view bytes, std::size_t offset, Encoding::Kind encoding) {
  const char32_t first = byte_at(bytes, offset);
  const char32_t second = byte_at(bytes, offset + 1);
  return encoding == Encoding::utf16le ? (second << 8U) | first : (first << 8U) | second;
}

std::size_t transcode_utf16(std::string_view bytes, Encoding::Kind encoding, std::string& text) {
  text.reserve(bytes.size() / 2);
  std::size_t offset = 0;
  for (; offset + 2 <= bytes.size(); offset += 2) {
    char32_t code = utf16_unit(bytes, offset, encoding);
    if (is_high_surrogate(code) && offset + 4 <= bytes.size() &&
        is_low_surrogate(utf16_unit(bytes, offset + 2, encoding))) {
      offset += 2;
      code = join_surrogates(code, utf16_unit(bytes, offset, encoding));
    } else if (is_high_surrogate(code) || is_low_surrogate(code)) {
      break;
    }
    append_utf8(text, code);
  }
  return offset;
}

std::string advice(Encoding::Kind encoding) {
  return "save it as UTF-8, or set the encoding to " + quote(Encoding(encoding).name()) +
         " (Options::encoding, --encoding)";
}

/// Whether each four bytes make a character other than NUL, given which of the four is the highest.
bool looks_like_utf32(std::string_view sample, std::size_t highest) {
  const std::size_t plane = highest == 0 ? 1 : 2;
  for (std::size_t offset = 0; offset < sample.size(); offset += 4) {
    const std::string_view unit = sample.substr(offset, 4);
    if (unit.size() < 4 || unit[highest] != 0 || byte_at(unit, plane) > 0x10 || std::ranges::count(unit, '\0') == 4) {
      return false;
    }
  }
  return sample.size() >= 4;
}

/// In UTF-16 the high byte of ASCII is NUL, and that of most alphabets is a control character that no text holds.
/// Bytes that could be read as UTF-8 need the stronger evidence.
bool looks_like_utf16(std::string_view sample, Encoding::Kind encoding, bool is_utf8) {
  std::size_t ascii = 0;
  std::size_t alphabetic = 0;
  for (std::size_t offset = 0; offset + 2 <= sample.size(); offset += 2) {
    const char32_t unit = utf16_unit(sample, offset, encoding);
    if (unit < '\t') {
      return false;
    }
    ascii += unit < 0x80 ? 1 : 0;
    alphabetic += unit >> 8U < '\t' ? 1 : 0;
  }
  const std::size_t units = sample.size() / 2;
  return sample.size() % 2 == 0 && units >= 2 && ascii > 0 && (is_utf8 ? 2 * alphabetic > units : 8 * ascii > units);
}

bool looks_binary(std::string_view sample) {
  const auto controls = std::ranges::count_if(sample, [](unsigned char byte) { return byte < '\t'; });
  return static_cast<std::size_t>(controls) * 100 > sample.size();
}

bool has_multibyte_utf8(std::string_view sample) {
  for (std::size_t offset = 0; offset < sample.size(); ++offset) {
    if (decode_utf8(sample, offset).length > 1) {
      return true;
    }
  }
  return false;
}

/// Languages that are written in Latin letters have few accents side by side.
bool has_other_script(std::string_view sample) {
  constexpr std::size_t most_accents = 3;
  std::size_t run = 0;
  return std::ranges::any_of(sample, [&](unsigned char byte) {
    run = byte >= 0x80 ? run + 1 : 0;
    return run > most_accents;
  });
}

std::string likely_cause(std::string_view bytes, std::size_t offset) {
  const std::string_view sample = bytes.substr(offset - std::min(offset, sample_size / 2), sample_size);
  const auto character = from_windows1252(bytes[offset]);
  if (looks_binary(sample)) {
    return "the input looks like binary data, not text";
  }
  if (!character) {
    return "the text is damaged or in another encoding: save it as UTF-8";
  }
  const bool is_windows = std::ranges::any_of(sample, is_windows_only);
  const std::string reading = std::string(is_windows ? "Windows-1252" : "Latin-1");
  if (byte_order_mark(bytes) || has_multibyte_utf8(bytes.substr(0, std::min(offset, sample_size)))) {
    return "the text before it is, so this part is damaged or in another encoding: in " + reading + " it is " +
           describe_character(*character);
  }
  if (has_other_script(bytes.substr(offset, near_size))) {
    return "the text looks like a code page for another script, such as Cyrillic or Chinese: save it as UTF-8";
  }
  if (has_multibyte_utf8(bytes.substr(offset, sample_size))) {
    return "text after it is, so this part is damaged or in another encoding: in " + reading + " it is " +
           describe_character(*character);
  }
  return "the text looks like " + reading + ", where it is " + describe_character(*character) + ": " +
         advice(is_windows ? Encoding::windows1252 : Encoding::latin1);
}

}  // namespace

std::optional<ByteOrderMark> byte_order_mark(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) {
    return ByteOrderMark{.encoding = Encoding::utf8, .size = 3};
  }
  if (bytes.starts_with("\xFF\xFE")) {
    return ByteOrderMark{.encoding = Encoding::utf16le, .size = 2};
  }
  if (bytes.starts_with("\xFE\xFF")) {
    return ByteOrderMark{.encoding = Encoding::utf16be, .size = 2};
  }
  return std::nullopt;
}

std::size_t transcode(std::string_view bytes, Encoding::Kind encoding, std::string& text) {
  if (is_utf16(encoding)) {
    return transcode_utf16(bytes, encoding, text);
  }
  text.reserve(bytes.size() + (bytes.size() / 8));
  for (std::size_t offset = 0; offset < bytes.size(); ++offset) {
    const auto code = encoding == Encoding::latin1 ? byte_at(bytes, offset) : from_windows1252(bytes[offset]);
    if (!code) {
      return offset;
    }
    append_utf8(text, *code);
  }
  return bytes.size();
}

std::optional<std::string> encode(std::string_view text, Encoding::Kind encoding) {
  if (encoding == Encoding::utf8) return std::string(text);
  std::string bytes;
  const auto add_unit = [&](char32_t unit) {
    const std::array halves{static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
    bytes += halves[encoding == Encoding::utf16le ? 0 : 1];
    bytes += halves[encoding == Encoding::utf16le ? 1 : 0];
  };
  for (std::size_t at = 0; at < text.size();) {
    const lamb::detail::Decoded decoded = lamb::detail::decode_utf8(text, at);
    at += decoded.length;
    char32_t code = decoded.code_point;
    if (is_utf16(encoding)) {
      if (code >= 0x10000) add_unit(0xD800 + ((code - 0x10000) >> 10U));
      add_unit(code >= 0x10000 ? 0xDC00 + (code & 0x3FFU) : code);
      continue;
    }
    for (char32_t byte = 0x80; encoding == Encoding::windows1252 && code > 0xFF && byte < 0xA0; ++byte) {
      if (from_windows1252(static_cast<char>(byte)) == code) code = byte;
    }
    if (code > 0xFF) return std::nullopt;
    bytes += static_cast<char>(code);
  }
  return bytes;
}

std::optional<std::string> explain_wide_encoding(std::string_view bytes, bool is_utf8) {
  const std::string_view sample = bytes.substr(0, sample_size);
  if (looks_like_utf32(sample, 0) || looks_like_utf32(sample, 3)) {
    return "the text looks like UTF-32, which cannot be read: save it as UTF-8";
  }
  if (byte_order_mark(bytes)) {
    return std::nullopt;
  }
  for (const Encoding::Kind encoding : {Encoding::utf16le, Encoding::utf16be}) {
    if (looks_like_utf16(sample, encoding, is_utf8)) {
      return std::string("the text looks like ") + (encoding == Encoding::utf16le ? "UTF-16LE" : "UTF-16BE") +
             " with no byte-order mark (byte 0x00 stands beside each ASCII character): " + advice(encoding);
    }
  }
  return std::nullopt;
}

std::string explain_invalid_byte(std::string_view bytes, std::size_t offset, std::size_t line,
                                 Encoding::Kind encoding) {
  const std::string on_line = " on line " + std::to_string(line);
  const std::string byte = "byte 0x" + hexadecimal(byte_at(bytes, offset), 2) + on_line;
  if (encoding == Encoding::utf8) {
    return byte + " is not valid UTF-8; " + likely_cause(bytes, offset);
  }
  if (!is_utf16(encoding)) {
    return byte + " is not a character of Windows-1252; the text may be UTF-8 or Latin-1";
  }
  if (offset + 1 == bytes.size()) {
    return byte + " is not valid UTF-16: the input ends in the middle of a character";
  }
  return "unit 0x" + hexadecimal(utf16_unit(bytes, offset, encoding), 4) + on_line +
         " is not valid UTF-16: it is half of a surrogate pair";
}

std::string explain_unknown_encoding(std::string_view name) {
  std::vector<std::string> known;
  for (const auto kind :
       {Encoding::utf8, Encoding::utf16le, Encoding::utf16be, Encoding::latin1, Encoding::windows1252}) {
    known.push_back(quote(Encoding(kind).name()));
  }
  return "unknown encoding " + quote(name) + "; expected " + list_words(std::move(known));
}

}  // namespace modelcc::detail

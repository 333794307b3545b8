// What a caller may choose about one parse.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace modelcc {

/// `chart` forces the general parser. Both engines give the same answers.
enum class Engine { automatic, chart };

/// How bytes stand for characters: an enumerator, or a name such as "latin1", "ISO-8859-1", "cp1252" or "utf-16le".
/// Letter case and punctuation in a name do not matter. Parsing with an unknown name gives an `encoding` error.
class Encoding {
 public:
  enum Kind { utf8, utf16le, utf16be, latin1, windows1252, unknown };

  Encoding() = default;
  // NOLINTBEGIN(google-explicit-constructor): each of these is meant to be assigned to Options::encoding.
  Encoding(Kind kind) : kind_(kind) {}
  Encoding(std::string_view name);
  Encoding(const std::string& name) : Encoding(std::string_view(name)) {}
  Encoding(const char* name) : Encoding(std::string_view(name)) {}
  // NOLINTEND(google-explicit-constructor)

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The usual name, or the unknown one as it was given.
  [[nodiscard]] std::string_view name() const;

  friend bool operator==(const Encoding&, const Encoding&) = default;

 private:
  Kind kind_ = utf8;
  std::string unknown_name_;
};

struct Options {
  /// What errors call the text.
  std::string source_name = "<input>";
  /// A byte-order mark in the text overrides it.
  Encoding encoding = Encoding::utf8;
  /// Above 1, parsing goes on after an error, to report others.
  std::size_t max_errors = 1;
  /// The size of the input. Whatever this says, a text is smaller than 4 GiB.
  std::size_t max_bytes = std::size_t{1} << 30U;
  /// How deep objects may nest.
  std::size_t max_depth = 10'000;
  /// The parser's working memory, in bytes. 0 means 512 MiB, plus 64 bytes for each byte of text.
  std::size_t max_memory = 0;
  /// The parser's steps. 0 means 200 million, plus 200 for each byte of text.
  std::uint64_t max_work = 0;
  Engine engine = Engine::automatic;
};

namespace detail {

/// `max_memory` for a text of this size, with its default worked out.
inline std::uint64_t memory_limit(const Options& options, std::uint64_t text_size) {
  return options.max_memory != 0 ? options.max_memory : (std::uint64_t{512} << 20U) + (64 * text_size);
}

/// `max_work` for a text of this size, with its default worked out.
inline std::uint64_t work_limit(const Options& options, std::uint64_t text_size) {
  return options.max_work != 0 ? options.max_work : 200'000'000 + (200 * text_size);
}

}  // namespace detail
}  // namespace modelcc

// Files as people save them: encodings, line ends, places, and reading.
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <random>
#include <thread>

#include <modelcc/detail/file.hpp>
#include <modelcc/detail/source.hpp>

#include "modelcc/runtime/text/characters.hpp"
#include "modelcc/runtime/text/scan.hpp"

namespace modelcc::detail {
namespace {

using namespace std::string_literals;

std::string encoded(std::u32string_view text, Encoding::Kind encoding) {
  std::string bytes;
  const auto append_unit = [&](char32_t unit) {
    bytes += static_cast<char>(encoding == Encoding::utf16le ? unit : unit >> 8U);
    bytes += static_cast<char>(encoding == Encoding::utf16le ? unit >> 8U : unit);
  };
  for (const char32_t code : text) {
    if (encoding == Encoding::utf8) {
      append_utf8(bytes, code);
    } else if (encoding == Encoding::latin1) {
      bytes += static_cast<char>(code);
    } else if (code < 0x10000) {
      append_unit(code);
    } else {
      append_unit(0xD800 + ((code - 0x10000) >> 10U));
      append_unit(0xDC00 + (code & 0x3FFU));
    }
  }
  return bytes;
}

std::string printed(const std::optional<Error>& error) {
  return error ? to_string(error->kind) + " " + to_string(*error) : "none";
}

std::string failure(std::string_view bytes, const Options& options = {}) {
  return printed(Source(bytes, options, false).failure());
}

TEST(Options, TakeAnEncodingByName) {
  Options options{.max_errors = 3};
  EXPECT_EQ(options.encoding, Encoding::utf8);
  options.encoding = "ISO-8859-1";
  EXPECT_EQ(options.encoding, Encoding::latin1);
  options.encoding = "CP1252"s;
  EXPECT_EQ(options.encoding, Encoding::windows1252);
  EXPECT_EQ(failure("a", {.encoding = "ebcdic"}),
            "encoding <input>:1:1: error: unknown encoding \"ebcdic\"; expected \"utf-8\", \"utf-16le\", \"utf-16be\", "
            "\"latin1\" or \"windows-1252\"\n");
}

TEST(Source, BorrowsCleanTextUntilItIsToldToOwnIt) {
  std::string bytes = "\xEF\xBB\xBFné\rw\n";
  Source source(bytes, {}, false);
  EXPECT_EQ(source.text().data(), bytes.data() + 3);
  source.own();
  std::ranges::fill(bytes, 'x');
  const Source moved = std::move(source);
  EXPECT_EQ(moved.text(), "né\rw\n");
  EXPECT_EQ(moved.place(6), (Place{9, 2, 1}));
  EXPECT_EQ(Source("a\r\n", {}, true).text(), "a\r\n");
  EXPECT_EQ(Source("\x93\x80\x94", {.encoding = "cp1252"}, false).text(), "“€”");
  EXPECT_EQ(failure(""), "none");
  EXPECT_EQ(failure("\0a\0"s), "none");
}

struct Sample {
  std::string bytes;
  std::string text;
  std::vector<std::pair<std::uint32_t, Place>> places;
};

Sample random_sample(std::mt19937& random, Encoding::Kind encoding, bool has_mark) {
  const std::array<std::u32string_view, 8> pieces = {U"a", U"\r\n", U"\n", U"é", U"\rb", U"seventeen letters",
                                                     U"ഊ", U"😀"};
  Sample sample{.bytes = has_mark ? encoded(U"\uFEFF", encoding) : "", .text = "", .places = {}};
  Place place{.line = 1, .column = 1};
  for (int count = 0; count < 500; ++count) {
    const std::u32string_view piece = pieces.at(random() % (encoding == Encoding::latin1 ? 6 : 8));
    place.offset = sample.bytes.size();
    sample.places.emplace_back(sample.text.size(), place);
    sample.bytes += encoded(piece, encoding);
    const bool ends_line = piece.ends_with('\n');
    sample.text += ends_line ? "\n" : encoded(piece, Encoding::utf8);
    place.line += ends_line ? 1 : 0;
    place.column = ends_line ? 1 : place.column + piece.size();
  }
  place.offset = sample.bytes.size();
  sample.places.emplace_back(sample.text.size(), place);
  return sample;
}

void check_places(Sample sample, const Options& options, std::mt19937& random) {
  const Source source(sample.bytes, options, false);
  ASSERT_EQ(source.text(), sample.text);
  std::shuffle(sample.places.begin() + 100, sample.places.end(), random);
  for (const auto& [offset, place] : sample.places) {
    ASSERT_EQ(source.place(offset), place) << offset;
  }
}

TEST(Source, GivesPlacesInTheBytesOfEveryEncoding) {
  std::mt19937 random(1);
  for (const auto encoding : {Encoding::utf8, Encoding::utf16le, Encoding::utf16be, Encoding::latin1}) {
    check_places(random_sample(random, encoding, false), {.encoding = encoding}, random);
    if (encoding != Encoding::latin1) {
      check_places(random_sample(random, encoding, true), {}, random);
    }
  }
}

TEST(Source, ReadsLinesThatAllEndInCarriageReturns) {
  for (const auto encoding : {Encoding::utf8, Encoding::utf16le, Encoding::utf16be}) {
    const std::string bytes = encoded(U"a\r\rഊb\r", encoding);
    const Source source(bytes, {.encoding = encoding}, false);
    EXPECT_EQ(source.text(), "a\n\nഊb\n");
    EXPECT_EQ(source.place(6), (Place{encoding == Encoding::utf8 ? 6U : 8U, 3, 2}));
  }
  EXPECT_EQ(Source("a\rb\r", {}, true).text(), "a\rb\r");
  EXPECT_EQ(Source("a\rb\r\r\n", {}, false).text(), "a\rb\r\n");
  EXPECT_EQ(Source("a\rb", {}, false).text(), "a\rb");
}

TEST(Source, DoesNotTakeEveryCodePageForLatin1) {
  EXPECT_NE(failure("# \xD1\xF3\xEB\xF3").find("a code page for another script"), std::string::npos);
  EXPECT_NE(failure("caf\xE9 o té").find("text after it is, so this part is damaged"), std::string::npos);
  EXPECT_NE(failure("informa\xE7\xE3o").find("looks like Latin-1"), std::string::npos);
}

TEST(Source, NamesAnInvalidByteAndTheLikelyEncoding) {
  EXPECT_EQ(
      failure("a\r\ncaf\xE9 noir\r\nb"),
      "encoding <input>:2:4: error: byte 0xE9 on line 2 is not valid UTF-8; the text looks like Latin-1, where it "
      "is \"é\": save it as UTF-8, or set the encoding to \"latin1\" (Options::encoding, --encoding)\n"
      "caf<E9> noir\n   ^~~~\n");
  EXPECT_EQ(failure("\x93"),
            "encoding <input>:1:1: error: byte 0x93 on line 1 is not valid UTF-8; the text looks like Windows-1252, "
            "where it is a curly quote (U+201C): save it as UTF-8, or set the encoding to \"windows-1252\" "
            "(Options::encoding, --encoding)\n<93>\n^~~~\n");
  EXPECT_EQ(failure("é\xE9"),
            "encoding <input>:1:2: error: byte 0xE9 on line 1 is not valid UTF-8; the text before it is, so this part "
            "is damaged or in another encoding: in Latin-1 it is \"é\"\né<E9>\n ^~~~\n");
  EXPECT_EQ(failure("\x81", {.encoding = Encoding::windows1252}),
            "encoding <input>:1:1: error: byte 0x81 on line 1 is not a character of Windows-1252; the text may be "
            "UTF-8 or Latin-1\n<81>\n^~~~\n");
}

TEST(Source, RejectsBrokenUtf16) {
  EXPECT_EQ(failure("\xFF\xFEx\0y"s),
            "encoding <input>:1:2: error: byte 0x79 on line 1 is not valid UTF-16: the input ends in the middle of a "
            "character\nx\n ^\n");
  EXPECT_EQ(failure("\xFE\xFF\xD8\x3D\0x"s),
            "encoding <input>:1:1: error: unit 0xD83D on line 1 is not valid UTF-16: it is half of a surrogate "
            "pair\n\n^\n");
}

TEST(Source, NamesUtf16WithNoMark) {
  for (const std::u32string_view text : {U"1 + 2", U"café", U"да нет", U"\"語\" = 😀"}) {
    EXPECT_EQ(failure(encoded(text, Encoding::utf16le)),
              "encoding <input>:1:1: error: the text looks like UTF-16LE with no byte-order mark (byte 0x00 stands "
              "beside each ASCII character): save it as UTF-8, or set the encoding to \"utf-16le\" "
              "(Options::encoding, --encoding)\n");
    EXPECT_NE(failure(encoded(text, Encoding::utf16be)).find("\"utf-16be\""), std::string::npos);
  }
}

TEST(Source, NamesUtf32) {
  for (const std::string& bytes : {"\xFF\xFE\0\0x\0\0\0"s, "\0\0\xFE\xFF\0\0\0x"s, "x\0\0\0"s, "\0\0\0x\0\0\0y"s}) {
    EXPECT_EQ(failure(bytes),
              "encoding <input>:1:1: error: the text looks like UTF-32, which cannot be read: save it as UTF-8\n");
  }
}

TEST(Source, KeepsToMaxBytes) {
  EXPECT_EQ(failure("abc", {.max_bytes = 3}), "none");
  EXPECT_EQ(failure("abcd", {.max_bytes = 3}),
            "limit <input>:1:1: error: the input is larger than max_bytes (3 bytes)\n");
}

TEST(ByteScan, AgreesWithItsPortableTwinOnEveryPairOfBytes) {
  for (unsigned pair = 0x8000; pair <= 0xFFFF; ++pair) {
    for (const char* tail : {"", "\x80", "\xBF\x80"}) {
      const std::string bytes =
          std::string(28 + (pair % 5), ' ') + static_cast<char>(pair >> 8U) + static_cast<char>(pair) + tail;
      ASSERT_EQ(scan_bytes(bytes), scan_portably(bytes)) << pair;
    }
  }
}

TEST(ByteScan, FindsEachOddityAtEveryOffset) {
  const std::array<std::pair<std::string, ByteScan>, 5> cases = {{{"\r", {true, true}},
                                                                  {"😀", {true, false}},
                                                                  {"é\r", {true, true}},
                                                                  {"\xF0\x9F\x98", {false, false}},
                                                                  {"\r\xED\xA0\x80", {false, true}}}};
  for (const auto& [oddity, expected] : cases) {
    for (std::size_t size = 0; size < 170; ++size) {
      for (std::size_t offset = 0; offset <= size; ++offset) {
        const std::string bytes = std::string(size, 'a').insert(offset, oddity);
        ASSERT_TRUE(scan_bytes(bytes) == expected && scan_portably(bytes) == expected) << size << ' ' << offset;
      }
    }
  }
}

TEST(File, IsReadWithinMaxBytes) {
  const std::string path = testing::TempDir() + "déjà vu " + std::to_string(getpid());
  std::ofstream(path) << "abcd";
  std::string bytes = "old";
  EXPECT_EQ(printed(read_file(path, {.max_bytes = 4}, bytes)), "none");
  EXPECT_EQ(bytes, "abcd");
  EXPECT_EQ(printed(read_file(path, {.max_bytes = 3}, bytes)),
            "limit " + path + ":1:1: error: the input is larger than max_bytes (3 bytes)\n");
  std::filesystem::remove(path);
  EXPECT_EQ(printed(read_file(path, {}, bytes)),
            "io " + path + ": error: cannot read the file: No such file or directory\n");
  EXPECT_EQ(printed(read_file(".", {}, bytes)), "io .: error: cannot read the file: it is a folder\n");
}

std::optional<Error> read_pipe(const std::string& sent, const Options& options, std::string& bytes) {
  const std::string path = testing::TempDir() + "pipe " + std::to_string(getpid());
  EXPECT_EQ(mkfifo(path.c_str(), 0600), 0);
  const std::jthread writer([&] { std::ofstream(path) << sent; });
  auto error = read_file(path, options, bytes);
  std::filesystem::remove(path);
  return error;
}

TEST(File, MayBeAPipe) {
  const std::string sent(200'000, 'p');
  std::string bytes;
  EXPECT_EQ(printed(read_pipe(sent, {}, bytes)), "none");
  EXPECT_EQ(bytes, sent);
  EXPECT_EQ(printed(read_pipe(sent, {.source_name = "pipe", .max_bytes = sent.size() - 1}, bytes)),
            "limit pipe:1:1: error: the input is larger than max_bytes (199999 bytes)\n");
}

}  // namespace
}  // namespace modelcc::detail

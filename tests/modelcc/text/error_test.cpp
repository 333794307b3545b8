// How errors print, to the letter, and the words that messages are made of.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include <modelcc/detail/source.hpp>
#include <modelcc/detail/wording.hpp>

namespace modelcc::detail {
namespace {

using namespace std::string_literals;

/// An error on `marked`, in the text that the three pieces make.
Error error_on(const std::string& before, const std::string& marked, const std::string& after) {
  const std::string text = before + marked + after;
  return Source(text, {.source_name = "a.txt"}, true)
      .error(ErrorKind::syntax, static_cast<std::uint32_t>(before.size()),
             static_cast<std::uint32_t>(before.size() + marked.size()), "oops");
}

std::string shown(const std::string& before, const std::string& marked, const std::string& after) {
  std::ostringstream stream;
  stream << error_on(before, marked, after);
  return stream.str();
}

TEST(Rendering, ShowsTheLineAndACaret) {
  EXPECT_EQ(shown("one\nlet ", "two", " = 2\r\nthree"), "a.txt:2:5: error: oops\nlet two = 2\n    ^~~\n");
  EXPECT_EQ(shown("1 +", "", ""), "a.txt:1:4: error: oops\n1 +\n   ^\n");
  EXPECT_EQ(shown("", "", ""), "a.txt:1:1: error: oops\n\n^\n");
  EXPECT_EQ(shown("a ", "bc\nde", "f"), "a.txt:1:3: error: oops\na bc\n  ^~\n");
}

TEST(Rendering, LinesUpUnderTabsAndWideAndCombiningCharacters) {
  EXPECT_EQ(shown("\ta\t", "b\tc", ""), "a.txt:1:4: error: oops\n\ta\tb\tc\n\t \t^~~~~~~~~\n");
  EXPECT_EQ(shown("日本e\u0301", "語", "!"), "a.txt:1:5: error: oops\n日本e\u0301語!\n     ^~\n");
}

TEST(Rendering, CutsALongLineAroundThePlace) {
  const std::string wide(1000, 'a');
  EXPECT_EQ(shown(wide, "X", wide), "a.txt:1:1001: error: oops\n..." + wide.substr(0, 60) + "X" + wide.substr(0, 59) +
                                        "...\n" + std::string(63, ' ') + "^\n");
  EXPECT_EQ(shown("", wide, ""),
            "a.txt:1:1: error: oops\n" + wide.substr(0, 120) + "...\n^" + std::string(119, '~') + "\n");
}

TEST(Rendering, EscapesControlCharactersWhereverTheyComeFrom) {
  Error error = error_on("\x1B\0"s, "\u009B", "\u2028\x7F\r");
  error.source_name = "a\n\xFF";
  error.message = "b\a";
  EXPECT_EQ(to_string(error),
            "a<U+000A><FF>:1:3: error: b<U+0007>\n"
            "<U+001B><U+0000><U+009B><U+2028><U+007F><U+000D>\n"
            "                ^~~~~~~~\n");
}

TEST(Rendering, ShowsNotesLikeErrors) {
  const Source source("(1\n2", {}, false);
  Error error = source.error(ErrorKind::syntax, 3, 4, "expected \")\"");
  source.add_note(error, 0, 1, "opened here");
  EXPECT_EQ(to_string(error), "<input>:2:1: error: expected \")\"\n2\n^\n<input>:1:1: note: opened here\n(1\n^\n");
}

/// What standard error, on a terminal of the test's own, receives of an error.
std::string on_terminal(const char* term, const char* no_color) {
  // NOLINTBEGIN(concurrency-mt-unsafe,*-vararg): no other thread runs.
  setenv("TERM", term, 1);
  setenv("NO_COLOR", no_color, 1);
  const int screen = posix_openpt(O_RDWR | O_NOCTTY);
  if (screen < 0 || grantpt(screen) != 0 || unlockpt(screen) != 0) {
    return "";
  }
  const int terminal = open(ptsname(screen), O_WRONLY | O_NOCTTY);
  // NOLINTEND(concurrency-mt-unsafe,*-vararg)
  const int saved = dup(STDERR_FILENO);
  dup2(terminal, STDERR_FILENO);
  std::cerr << Error{.kind = ErrorKind::io, .message = "oops", .source_name = "a"};
  dup2(saved, STDERR_FILENO);
  std::string received;
  for (char byte = 0; read(screen, &byte, 1) == 1 && byte != '\r';) {
    received += byte;
  }
  for (const int descriptor : {saved, terminal, screen}) {
    close(descriptor);
  }
  return received;
}

TEST(Rendering, UsesColourOnlyOnATerminalThatWantsIt) {
  const std::string coloured = on_terminal("xterm", "");
  if (coloured.empty()) {
    GTEST_SKIP() << "no pseudo-terminal";
  }
  EXPECT_EQ(coloured, "\x1B[1ma: \x1B[0m\x1B[1;31merror:\x1B[0m oops");
  EXPECT_EQ(on_terminal("xterm", "1"), "a: error: oops");
  EXPECT_EQ(on_terminal("dumb", ""), "a: error: oops");
}

TEST(Errors, NameTheirKinds) {
  std::ostringstream names;
  for (int kind = 0; kind <= static_cast<int>(ErrorKind::io); ++kind) {
    names << static_cast<ErrorKind>(kind) << ' ';
  }
  EXPECT_EQ(names.str(), "syntax ambiguous constraint value unresolved duplicate encoding limit io ");
}

TEST(Errors, TravelInAnException) {
  const ParseError thrown({error_on("", "a", ""), error_on("a", "b", "")});
  EXPECT_EQ(thrown.errors().size(), 2U);
  EXPECT_EQ(thrown.error().span.begin.column, 1U);
  EXPECT_STREQ(thrown.what(), "a.txt:1:1: error: oops\na\n^\na.txt:1:2: error: oops\nab\n ^");
}

TEST(Wording, Quotes) {
  EXPECT_EQ(quote("é\"\\\n\x1B\xFF"), R"("é\"\\\n\u001B\xFF")");
  EXPECT_EQ(quote(std::string(61, 'a')), "\"" + std::string(60, 'a') + "...\"");
}

TEST(Wording, DescribesCharacters) {
  EXPECT_EQ(describe_character(0xA0), "a no-break space (U+00A0)");
  EXPECT_EQ(character_hint(0xA0), "use an ordinary space");
  EXPECT_EQ(describe_character(0x201C), "a curly quote (U+201C)");
  EXPECT_EQ(describe_character(0), "a NUL character (U+0000)");
  EXPECT_EQ(describe_character(0x301), "a combining or zero-width character (U+0301)");
  EXPECT_EQ(describe_character(U'é'), "\"é\"");
  EXPECT_EQ(character_hint(U'é'), "");
}

TEST(Wording, ListsWords) {
  EXPECT_EQ(list_words({}), "");
  EXPECT_EQ(list_words({"a"}), "a");
  EXPECT_EQ(list_words({"a", "b", "c"}, "and"), "a, b and c");
  EXPECT_EQ(list_words(std::vector<std::string>(20, "a")), "a, a, a, a, a, a, a, a, a, a, a or 9 more");
}

TEST(Wording, FindsNearMisses) {
  constexpr std::array<std::string_view, 7> words = {"if", "x", "while", "whale", "function", "return", "été"};
  const auto meant = [&](std::string_view word) { return nearest(word, words).value_or("-"); };
  for (const auto& [word, expected] :
       std::initializer_list<std::pair<const char*, const char*>>{{"fi", "if"},
                                                                  {"whiel", "while"},
                                                                  {"WHALE", "whale"},
                                                                  {"fnuctoin", "function"},
                                                                  {"func", "-"},
                                                                  {"retur", "return"},
                                                                  {"xreturn", "return"},
                                                                  {"ÉTE", "été"},
                                                                  {"y", "-"},
                                                                  {"X", "x"},
                                                                  {"", "-"},
                                                                  {"if", "-"}}) {
    EXPECT_EQ(meant(word), expected) << word;
  }
}

TEST(Wording, WritesValidJson) {
  std::string json = "[";
  append_json_string(json, "a\"\\\n\0\x7F\xC3(é😀"s);
  EXPECT_EQ(json, "[\"a\\\"\\\\\\n\\u0000\\u007F\uFFFD(é😀\"");
}

}  // namespace
}  // namespace modelcc::detail

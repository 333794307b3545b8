// Errors to the letter. Each file in messages/ holds cases: a line `== LANGUAGE`, a text, a line `--`, and its errors,
// each after its kind. Both engines must give them, and so must the parser without its code, as the command has it.
#include <gtest/gtest.h>

#include <filesystem>
#include <map>

#include "models.modelcc.hpp"
#include "tests/modelcc/errors/support.hpp"

namespace modelcc::testing {
namespace {

const detail::Parser& parser_named(const std::string& name) {
  static const std::map<std::string, const detail::Parser*> parsers{{"imperative", &parser_of<imperative::Program>()},
                                                                    {"json", &parser_of<json::Value>()},
                                                                    {"server", &parser_of<server_config::Server>()},
                                                                    {"machine", &parser_of<state_machine::Machine>()},
                                                                    {"loose", &parser_of<loose::Expr>()},
                                                                    {"bound", &parser_of<bound::Expr>()},
                                                                    {"mixed", &parser_of<mixed::Script>()},
                                                                    {"lines", &parser_of<lines::Settings>()}};
  return *parsers.at(name);
}

std::string shown(const std::vector<Error>& errors) {
  std::string text;
  for (const Error& error : errors) text += "[" + to_string(error.kind) + "] " + to_string(error);
  return text;
}

void check_case(const std::string& name, const std::string& text, const std::string& expected) {
  const detail::Parser& parser = parser_named(name);
  const Options options{.source_name = "in", .max_errors = 20};
  Options charted = options;
  charted.engine = Engine::chart;
  const std::vector<Error> errors = errors_of(parser, text, options);
  EXPECT_TRUE(shown(errors) == expected) << "== " << name << '\n' << text << "\n--\n" << shown(errors);
  EXPECT_EQ(shown(errors_of(parser, text, charted)), shown(errors));
  if (!errors.empty() && errors.front().kind == ErrorKind::constraint) return;
  EXPECT_EQ(shown(errors_of(without_code(parser), text, options)), shown(errors));
}

class Messages : public ::testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(Files, Messages, ::testing::Values("syntax", "rules", "ambiguous", "meaning"),
                         [](const auto& info) { return info.param; });

TEST_P(Messages, AreToTheLetter) {
  const std::string file = text_of_file(std::string(MESSAGES "/") + GetParam() + ".txt");
  ASSERT_TRUE(file.starts_with("== "));
  for (std::size_t begin = 0; begin < file.size();) {
    const std::size_t text = file.find('\n', begin) + 1;
    const std::size_t errors = file.find("\n--\n", text);
    ASSERT_NE(errors, std::string::npos);
    const std::size_t end = std::min(file.find("\n\n== ", errors + 3), file.size() - 1) + 1;
    check_case(file.substr(begin + 3, text - begin - 4), file.substr(text, errors - text),
               file.substr(errors + 4, end - errors - 4));
    begin = end + 1;
  }
}

TEST(Expected, ListsEveryTokenInOrder) {
  EXPECT_EQ(parse<json::Value>("[1 2]").error().expected, (std::vector<std::string>{"\",\"", "\"]\""}));
  EXPECT_EQ(parse<state_machine::Machine>("start a; 1").error().expected,
            (std::vector<std::string>{"\"event\"", "\"state\"", "end of input"}));
}

// For characters below U+0100.
std::string as_utf16(std::string_view latin1, bool is_big_endian) {
  std::string bytes;
  for (const char byte : latin1) bytes += is_big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
  return bytes;
}

class Files : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  Result<imperative::Program> read(const std::string& bytes, Options options = {}) const {
    const std::string path = folder + "/mi año #1.imp";
    std::ofstream(path, std::ios::binary) << bytes;
    options.source_name = "in";
    return parse_file<imperative::Program>(path, options);
  }

  std::string folder = ::testing::TempDir() + "modelcc XXXXXX";
};

TEST_F(Files, GiveTheSameObjectsHoweverTheyAreSaved) {
  const std::string utf8 = "var año = 1; // é\nprint \"é\", año;";
  const std::string latin1 = "var a\xF1o = 1; // \xE9\r\nprint \"\xE9\", a\xF1o;\r\n";
  const std::string clean = to_json(*read(utf8 + "\n"));
  EXPECT_EQ(to_json(*read(utf8)), clean);
  EXPECT_EQ(to_json(*read("\xEF\xBB\xBF" + utf8)), clean);
  EXPECT_EQ(to_json(*read("\xFF\xFE" + as_utf16(latin1, false))), clean);
  EXPECT_EQ(to_json(*read("\xFE\xFF" + as_utf16(latin1, true))), clean);
  EXPECT_EQ(to_json(*read(latin1, {.encoding = "latin1"})), clean);
  EXPECT_EQ(to_json(*read(latin1, {.encoding = "cp1252"})), clean);
  for (const char* empty : {"", "\xEF\xBB\xBF", "\xFF\xFE", "\r\n"}) EXPECT_TRUE(read(empty)->items.empty());
}

TEST_F(Files, HaveSpansInTheirOwnBytes) {
  const auto program = read("\xFF\xFE" + as_utf16("// \xE9\r\nreturn 12;", false));
  const Span span = dynamic_cast<const imperative::Return&>(*program->items.at(0)).value->span;
  EXPECT_EQ(span, (Span{{28, 2, 8}, {32, 2, 10}}));
  EXPECT_EQ(read("\xEF\xBB\xBF\r\n\r\n  @").error().span.begin, (Place{9, 3, 3}));
}

TEST_F(Files, ThatCannotBeReadSayWhy) {
  EXPECT_EQ(
      shown(read("print 1;\nprint \"caf\xE9\";").errors()),
      "[encoding] in:2:11: error: byte 0xE9 on line 2 is not valid UTF-8; the text looks like Latin-1, where it is "
      "\"é\": save it as UTF-8, or set the encoding to \"latin1\" (Options::encoding, --encoding)\n"
      "print \"caf<E9>\";\n"
      "          ^~~~\n");
  EXPECT_EQ(
      shown(read(as_utf16("print 1;", false)).errors()),
      "[encoding] in:1:1: error: the text looks like UTF-16LE with no byte-order mark (byte 0x00 stands beside each "
      "ASCII character): save it as UTF-8, or set the encoding to \"utf-16le\" (Options::encoding, --encoding)\n");
  EXPECT_EQ(shown(read("print 1;", {.max_bytes = 7}).errors()),
            "[limit] in:1:1: error: the input is larger than max_bytes (7 bytes)\n");
  EXPECT_EQ(shown(parse_file<json::Value>(folder).errors()),
            "[io] " + folder + ": error: cannot read the file: it is a folder\n");
  EXPECT_EQ(shown(parse_file<json::Value>(folder + "/none").errors()),
            "[io] " + folder + "/none: error: cannot read the file: No such file or directory\n");
}

TEST(AwkwardLiterals, StayTextInGeneratedCodeAndJson) {
  using namespace std::string_literals;
  EXPECT_EQ(to_json(*parse<Awkward>("*/ )\" \0 */)\"\\\0 \\ a\0b ?\?/"s)),
            R"x({"$type":"Awkward","mark":"nul","text":"*/)\"\\\u0000"})x");
  EXPECT_EQ(parse<Awkward>("*/ )\" x").error().message, R"(expected "*/\n\\" or "\u0000", but found "x")");
}

}  // namespace
}  // namespace modelcc::testing

// The parts that need no run of Clang.
#include <gmock/gmock.h>

#include <memory>
#include <modelcc/annotations.hpp>
#include <random>
#include <stdexcept>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/flags.hpp"
#include "annotations/reader/mapping.hpp"
#include "annotations/reader/nearest.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc {
namespace {
std::size_t pooled_bytes = 0;
}  // namespace

// A pool that only counts.
void* detail::pool_allocate(std::size_t size) {
  pooled_bytes += size;
  return ::operator new(size);
}

void detail::pool_free(void* memory, std::size_t size) noexcept {
  pooled_bytes -= size;
  ::operator delete(memory);
}

namespace annotations {
namespace {

using testing::ElementsAre;

struct [[using modelcc: root, prefix("(")]] Small : Pooled {
  int number = 0;
  friend std::strong_ordering operator<=>(const Small&, const Small&) = default;
};

struct Throwing : Pooled {
  Throwing() { throw std::runtime_error("thrown"); }
};

struct alignas(64) Aligned : Pooled {};

static_assert(sizeof(Small) == sizeof(int) && Small{{}, 1} < Small{{}, 2} && !std::equality_comparable<Aligned>);
static_assert(Span{{0, 1, 1}, {1, 1, 2}} < Span{{1, 1, 2}, {1, 1, 2}});

TEST(Pooled, ReturnsAllThatItTakes) {
  {
    const auto plain = std::make_unique<Small>();
    const std::unique_ptr<Small> quiet(new (std::nothrow) Small);
    const auto aligned = std::make_unique<Aligned>();
    EXPECT_EQ(new (plain.get()) Small, plain.get());
    EXPECT_EQ(pooled_bytes, 2 * sizeof(Small));
  }
  EXPECT_THROW(std::make_unique<Throwing>(), std::runtime_error);
  EXPECT_THROW(std::unique_ptr<Throwing>(new (std::nothrow) Throwing), std::runtime_error);
  EXPECT_EQ(pooled_bytes, 0);
}

TEST(Nearest, SuggestsOnlyWhatIsClose) {
  const std::vector<std::string> words = {"prefix", "suffix", "id"};
  EXPECT_EQ(nearest("perfix", words), "prefix");
  EXPECT_EQ(nearest("ID", words), "id");
  EXPECT_EQ(nearest("separator", words), std::nullopt);
}

TEST(Flags, KeepOnlyWhatDecidesTheMeaningOfAHeader) {
  EXPECT_THAT(
      filter_flags({"g++", "-Iinc", "-isystem", "/sys", "-D", "A=1", "-UB", "-O2", "-std=c++17", "-std=gnu++23",
                    "-Xclang", "-include-pch", "-Xclang", "x.pch", "--target=arm", "-Wall", "-I"},
                   "/build"),
      ElementsAre("-I", "/build/inc", "-isystem", "/sys", "-D", "A=1", "-U", "B", "-std=gnu++23", "--target=arm"));
}

TEST(SourceText, SplitsOutsideLiteralsAndBrackets) {
  EXPECT_THAT(split(R"-(",", R"x(,")x", f(a, b), ',', 1'000, 1 < 2)-", ",", Angles::are_operators),
              ElementsAre(R"(",")", R"-(R"x(,")x")-", "f(a, b)", "','", "1'000", "1 < 2"));
  EXPECT_THAT(split("A<B, C<D>>, E", ",", Angles::are_brackets), ElementsAre("A<B, C<D>>", "E"));
}

std::string mapping_errors(std::string_view text) {
  std::vector<Diagnostic> diagnostics;
  parse_mapping(text, "m", diagnostics);
  std::string rendered;
  for (const Diagnostic& each : diagnostics) rendered += render(each);
  return rendered;
}

TEST(Mapping, ReadsLinesAsPeopleSaveThem) {
  std::vector<Diagnostic> diagnostics;
  const auto lines = parse_mapping(
      "\xEF\xBB\xBF// first\r\na::B<int> : skip(\"//:)\"), // more\r\n\r\n  !root\r\nC: id", "m", diagnostics);
  EXPECT_TRUE(diagnostics.empty());
  ASSERT_EQ(lines.size(), 2);
  EXPECT_EQ(lines[0].target, "a::B<int>");
  EXPECT_EQ(lines[0].attributes.at(0).arguments, "\"//:)\"");
  const WrittenAttribute& removed = lines[0].attributes.at(1);
  EXPECT_TRUE(removed.removes && removed.location.line == 4 && removed.location.column == 4);
}

TEST(Mapping, ReportsEachBadLine) {
  EXPECT_EQ(mapping_errors("A: prefix(\"x)\nB: !id(1)\nC: id id\nD: id(\nE: id\nF:"),
            "m:1:11: error: this string is not closed\n"
            "m:2:7: error: '!id' takes no arguments; remove them\n"
            "m:3:7: error: expected ',' or the end of the line, found 'id'\n"
            "m:4:6: error: this '(' is not closed; add ')'\n"
            "m:6:3: error: expected the name of an attribute, found the end of the line\n");
}

TEST(Mapping, NeverDropsTextInSilence) {
  const std::vector<std::string> pieces = {"A", "::", ":", ",", "(", ")", "\"", "R\"", "\\", "'", "!", "\n", "//", " "};
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  for (int round = 0; round < 5000; ++round) {
    std::string text = "A";
    for (auto count = random() % 12; count > 0; --count) text += pieces[random() % pieces.size()];
    std::vector<Diagnostic> diagnostics;
    const auto lines = parse_mapping(text, "m", diagnostics);
    ASSERT_FALSE(lines.empty() && diagnostics.empty()) << text;
  }
}

}  // namespace
}  // namespace annotations
}  // namespace modelcc

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <random>
#include <set>

#include "modelcc/runtime/recovery/expectation.hpp"
#include "modelcc/runtime/recovery/words.hpp"
#include "models.modelcc.hpp"
#include "tests/modelcc/errors/support.hpp"

namespace modelcc::testing {
namespace {

using detail::Parser;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Not;
using Lines = std::vector<std::size_t>;

const Parser& program() { return parser_of<imperative::Program>(); }
const Parser& document() { return parser_of<json::Value>(); }
const Parser& server() { return parser_of<server_config::Server>(); }
const Parser& machine() { return parser_of<state_machine::Machine>(); }

Lines error_lines(const Parser& parser, std::string_view text, std::size_t max_errors = 20) {
  Lines lines;
  for (const Error& error : errors_of(parser, text, {.max_errors = max_errors})) lines.push_back(error.span.begin.line);
  return lines;
}

TEST(Recovery, StopsAtMaxErrors) {
  const std::string text = "var a = ;\nvar b = ;\nvar c = ;\n";
  EXPECT_THAT(error_lines(program(), text, 1), ElementsAre(1));
  EXPECT_THAT(error_lines(program(), text, 2), ElementsAre(1, 2));
  EXPECT_THAT(error_lines(program(), text), ElementsAre(1, 2, 3));
}

TEST(Recovery, AMissingTokenSwallowsNothing) {
  EXPECT_THAT(error_lines(program(), "var a = 1\nvar b = 2 2;\nprint a;"), ElementsAre(2, 2));
  EXPECT_THAT(error_lines(program(), "if (1 {\n  print ,;\n}\nprint 1 1;"), ElementsAre(1, 2, 4));
  EXPECT_THAT(error_lines(program(), "function f() {\n  return 1;\nfunction g() {\n  return 1 1;\n}"),
              ElementsAre(3, 4));
}

TEST(Recovery, SkipsWhatNoSingleTokenMends) {
  EXPECT_THAT(error_lines(program(), "{\n  var = = ) 3 3 3;\n  print 1;\n}\nprint );"), ElementsAre(2, 5));
  EXPECT_THAT(error_lines(machine(), "start a;\nstat e a b {\n on x -> y;\n on x -> y;\n}\nstate b { on; }"),
              ElementsAre(2, 6));
}

TEST(Recovery, ResumesInListsWithSeparators) {
  EXPECT_THAT(error_lines(document(), "[\n1 2,\n{\"a\" : : : 1, \"b\": [1, 2]},\ntrue,,\nnull, 3]"),
              ElementsAre(2, 3, 4));
}

TEST(Recovery, ResumesAmongMembersInFreeOrder) {
  const std::string text =
      "site {\n name a;\n name b;\n listen 99999;\n}\n"
      "site { listen 1; }\n"
      "workers;\nsite { name c; listen 2; }";
  EXPECT_THAT(error_lines(server(), text), ElementsAre(3, 4, 6, 7));
  EXPECT_EQ(errors_of(server(), text, {.max_errors = 9})[1].kind, ErrorKind::value);
}

TEST(Recovery, ABrokenStringIsOneError) {
  EXPECT_THAT(error_lines(program(), "print \"a (b {c;\nprint \"\\q ) x\", 1;\nprint 1 1;"), ElementsAre(1, 2, 3));
}

TEST(Recovery, GivesUpOnRubbish) {
  EXPECT_THAT(error_lines(program(), "print 1 " + repeated(") ", 500) + ";\nprint 1 1;"), ElementsAre(1, 2));
  EXPECT_THAT(error_lines(program(), "print 1 " + repeated(") ", 5000) + ";\nprint 1 1;"), ElementsAre(1));
}

TEST(Recovery, WorkGrowsWithTheNumberOfErrors) {
  for (const std::size_t count : {20, 200}) {
    const std::string text = repeated("var a = 1 1;\nprint a, 2;\n", count);
    const std::vector<Error> errors = errors_of(program(), text, {.max_errors = 1000, .max_work = 20'000 * count});
    EXPECT_EQ(errors.size(), count);
    EXPECT_EQ(errors.back().kind, ErrorKind::syntax);
  }
}

// Deletes, inserts and replaces tokens, in lines that hold a statement.
class Planter {
 public:
  struct Mistake {
    std::size_t begin;
    std::size_t size;
    std::string text;
  };

  Planter(const Parser& parser, std::string text) : parser_(parser), text_(std::move(text)) {
    lamb::detail::Scanner scanner(parser.lexicon, text_, nullptr, false);
    detail::Words words(parser, scanner);
    for (detail::Word word = words.at(scanner.start()); word.end != word.begin; word = words.at(words.after(word))) {
      lines_[1 + std::count(text_.begin(), text_.begin() + word.begin, '\n')].push_back(word);
      vocabulary_.push_back(text_.substr(word.begin, word.end - word.begin));
    }
    std::erase_if(lines_, [](const auto& line) { return line.second.size() < 3; });
  }

  // Gives the text, and the lines where the three mistakes are found when each is alone. That is a later line for a
  // mistake that shows only later, such as a missing `;`, so `on_own_line` leaves these out.
  std::string plant_three(bool on_own_line, Lines& expected) {
    std::map<std::size_t, Mistake, std::greater<>> mistakes;
    std::set<std::size_t> found;
    while (mistakes.size() < 3) {
      const auto& [line, words] = *std::next(lines_.begin(), static_cast<std::ptrdiff_t>(random_() % lines_.size()));
      const Mistake mistake = mistake_at(words[random_() % words.size()]);
      const std::vector<Error> alone = errors_of(parser_, with(text_, mistake), {});
      if (mistakes.contains(line) || alone.empty() || alone.front().kind != ErrorKind::syntax) continue;
      const std::size_t shown = alone.front().span.begin.line;
      if ((!on_own_line || shown == line) && found.insert(shown).second) mistakes.emplace(line, mistake);
    }
    expected.assign(found.begin(), found.end());
    std::string text = text_;
    for (const auto& [line, mistake] : mistakes) text = with(text, mistake);
    return text;
  }

 private:
  static std::string with(std::string text, const Mistake& mistake) {
    return text.replace(mistake.begin, mistake.size, " " + mistake.text + " ");
  }

  Mistake mistake_at(const detail::Word& word) {
    const std::string& other = vocabulary_[random_() % vocabulary_.size()];
    const auto kind = random_() % 3;
    return {word.begin, kind == 0 ? 0 : word.end - word.begin, kind == 1 ? "" : other};
  }

  const Parser& parser_;
  std::string text_;
  std::map<std::size_t, std::vector<detail::Word>> lines_;
  std::vector<std::string> vocabulary_;
  std::mt19937 random_{2011};
};

double share_found_exactly(bool on_own_line) {
  const int runs_for_each = scaled(8, 50, 500);
  const std::vector<std::pair<const Parser*, std::string>> programs{
      {&program(), "imperative/examples/primes.imp"},           {&program(), "imperative/examples/collatz.imp"},
      {&program(), "imperative/examples/recursion.imp"},        {&program(), "imperative/examples/scopes.imp"},
      {&server(), "server_config/examples/sites.conf"},         {&machine(), "state_machine/examples/order.machine"},
      {&machine(), "state_machine/examples/turnstile.machine"}, {&document(), "json/examples/library.json"}};
  double exact = 0;
  for (const auto& [parser, path] : programs) {
    Planter planter(*parser, sample_file(path));
    for (int run = 0; run < runs_for_each; ++run) {
      Lines expected;
      const std::string text = planter.plant_three(on_own_line, expected);
      exact += error_lines(*parser, text) == expected ? 1 : 0;
    }
  }
  const double share = exact / (runs_for_each * static_cast<double>(programs.size()));
  std::cout << 100 * share << "% of the runs report exactly the three lines\n";
  return share;
}

TEST(Recovery, FindsThreePlantedMistakes) { EXPECT_GE(share_found_exactly(true), 0.9); }
TEST(Recovery, FindsThreePlantedMistakesThatMayShowLater) { EXPECT_GE(share_found_exactly(false), 0.9); }

// Each object of the salvaged tree that has text, as `Class:text`, and each reference as `name->Class`.
std::set<std::string> salvaged(const Parser& parser, std::string_view text) {
  detail::Session session(parser, text, {}, {});
  EXPECT_FALSE(session.only());
  const std::optional<detail::Tree> tree = session.salvage();
  std::set<std::string> found;
  if (!tree) return found;
  const auto name = [&](const detail::Value& value) {
    return std::string(parser.language.text(parser.language[value.type].name));
  };
  for (const detail::Value& value : tree->values) {
    const std::string own(text.substr(value.begin, value.end - value.begin));
    if (value.kind == detail::Value::Kind::object) found.insert(name(value) + ":" + own);
    if (value.target != detail::none<detail::ValueId>) found.insert(own + "->" + name((*tree)[value.target]));
  }
  return found;
}

TEST(Salvage, KeepsTheDefinitionAroundAnError) {
  const auto found = salvaged(without_code(program()), "function f(a) { var b = ) ) ) ; return a; } f(1);");
  EXPECT_THAT(found, Contains("Function:function f(a) { var b = ) ) ) ; return a; }"));
  EXPECT_THAT(found, Contains("Variable:b"));
  EXPECT_THAT(found, Contains("a->Variable"));
  EXPECT_THAT(found, Contains("f->Function"));
}

TEST(Salvage, ClosesWhatIsOpenAtTheEnd) {
  const auto found = salvaged(program(), "function f(a) { while (a) { var b = 1; if (b + (");
  EXPECT_THAT(found, Contains("Declaration:var b = 1;"));
  EXPECT_THAT(found, Contains("b->Variable"));
  EXPECT_THAT(salvaged(server(), "site { redirects { a -> b, a -> c"),
              Contains("Site:site { redirects { a -> b, a -> c"));
  EXPECT_THAT(salvaged(machine(), ""), Contains("Machine:"));
}

TEST(Salvage, KeepsATreeWhoseNamesAreWrong) {
  EXPECT_THAT(salvaged(program(), "var a = 1; print a, b;"), Contains("a->Variable"));
  EXPECT_THAT(salvaged(without_code(server()), "site { name a; listen 1; redirects { a -> b, a -> c } }"),
              Contains("Listener:listen 1;"));
}

TEST(Salvage, HasNothingForBytesThatAreNoText) { EXPECT_THAT(salvaged(program(), "\xFF"), IsEmpty()); }

// At the end of the text: the names of the tokens, and `&Class` for each reference.
std::set<std::string> expected_after(const Parser& parser, const std::string& text) {
  const detail::Language& language = parser.language;
  const auto [tokens, references] = expectation_at(parser, text + "???", static_cast<std::uint32_t>(text.size()));
  std::set<std::string> names;
  for (const detail::TokenType type : tokens) names.emplace(language.text(language[type].name));
  for (const detail::ShapeId shape : references) {
    names.insert("&" + std::string(language.text(language[language[shape].target].name)));
  }
  return names;
}

TEST(Expectation, NamesTokensAndReferences) {
  EXPECT_THAT(expected_after(machine(), ""), ElementsAre("\"start\""));
  EXPECT_THAT(expected_after(machine(), "start a; state a { on "), ElementsAre("&Event", "identifier"));
  EXPECT_THAT(expected_after(machine(), "start a; state "), ElementsAre("identifier"));
  EXPECT_THAT(expected_after(program(), "print 1 + "), ::testing::IsSupersetOf({"&Function", "&Variable"}));
}

TEST(Expectation, RecoversFromEarlierErrors) {
  EXPECT_THAT(expected_after(machine(), "start ; ; ; event; state a { on x y; on x -> "),
              ElementsAre("&State", "identifier"));
  EXPECT_THAT(expected_after(machine(), "start a; state a { on x -> y on "), Contains("&Event"));
}

TEST(Expectation, IsEmptyInCommentsAndStrings) {
  EXPECT_THAT(expected_after(program(), "// a "), IsEmpty());
  EXPECT_THAT(expected_after(program(), "print \"a "), IsEmpty());
  EXPECT_THAT(expected_after(program(), "// a\n"), Not(IsEmpty()));
}

}  // namespace
}  // namespace modelcc::testing

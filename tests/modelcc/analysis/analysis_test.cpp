#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "annotations/reader/reader.hpp"
#include "modelcc/analysis/definition.hpp"
#include "modelcc/analysis/warnings.hpp"

namespace modelcc::analysis {
namespace {

using annotations::Diagnostic;
using detail::Class;
using detail::Member;
using detail::raw;
using detail::Shape;
using detail::ShapeKind;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Strings = std::vector<std::string>;

struct Analysis {
  annotations::Model model;
  std::vector<Diagnostic> diagnostics;
  std::vector<Definition> definitions;
};

std::string path_of(const std::string& header) { return MODELS_DIRECTORY "/" + header; }

Analysis analyse_header(const std::string& header) {
  Analysis result;
  annotations::Request request;
  request.headers = {path_of(header)};
  request.annotations_directory = ANNOTATIONS_DIRECTORY;
  result.model = annotations::read_model(request, result.diagnostics).value_or(annotations::Model());
  result.definitions = analyse(result.model, result.diagnostics);
  return result;
}

// The diagnostics are exactly those that the `//!` marks of the header ask for.
void expect_as_marked(const std::string& header, std::vector<Diagnostic> diagnostics) {
  const std::string mark = " //! ";
  std::ifstream file(path_of(header));
  unsigned number = 1;
  for (std::string line; std::getline(file, line); ++number) {
    for (std::size_t at = line.find(mark); at != std::string::npos;) {
      const std::size_t begin = at + mark.size();
      at = line.find(mark, begin);
      const std::string words = line.substr(begin, at - begin);
      const auto found = std::ranges::find_if(diagnostics, [&](const Diagnostic& one) {
        return one.location.line == number && one.message.find(words) != std::string::npos;
      });
      EXPECT_TRUE(found != diagnostics.end()) << header << ':' << number << ": nothing mentions " << words;
      if (found != diagnostics.end()) diagnostics.erase(found);
    }
  }
  for (const Diagnostic& extra : diagnostics) {
    ADD_FAILURE() << header << ':' << extra.location.line << ": unexpected: " << extra.message;
  }
}

TEST(Mistakes, AreAllReportedInOneRunAndEachOnce) {
  const Analysis analysis = analyse_header("mistakes.hpp");
  expect_as_marked("mistakes.hpp", analysis.diagnostics);
  EXPECT_TRUE(analysis.definitions.empty());
}

TEST(Mistakes, AreGoneOnceMended) {
  const Analysis analysis = analyse_header("mended.hpp");
  expect_as_marked("mended.hpp", analysis.diagnostics);
  EXPECT_FALSE(analysis.definitions.empty());
}

TEST(Mistakes, IncludeHavingNoRoot) {
  std::vector<Diagnostic> diagnostics;
  EXPECT_TRUE(analyse({}, diagnostics).empty());
  ASSERT_EQ(diagnostics.size(), 1U);
  EXPECT_THAT(diagnostics.front().message, HasSubstr("[[modelcc::root]]"));
}

TEST(Warnings, AreAsMarked) {
  const Analysis analysis = analyse_header("warnings.hpp");
  ASSERT_TRUE(analysis.diagnostics.empty()) << analysis.diagnostics.front().message;
  expect_as_marked("warnings.hpp", find_warnings(analysis.model, analysis.definitions));
}

// The tables of one root of languages.hpp, by name.
class Tables {
 public:
  explicit Tables(const std::string& root) : definition(find_definition(root)), language(definition.language) {}

  std::string text(detail::Text text) const { return std::string(language.text(text)); }

  const Class& type(const std::string& name) const { return by_name(language.classes, name); }
  const Member& member(const std::string& name) const { return by_name(language.members, name); }
  const Shape& shape(const std::string& member_name) const { return language[member(member_name).shape]; }
  const Shape& child(const Shape& shape, std::size_t index = 0) const {
    return language[shape.children.of(language.shape_lists)[index]];
  }
  const detail::Spelling& spelling(const Shape& leaf, std::size_t index = 0) const {
    return leaf.spellings.of(language.spellings)[index];
  }
  const lamb::TokenRule& rule(lamb::TokenType token) const { return definition.lexicon.tokens[raw(token)]; }
  const lamb::TokenRule& rule(const Shape& leaf) const { return rule(spelling(leaf).token); }

  Strings classes(detail::Range range) const {
    return names(range.of(language.class_lists), [&](auto id) { return language[id].name; });
  }
  Strings delimiters(detail::Range range) const {
    return names(range.of(language.delimiters), [&](auto id) { return language[id].name; });
  }
  Strings tokens(const Shape& leaf) const {
    return names(leaf.spellings.of(language.spellings), [&](const auto& one) { return language[one.token].name; });
  }
  template <class Elements, class Name>
  Strings names(const Elements& elements, Name name) const {
    Strings result;
    for (const auto& element : elements) result.push_back(text(name(element)));
    return result;
  }

  const Definition& definition;
  const detail::LanguageOf<detail::Store>& language;

 private:
  static const Definition& find_definition(const std::string& root) {
    static const Analysis analysis = analyse_header("languages.hpp");
    for (const Definition& one : analysis.definitions) {
      if (one.language.text(one.language[one.language[one.language.root].target].name) == root) return one;
    }
    throw std::runtime_error(analysis.diagnostics.empty() ? "no root " + root : analysis.diagnostics.front().message);
  }

  template <class Record>
  const Record& by_name(const std::vector<Record>& records, const std::string& name) const {
    const auto found = std::ranges::find_if(records, [&](const Record& one) { return text(one.name) == name; });
    if (found == records.end()) throw std::runtime_error("nothing is called " + name);
    return *found;
  }
};

TEST(Classes, AChoiceIsAmongLeavesAndConcreteClasses) {
  const Tables tables("Step");
  const Shape& root = tables.language[tables.language.root];
  EXPECT_TRUE(root.has(Shape::is_choice));
  EXPECT_THAT(tables.classes(root.classes), ElementsAre("Task", "Wait", "Middle", "First", "BelowLast"));
  EXPECT_FALSE(tables.type("Last").has(Class::is_read));
  EXPECT_EQ(tables.language.classes.size(), 7U);
  EXPECT_THAT(tables.classes(tables.type("First").beats), ElementsAre("Middle", "BelowLast"));
}

TEST(Classes, InheritFromTheNearestBase) {
  const Tables tables("Step");
  const Class& wait = tables.type("Wait");
  EXPECT_THAT(tables.delimiters(tables.type("Task").prefix), ElementsAre("\"do\""));
  EXPECT_THAT(tables.delimiters(wait.prefix), IsEmpty());
  EXPECT_THAT(tables.classes(wait.ancestors), ElementsAre("Task", "Step"));
  EXPECT_THAT(tables.names(wait.members.of(tables.language.members), [](const Member& one) { return one.name; }),
              ElementsAre("name", "seconds", "span"));
  EXPECT_THAT(tables.names(wait.groups.of(tables.language.groups),
                           [&](detail::Group group) { return tables.language[group.open].name; }),
              ElementsAre("\"[\"", "\"(\""));
  EXPECT_THAT(tables.names(wait.constraints.of(tables.language.constraints), [](auto one) { return one.message; }),
              ElementsAre("too long", HasSubstr("positive")));
  EXPECT_EQ(wait.setups.count, 1U);
  EXPECT_EQ(wait.binding.priority, 2);
  EXPECT_EQ(wait.binding.associativity, detail::Associativity::left);
  EXPECT_EQ(wait.composition, detail::Composition::explicit_);
  EXPECT_EQ(wait.scope, detail::Scope::local);
  EXPECT_EQ(wait.probability.value(), 1);
  EXPECT_EQ(tables.type("Task").probability.value(), 0.5);
}

TEST(Tokens, AreSharedUnlessPrecedenceTellsThemApart) {
  const Tables tables("Words");
  EXPECT_EQ(tables.language.tokens.size(), 3U);
  EXPECT_EQ(tables.type("Noun").token, tables.spelling(tables.shape("text")).token);
  EXPECT_THAT(tables.tokens(tables.shape("text")), ElementsAre("Noun or Verb"));
  EXPECT_THAT(tables.rule(tables.type("Function").token).precedes, ElementsAre(tables.type("Plain").token));
}

TEST(Tokens, FollowTheRoot) {
  const Tables tables("Query");
  const Member& name = tables.member("name");
  EXPECT_THAT(tables.delimiters(name.suffix), ElementsAre("\"É\"", "end of line"));
  EXPECT_THAT(tables.tokens(tables.shape("level")), ElementsAre("\"low\"", "\"hi\""));
  EXPECT_EQ(tables.text(tables.spelling(tables.shape("level"), 1).value), "high");
  EXPECT_EQ(tables.spelling(tables.shape("level"), 1).binding.priority, -1);
  EXPECT_TRUE(tables.rule(tables.shape("level")).ignore_case);
  EXPECT_FALSE(tables.rule(tables.shape("level")).excludes_keywords);
  EXPECT_TRUE(tables.rule(tables.shape("name")).excludes_keywords);
  EXPECT_EQ(tables.rule(tables.shape("name")).text, "[a-z-]+");
  EXPECT_THAT(tables.definition.lexicon.skips, ElementsAre("//.*"));
  EXPECT_EQ(tables.language.skip_matchers.size(), 1U);
}

TEST(Shapes, AreSharedWhereTypeAndSyntaxAgree) {
  const Tables tables("Leaves");
  EXPECT_EQ(tables.member("first").shape, tables.member("second").shape);
  EXPECT_NE(tables.member("first").shape, tables.member("other").shape);
  EXPECT_NE(&tables.shape("first"), &tables.child(tables.shape("address")));
  EXPECT_EQ(tables.language[tables.spelling(tables.shape("first")).token].checked, tables.member("first").shape);
}

TEST(Shapes, OfLeavesSayHowTheirTextIsConverted) {
  const Tables tables("Leaves");
  EXPECT_EQ(tables.rule(tables.shape("first")).text, "[+-]?[0-9]+");
  EXPECT_THAT(tables.rule(tables.shape("real")).text, testing::StartsWith("([0-9]+"));
  EXPECT_TRUE(tables.rule(tables.shape("real")).no_point_after_digit);
  EXPECT_TRUE(tables.child(tables.shape("address")).has(Shape::knows_radix));
  EXPECT_THAT(tables.tokens(tables.shape("level")), ElementsAre("level"));
  EXPECT_TRUE(tables.rule(tables.shape("level")).checked);
  EXPECT_THAT(tables.tokens(tables.child(tables.shape("level"))), ElementsAre("\"low\"", "\"HI\""));
  EXPECT_EQ(tables.shape("length").kind, ShapeKind::converted);
  EXPECT_TRUE(tables.shape("length").has(Shape::has_writer));
  EXPECT_EQ(tables.child(tables.shape("length")).kind, ShapeKind::integer);
  EXPECT_EQ(tables.shape("flag").kind, ShapeKind::flag);
  EXPECT_TRUE(tables.member("flag").has(Member::optional));
  EXPECT_THAT(tables.tokens(tables.shape("text")), ElementsAre("string"));
  EXPECT_FALSE(tables.rule(tables.shape("text")).checked);
}

TEST(Shapes, OfListsTakeTheirAttributesAtTheOutermostList) {
  const Tables tables("Lists");
  EXPECT_THAT(tables.delimiters(tables.shape("steps").delimiters), ElementsAre("\";\""));
  EXPECT_THAT(tables.delimiters(tables.shape("bare").delimiters), IsEmpty());
  const Shape& rows = tables.child(tables.shape("rows"));
  EXPECT_TRUE(rows.has(Shape::trailing_separator));
  EXPECT_EQ(std::pair(rows.minimum, rows.maximum), std::pair(1U, 4U));
  EXPECT_EQ(std::pair(tables.child(rows).minimum, tables.child(rows).maximum), std::pair(3U, 3U));
  EXPECT_THAT(tables.delimiters(tables.child(rows).delimiters), IsEmpty());
  const Shape& entry = tables.child(tables.shape("table"));
  EXPECT_THAT(tables.delimiters(entry.delimiters), ElementsAre("\"=\""));
  EXPECT_THAT(tables.tokens(tables.child(entry, 0)), ElementsAre("identifier", "string"));
  EXPECT_THAT(tables.tokens(tables.child(entry, 1)), ElementsAre("identifier"));
}

TEST(Members, HaveTheirReferencesAndPositions) {
  const Tables tables("Lists");
  EXPECT_TRUE(tables.shape("node").has(Shape::earlier));
  EXPECT_THAT(tables.classes(tables.shape("node").classes), ElementsAre("Leaf"));
  ASSERT_EQ(tables.type("Node").members.count, 1U);
  EXPECT_TRUE(tables.type("Node").members.of(tables.language.members).front().has(Member::id));
  using detail::Position;
  EXPECT_THAT(tables.member("leaf").positions.of(tables.language.positions).front(),
              testing::FieldsAre(Position::Place::before_last, 0U, Position::Separator::replace));
  EXPECT_EQ(tables.member("leaf").positions.of(tables.language.positions).back().other, 3U);
}

TEST(Members, KnowTheirJsonWhenAbsent) {
  const Tables tables("Defaults");
  EXPECT_THAT(tables.names(tables.type("Defaults").members.of(tables.language.members),
                           [](const Member& one) { return one.absent_json; }),
              ElementsAre("2.5", "", R"({"$type":"Point","x":3,"level":"low","mark":["\u0000"]})", R"("")", "[]"));
}

}  // namespace
}  // namespace modelcc::analysis

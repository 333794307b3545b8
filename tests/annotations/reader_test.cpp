// Runs of Clang take a while, so each test reads one header that holds many cases.
#include "annotations/reader/reader.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>

#include "annotations/reader/diagnostic.hpp"

namespace modelcc::annotations {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using Kind = Type::Kind;

class Reader : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(folder / name, std::ios::binary) << text;
    return (folder / name).string();
  }

  bool read(const std::string& header) {
    request.headers.insert(request.headers.begin(), header);
    request.annotations_directory = ANNOTATIONS_DIRECTORY;
    std::optional<Model> result = read_model(request, diagnostics);
    model = result.value_or(Model{});
    return result.has_value();
  }

  const Class& find(const std::string& name) const {
    for (const Class& each : model.classes) {
      if (each.name == name) return each;
    }
    throw std::out_of_range("no class " + name);
  }

  const Member& member(const std::string& owner, const std::string& name) const {
    for (const Member& each : find(owner).members) {
      if (each.name == name) return each;
    }
    throw std::out_of_range("no member " + name);
  }

  const Type& type(const std::string& name) const { return model[member("Types", name).type]; }

  std::vector<std::string> class_names() const {
    std::vector<std::string> names(model.classes.size());
    std::ranges::transform(model.classes, names.begin(), &Class::name);
    return names;
  }

  std::string show(const Attributes& attributes) const {
    std::ostringstream text;
    for (const Attribute& attribute : attributes) {
      text << (text.tellp() == 0 ? "" : "; ") << attribute.name;
      for (const Argument& each : attribute.arguments) {
        using enum Argument::Kind;
        if (each.kind == string) text << " '" << each.text << "'";
        if (each.kind == regex) text << " /" << each.text << "/";
        if (each.kind == number) text << ' ' << each.number;
        if (each.kind == word) text << ' ' << each.text;
        if (each.kind == function) text << " &" << each.text;
        if (each.kind == class_) text << ' ' << model[each.target].name;
      }
    }
    return text.str();
  }

  std::string rendered() const {
    std::string text;
    for (const Diagnostic& each : diagnostics) text += render(each);
    return text;
  }

  // The file marks each line that must have an error with `//!` and a part of the message.
  void expect_marked_errors(const std::string& path) const {
    std::ifstream file(path);
    std::size_t marks = 0;
    unsigned number = 1;
    for (std::string line; std::getline(file, line); ++number) {
      std::string messages;
      for (const Diagnostic& each : diagnostics) {
        if (each.location.file == path && each.location.line == number) messages += each.message;
      }
      if (const std::size_t mark = line.find("//! "); mark != std::string::npos) {
        EXPECT_THAT(messages, HasSubstr(line.substr(mark + 4))) << line;
        ++marks;
      }
    }
    EXPECT_EQ(diagnostics.size(), marks) << rendered();
  }

  void expect_classes() const;
  void expect_attributes() const;
  void expect_types() const;
  void expect_traits() const;
  void expect_defaults() const;

  std::filesystem::path folder = std::filesystem::path(testing::TempDir()) / ("modèle " + std::to_string(getpid()));
  Request request;
  std::vector<Diagnostic> diagnostics;
  Model model;
};

void Reader::expect_classes() const {
  EXPECT_THAT(class_names(),
              ElementsAre("Node", "Leaf", "Many<int, 2>", "Early", "Later", "Color", "Guarded", "Inner", "Hidden",
                          "Mixin", "Declared", "Promised", "Box<Box<std::string>>", "Box<std::string>", "Copied",
                          "Closed", "Types", "unnamed", "Constructed", "Defaults", "Extension"));
  EXPECT_EQ(find("Many<int, 2>").qualified_name, "lang::Many<int, 2>");
  EXPECT_EQ(find("Inner").cpp_name, "::lang::v1::Guarded::Inner");
  EXPECT_EQ(find("Hidden").cpp_name, "::lang::Hidden");
  EXPECT_EQ(find("unnamed").cpp_name, "decltype(::Types::unnamed)");
  EXPECT_EQ(find("Mixin").cpp_name, "::std::type_identity_t<struct ::Mixin>");
  EXPECT_EQ(find("Node").comment, "The base of all.\nTwo lines.");
  EXPECT_EQ(find("Later").comment, "A block.");
  EXPECT_EQ(find("Early").comment, "");
  EXPECT_THAT(model.files, Contains(EndsWith("/extension.hpp")));
}

void Reader::expect_attributes() const {
  using namespace std::string_literals;
  const std::string delimited = "prefix 'let'; suffix /;+/ line_end 'a\0b'"s;
  const std::vector<std::pair<Attributes, std::string>> cases = {
      {find("Node").attributes,
       "root; group '(' ')'; group '[' ']'; skip '#.*' &::lang::v1::Node::comment; identifier '[a-z]+'"},
      {find("Early").attributes,
       "priority -3; associativity none; composition explicit; probability 0.25; precedes Later Many<int, 2>; "
       "precedes Many<int, 2>"},
      {find("Many<int, 2>").attributes, "priority 3; suffix ';'"},
      {find("Many<int, 2>").methods.at(0).attributes, "constraint"},
      {member("Many<int, 2>", "items").attributes, "multiplicity 2 4; separator ','"},
      {model[model[member("Many<int, 2>", "sign").type].enum_index].enumerators.at(0).attributes, "literal '+'"},
      {member("Early", "first").attributes, delimited},
      {member("Early", "second").attributes, delimited},
      {member("Early", "third").attributes, "position within items extra; position before first"},
      {member("Guarded", "colors").attributes, "converter &::lang::v1::read &::lang::v1::write"},
      {member("Guarded", "big").attributes, "converter &::lang::v1::read_any<long>; matcher &::lang::v1::word"},
      {find("Guarded").methods.at(1).attributes, "probability"},
  };
  for (const auto& [attributes, expected] : cases) EXPECT_EQ(show(attributes), expected);
}

void Reader::expect_types() const {
  const std::map<std::string, Kind> kinds = {
      {"tiny", Kind::integer}, {"point", Kind::code_point}, {"foreign", Kind::other},        {"boxes", Kind::vector},
      {"falling", Kind::set},  {"custom", Kind::other},     {"either", Kind::other},         {"plain", Kind::other},
      {"view", Kind::other},   {"unread", Kind::other},     {"declared", Kind::raw_pointer}, {"span", Kind::span}};
  for (const auto& [name, kind] : kinds) EXPECT_EQ(type(name).kind, kind) << name;
  EXPECT_TRUE(type("tiny").is_signed && type("tiny").bits == 8);
  EXPECT_TRUE(type("wide").is_const && !type("wide").is_signed && type("wide").bits == 64);
  EXPECT_TRUE(type("falling").descending);
  EXPECT_EQ(type("boxes").spelling, "std::vector<std::shared_ptr<Box<Box<std::string>>>>");
  EXPECT_TRUE(member("Types", "bits").is_bit_field);
  EXPECT_EQ(model[model[member("Defaults", "level").type].enum_index].enumerators.at(1).value, 200);
}

void Reader::expect_traits() const {
  EXPECT_TRUE(find("Node").is_abstract && find("Node").bases.empty());
  EXPECT_TRUE(find("Later").has_virtual_destructor && !find("Color").has_virtual_destructor);
  EXPECT_TRUE(find("Guarded").is_constructible && !find("Guarded").is_public_constructible);
  EXPECT_TRUE(member("Guarded", "inner").accessible && !member("Closed", "secret").accessible);
  EXPECT_FALSE(find("Closed").is_constructible);
  EXPECT_FALSE(find("Declared").is_complete);
  EXPECT_TRUE(find("Defaults").is_movable && !find("Types").is_movable && !find("Copied").is_movable);
}

void Reader::expect_defaults() const {
  std::vector<std::string> values;
  for (const Member& each : find("Constructed").members) values.push_back(each.initial_json.value_or("?"));
  EXPECT_THAT(values, ElementsAre("80", R"("b")", "?", "2", R"({"$type":"Color","red":255})", "[2,3]"));
  values.clear();
  for (const Member& each : find("Defaults").members) values.push_back(each.initial_json.value_or("?"));
  EXPECT_THAT(values, testing::ElementsAreArray<std::string>({"0.1",
                                                              "0.1",
                                                              "3",
                                                              "-4",
                                                              "0",
                                                              "true",
                                                              R"("\n")",
                                                              R"("high")",
                                                              R"("a\"b")",
                                                              R"("x")",
                                                              R"(",")",
                                                              R"x(")")x",
                                                              R"("")",
                                                              "null",
                                                              "2",
                                                              R"("m")",
                                                              "null",
                                                              "[]",
                                                              R"(["a","b"])",
                                                              "[[1],[2,3]]",
                                                              "[1,2,0]",
                                                              "[0,0]",
                                                              R"([["a",1],["b",2]])",
                                                              R"("v")",
                                                              R"({"$type":"Color","red":7})",
                                                              "?",
                                                              "?"}));
  EXPECT_EQ(member("Types", "wide").initial_json, "18446744073709551615");
  EXPECT_EQ(member("Types", "point").initial_json, R"("é")");
  EXPECT_EQ(member("Types", "falling").initial_json, "[3,2,1]");
  EXPECT_EQ(member("Types", "declared").initial_json, "null");
  EXPECT_EQ(member("Many<int, 2>", "least").initial_json, "2");
}

TEST_F(Reader, ReadsEveryFeature) {
  request.headers = {MODELS_DIRECTORY "/extension.hpp"};
  ASSERT_TRUE(read(MODELS_DIRECTORY "/features.hpp")) << rendered();
  EXPECT_EQ(rendered(), "");
  expect_classes();
  expect_attributes();
  expect_types();
  expect_traits();
  expect_defaults();
}

TEST_F(Reader, ReportsEveryMistakeInOneRun) {
  ASSERT_TRUE(read(MODELS_DIRECTORY "/mistakes.hpp")) << rendered();
  expect_marked_errors(MODELS_DIRECTORY "/mistakes.hpp");
  EXPECT_EQ(show(member("Root", "kept").attributes), "optional");
}

TEST_F(Reader, ReadsByteOrderMarkAndCarriageReturns) {
  const std::string header = write("a.hpp",
                                   "\xEF\xBB\xBFstruct [[modelcc::rot]] A {};\r\n// Text.\r\n"
                                   "struct [[using modelcc: root,\r\n prefix(R\"(a\r\nb)\")]] B {};");
  ASSERT_TRUE(read(header));
  EXPECT_EQ(rendered(), header +
                            ":1:19: error: unknown attribute 'rot'; did you mean 'root'?\n"
                            "struct [[modelcc::rot]] A {};\n"
                            "                  ^\n");
  EXPECT_EQ(show(find("B").attributes), "root; prefix 'a\nb'");
  EXPECT_EQ(find("B").comment, "Text.");
}

TEST_F(Reader, WarnsOfDefinitionsThatWouldNotLink) {
  ASSERT_TRUE(read(write("a.hpp", R"(
    struct [[modelcc::root]] A { int f(); int g() { return 1; } A(); static int n; static constexpr int m = 1; };
    int A::f() { return 1; }
    A::A() = default;
    int A::n;
    namespace space { int count = 0; }
    const int limit = 1; inline int shared; extern int declared; static int own() { return 1; }
    template <class T> T same(T value) { return value; }
    constexpr int twice(int n) { return 2 * n; })")));
  std::vector<unsigned> lines;
  for (const Diagnostic& each : diagnostics) lines.push_back(each.location.line);
  EXPECT_THAT(lines, ElementsAre(3, 4, 5, 6));
  EXPECT_THAT(rendered(), testing::HasSubstr("warning: 'A::f' would be defined twice"));
}

TEST_F(Reader, GivesNoModelForAMissingHeader) {
  EXPECT_FALSE(read("absent.hpp"));
  EXPECT_EQ(rendered(), "absent.hpp: error: cannot read this header: No such file or directory\n");
}

TEST_F(Reader, GivesNoModelForInvalidCpp) {
  EXPECT_FALSE(read(write("a.hpp", "struct A {\n  Unknown x;\n};\nstruct [[modelcc::prefix(")));
  EXPECT_THAT(rendered(), HasSubstr("a.hpp:2:3: error: unknown type name 'Unknown'"));
}

TEST_F(Reader, GivesNoModelForAnUnknownTarget) {
  request.compiler_flags = {"--target=nowhere"};
  EXPECT_FALSE(read(write("a.hpp", "")));
  EXPECT_THAT(rendered(), HasSubstr("unknown target"));
}

TEST_F(Reader, StopsAtEndlessTemplates) {
  EXPECT_FALSE(read(write("a.hpp",
                          "template <class A, class B> struct T { T<T, T>* left; T<T, A>* right; };\n"
                          "struct [[modelcc::root]] R { T<int, int>* t; };")));
  EXPECT_THAT(rendered(), HasSubstr("ever more instances of 'T'"));
}

TEST_F(Reader, ReportsAnInstanceThatDoesNotCompile) {
  EXPECT_FALSE(read(write("a.hpp",
                          "template <class A> struct T { typename A::type x; };\n"
                          "struct [[modelcc::root]] R { T<int>* t; };")));
  EXPECT_THAT(rendered(), HasSubstr("'T<int>' cannot be instantiated"));
}

TEST_F(Reader, TakesFlagsFromCompileCommands) {
  write("name.hpp", "#define NAME Found\n");
  write("compile_commands.json", R"([{"file": "a.cpp", "directory": ")" + folder.string() +
                                     R"(", "command": "g++ -I. -DONE=1 -std=c++17 -fconcepts-diagnostics-depth=2 )"
                                     R"(-include cmake_pch.hxx -c a.cpp"}])");
  request.build_directory = folder.string();
  request.compiler_flags = {"-D", "TWO=2", "-fgcc-only"};
  ASSERT_TRUE(read(write("a.hpp", "#include <name.hpp>\nstruct [[using modelcc: root, priority(ONE + TWO)]] NAME {};")))
      << rendered();
  EXPECT_EQ(show(find("Found").attributes), "root; priority 3");
}

constexpr const char* mapped_header = R"(
namespace calc {
enum Op { add [[modelcc::literal("+")]] };
struct Cache {};
template <class T> struct Range { T low; };
struct Expr { int line; };
struct Let : Expr {
  [[using modelcc: prefix("="), suffix(";"), optional]] int value;
  Op op;
  Cache cache;
  Range<int> whole;
  Range<float> real;
  bool is_fine(int) const;
  bool is_fine() const;
};
using Statement = Let;
})";

TEST_F(Reader, AppliesAMapping) {
  request.mapping = write("words.mapping", R"(
calc::Expr: root,  // goes on
            ignore_case
calc::Op::add: literal("plus")
::calc::Statement::value: prefix("be"), !suffix
calc::Let: precedes(Range<int>)
calc::Let::cache: ignore
calc::Let::is_fine: constraint("no")
calc::Range<int>::low: prefix("whole")
calc::Range::low: prefix("from"), optional
)");
  ASSERT_TRUE(read(write("calc.hpp", mapped_header)));
  EXPECT_EQ(rendered(), "");
  EXPECT_THAT(class_names(), ElementsAre("Range<int>", "Range<float>", "Expr", "Let"));
  EXPECT_EQ(show(find("Expr").attributes), "root; ignore_case");
  EXPECT_EQ(show(find("Let").attributes), "precedes Range<int>");
  EXPECT_EQ(show(find("Let").methods.at(0).attributes), "constraint 'no'");
  EXPECT_EQ(show(member("Let", "value").attributes), "optional; prefix 'be'");
  EXPECT_EQ(show(member("Range<int>", "low").attributes), "optional; prefix 'whole'");
  EXPECT_EQ(show(member("Range<float>", "low").attributes), "prefix 'from'; optional");
  EXPECT_EQ(show(model.enums.at(0).enumerators.at(0).attributes), "literal 'plus'");
  EXPECT_THAT(model.files, Contains(EndsWith("words.mapping")));
}

TEST_F(Reader, LocatesMistakesInTheMapping) {
  const std::string mapping = write("bad.mapping", R"(
calc::Exrp: root                    //! 'calc' has no 'Exrp'; did you mean 'Expr'?
Expr: root                          //! write the name with its namespaces
calc::Let::valeu: optional          //! did you mean 'value'?
calc::Let::line: optional           //! is inherited; write 'calc::Expr::line'
calc::Let::value::more: optional    //! has no members
calc::: root                        //! expected a name
calc::Range<Nothing>: root          //! names no class
calc: root                          //! cannot stand on a namespace
calc::Let: !prefx                   //! did you mean 'prefix'?
calc::Let: !prefix                  //! has no 'prefix' of its own
calc::Let: root, root               //! is repeated
calc::Let: priority(})              //! expected a whole number
calc::Let: prefix("\x")             //! expected "text"
calc::Let root                      //! expected ':'
)");
  request.mapping = mapping;
  ASSERT_TRUE(read(write("calc.hpp", mapped_header)));
  expect_marked_errors(mapping);
}

}  // namespace
}  // namespace modelcc::annotations

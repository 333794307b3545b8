#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>
#include <sstream>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/reader.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "modelcc/workbench/check/check.hpp"
#include "modelcc/workbench/grammar/grammar.hpp"
#include "modelcc/workbench/graph/graph.hpp"

namespace modelcc::workbench {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::UnorderedElementsAre;
using Strings = std::vector<std::string>;

constexpr std::uint64_t little_work = 30'000;

// The languages of one header.
class Header {
 public:
  explicit Header(const std::string& path) {
    annotations::Request request;
    request.headers = {path};
    request.compiler_flags = {"-I" TOP_DIRECTORY "/samples"};
    request.annotations_directory = TOP_DIRECTORY "/annotations/include";
    model_ = annotations::read_model(request, diagnostics_).value_or(annotations::Model());
    definitions_ = analysis::analyse(model_, diagnostics_);
    for (const annotations::Diagnostic& diagnostic : diagnostics_) ADD_FAILURE() << render(diagnostic);
  }

  Subject operator[](const std::string& root) {
    for (const analysis::Definition& definition : definitions_) {
      const auto& language = definition.language;
      if (language.text(language[language[language.root].target].qualified_name) != root) continue;
      if (!compiled_.contains(root)) compiled_.emplace(root, derive::compile(model_, definition, diagnostics_).value());
      return {model_, definition, compiled_.at(root)};
    }
    throw std::invalid_argument("no root " + root);
  }

 private:
  annotations::Model model_;
  std::vector<annotations::Diagnostic> diagnostics_;
  std::vector<analysis::Definition> definitions_;
  std::map<std::string, derive::Compiled> compiled_;
};

Header header_of(const std::string& text) {
  const std::string path = testing::TempDir() + "workbench_" + std::to_string(getpid()) + ".hpp";
  std::ofstream(path) << text;
  Header header(path);
  std::filesystem::remove(path);
  return header;
}

Subject root(const std::string& name) {
  static Header header(TOP_DIRECTORY "/tests/modelcc/workbench/models/languages.hpp");
  return header[name];
}

Subject language(const std::string& name) { return root(name + "::Top"); }

// Check

Strings examples(const Subject& subject, std::uint64_t work = little_work) {
  Strings texts;
  for (const Ambiguity& ambiguity : check_language(subject, work).ambiguities) texts.push_back(ambiguity.text);
  return texts;
}

std::string report(const Subject& subject) {
  const Checkup checkup = check_language(subject, little_work);
  std::string text;
  for (const annotations::Diagnostic& diagnostic : diagnostics_of(subject, checkup)) text += render(diagnostic);
  return text + summary_of(subject, checkup);
}

TEST(Check, GivesAShortestExample) {
  EXPECT_THAT(examples(language("dangling")), ElementsAre("if 1 if 2 go else go"));
  EXPECT_THAT(examples(language("operators")), ElementsAre("1 + 2 + 3"));
  EXPECT_THAT(examples(language("lines")), ElementsAre(testing::AnyOf("1 + 2 + 3\n4\n", "1\n2 + 3 + 4\n")));
}

TEST(Check, WarnsAtTheClassWithBothReadingsAndTheCure) {
  EXPECT_THAT(report(language("dangling")),
              AllOf(HasSubstr(R"(warning: "if 1 if 2 go else go" is ambiguous)"), HasSubstr("composition(eager)"),
                    HasSubstr("]] If : Top"), HasSubstr("dangling::Top: 1 ambiguity found")));
  EXPECT_THAT(report(language("operators")), HasSubstr("associativity(left)"));
}

TEST(Check, FindsLexicalAmbiguity) {
  EXPECT_THAT(examples(language("signs")), ElementsAre("1 -1"));
  EXPECT_THAT(examples(language("keyword")), ElementsAre("nil"));
  EXPECT_THAT(examples(language("straddle")), ElementsAre("abc"));
}

TEST(Check, MakesWholeTextsOfItsExamples) {
  EXPECT_THAT(examples(language("any_order")), ElementsAre("{ sum 1 + 2 + 3 , name a , size 4 , tags 5 6 }"));
  EXPECT_THAT(examples(language("distant")), ElementsAre("x 1 2 3 4 5 6 7 8 9 1 2 3"));
  EXPECT_THAT(examples(language("names")), ElementsAre("let a ; a + a + a"));
}

TEST(Check, SaysWhatUserCodeMightChange) {
  EXPECT_THAT(report(language("checked")), HasSubstr("the constraint `Even::is_even` might decide"));
  EXPECT_THAT(examples(language("matched")), ElementsAre("‹Word› + ‹Word› + ‹Word›"));
  EXPECT_THAT(report(language("operators")), Not(HasSubstr("might decide")));
}

TEST(Check, SaysWhereAModelLeavesTheFastPath) {
  for (const Subject& clean : {language("eager"), language("bound"), root("json::Value")}) {
    EXPECT_THAT(report(clean),
                testing::EndsWith(": no ambiguity found; the grammar has no conflict, and stays on the fast path"));
  }
  EXPECT_THAT(report(language("two_ahead")),
              AllOf(HasSubstr(R"(before "," the parser may end A, or end B; looking a few tokens ahead)"),
                    HasSubstr("no ambiguity found; every conflict was followed to its end")));
  EXPECT_THAT(report(language("preferred")),
              AllOf(HasSubstr(R"(integer overlaps number, as in "1")"), HasSubstr("a rule of the model chooses"),
                    HasSubstr("no ambiguity found")));
}

TEST(Check, StopsAtItsBound) {
  const Subject endless = language("undecided_for_long");
  EXPECT_THAT(report(endless), AllOf(HasSubstr("follow both"), HasSubstr("no ambiguity found within the bound")));
  EXPECT_THAT(check_language(endless, 5'000).work, AllOf(testing::Ge(5'000U), testing::Lt(6'000U)));
  EXPECT_FALSE(check_language(language("dangling"), 1).is_complete);
}

TEST(Check, FindsWhatIsBuriedInLuaAndNothingElse) {
  EXPECT_THAT(examples(root("lua::Chunk"), default_check_work), IsEmpty());
  Header extended = header_of(R"(
    #include "lua/lua.hpp"
    struct [[modelcc::prefix("when")]] When : lua::Statement {
      std::unique_ptr<lua::Expression> condition;
      [[modelcc::prefix("then")]] std::unique_ptr<lua::Statement> first;
      [[using modelcc: optional, prefix("otherwise")]] std::unique_ptr<lua::Statement> second;
    };
    struct [[using modelcc: infix("@"), priority(13)]] Apply : lua::Expression {
      std::unique_ptr<lua::Expression> left;
      std::unique_ptr<lua::Expression> right;
    };)");
  EXPECT_THAT(examples(extended["lua::Chunk"], default_check_work),
              ElementsAre(testing::EndsWith("1 @ 2 @ 3"), "when 1 then when 2 then ; otherwise ;"));
}

// Two choices over the words `a`, `b` and `c`.
std::string random_model(std::mt19937& random, const std::string& name) {
  const auto pick = [&](const Strings& options) { return options[random() % options.size()]; };
  const auto delimiter = [&](const std::string& kind) { return kind + "(\"" + pick({"a", "b", "c"}) + "\")"; };
  std::string text = "namespace " + name + R"( {
    struct [[modelcc::root]] Top { virtual ~Top() = default; };
    struct Other { virtual ~Other() = default; };
    struct [[modelcc::literal("a")]] A : Top {};
    struct [[modelcc::literal("b")]] B : Other {};)";
  for (std::size_t type = 0, types = 1 + (random() % 3); type < types; ++type) {
    text += "\nstruct [[using modelcc: " + delimiter(pick({"prefix", "prefix", "suffix", "infix"}));
    text += pick({"", "", ", composition(eager)", ", associativity(left)", ", free_order"});
    text += "]] C" + std::to_string(type) + (type == 0 ? " : Top {" : pick({" : Top {", " : Other {"}));
    for (std::size_t member = 0, members = 1 + (random() % 2); member < members; ++member) {
      const std::string pointer = "std::unique_ptr<" + pick({"Top", "Other"}) + ">";
      text += " [[using modelcc: " + (random() % 2 == 0 ? delimiter(pick({"prefix", "suffix"})) : "prefix()");
      text += pick({"]] " + pointer, "]] " + pointer, ", optional]] " + pointer, "]] std::vector<" + pointer + ">"});
      text += " m" + std::to_string(member) + ";";
    }
    text += " };";
  }
  return text + "\n}\n";
}

// The chart goes first, because a session would take the time to word an error for most texts.
bool is_ambiguous(const Subject& subject, const std::string& text) {
  const detail::Parser parser = subject.compiled.parser();
  fence::detail::Job job(parser.grammar, parser.lexicon, text, nullptr, false, {UINT32_MAX, UINT32_MAX, UINT16_MAX});
  fence::detail::Chart chart(job);
  chart.begin();
  chart.run();
  return chart.root() != none<fence::detail::NodeId> && chart.forest().is_ambiguous() &&
         detail::Session(parser, text, {}, {}).count() > 1;
}

// MODELCC_WORKBENCH_MODELS asks for more models, and longer texts.
TEST(Check, AgreesWithTryingEveryShortText) {
  const char* const wanted = std::getenv("MODELCC_WORKBENCH_MODELS");
  const std::size_t count = wanted != nullptr ? std::stoul(wanted) : 24;
  const std::size_t most_words = wanted != nullptr ? 5 : 4;
  std::mt19937 random(6);
  Strings models;
  std::string all = "#include <memory>\n#include <modelcc/annotations.hpp>\n#include <vector>\n";
  while (models.size() < count) all += models.emplace_back(random_model(random, "m" + std::to_string(models.size())));
  Header header = header_of(all);
  Strings texts{""};
  for (std::size_t i = 0; texts[i].size() < 2 * most_words; ++i) {
    for (const char* word : {"a ", "b ", "c "}) texts.push_back(texts[i] + word);
  }
  std::size_t ambiguous = 0;
  for (std::size_t i = 0; i < count; ++i) {
    SCOPED_TRACE(models[i]);
    const Subject subject = header["m" + std::to_string(i) + "::Top"];
    const Strings found = examples(subject, wanted != nullptr ? little_work : 5'000);
    for (const std::string& text : found) EXPECT_TRUE(is_ambiguous(subject, text)) << text;
    // Under free order the search only guesses at lengths, so there it need only be right in what it finds.
    const bool is_exact = models[i].find("free_order") == std::string::npos;
    const std::size_t bound = !is_exact ? 0 : found.empty() ? SIZE_MAX : found.front().size();
    for (std::size_t k = 0; k < texts.size() && texts[k].size() < bound; ++k) {
      if (!is_ambiguous(subject, texts[k])) continue;
      ADD_FAILURE() << "missed: " << texts[k] << "; found " << testing::PrintToString(found);
      break;
    }
    ambiguous += found.empty() ? 0 : 1;
  }
  EXPECT_THAT(ambiguous, AllOf(testing::Gt(count / 5), testing::Lt(count - (count / 5))));
}

// Grammar

Grammar grammar(const Subject& subject) { return grammar_of(subject.model, subject.definition); }

std::string dot_of(const Drawing& drawing) {
  std::ostringstream out;
  write_dot(drawing, out);
  return out.str();
}

TEST(Grammar, ShowsClassesEnumsAndConstraints) {
  EXPECT_EQ(ebnf_of(grammar(language("bound"))), R"ebnf(// bound::Top
// Skipped between tokens: white space

// Arithmetic.
Top ::= Number | Binary | "(" Top ")"

Number ::= value:unsigned_integer

Binary ::= left:Top op:Op right:Top
    [associativity(left)]

Op ::= "+" | "*" | "/"
    ["*" "/": priority(1)]
    ["+": priority(2)]

unsigned_integer ::= /[0-9]+/
)ebnf");
}

TEST(Grammar, ShowsListsOrderAndReferences) {
  std::string rules;
  for (const char* name : {"shapes", "names"}) {
    for (const GrammarRule& rule : grammar(language(name)).rules) rules += ebnf_of(rule, 1000) + '\n';
  }
  for (
      const char* expected : {
          R"(Top ::= "[" sparse:(Sparse (";" Sparse)* ";"?)? "]" point:number{3} table:)",
          R"({3} table:(unsigned_integer "=" /a\/b/){1,4} rest:(Moved / any_order::Top))",
          R"(Sparse ::= (from:character ":")? step:unsigned_integer (":" to:("true" | "false"))?)",
          R"(Moved ::= "!" head:unsigned_integer items:(last:"and"? (unsigned_integer (("," | last:"and") unsigned_integer)*)?))",
          R"(any_order::Top ::= "{" ("name" name:(identifier | string) & "size" size:unsigned_integer & )",
          "Use ::= variable:Variable_id\nVariable_id ::= name:identifier\n",
      }) {
    EXPECT_THAT(rules, HasSubstr(expected));
  }
  EXPECT_THAT(ebnf_of(grammar(language("shapes"))),
              AllOf(HasSubstr("white space, /#.*/"), HasSubstr("any letter case"), HasSubstr("[table: no key twice]"),
                    HasSubstr(R"([free_order, infix(",")])"), HasSubstr("[head: position(before, items), once]")));
}

Strings values_after(const std::string& text, const std::string& opening) {
  Strings values;
  for (std::size_t at = 0; (at = text.find(opening, at)) != std::string::npos;) {
    at += opening.size();
    values.push_back(text.substr(at, text.find('"', at) - at));
  }
  return values;
}

TEST(Grammar, PageLinksOnlyToItsOwnRules) {
  const Grammar lua = grammar(root("lua::Chunk"));
  const std::string page = html_of(lua);
  const Strings ids = values_after(page, " id=\"");
  EXPECT_EQ(std::set(ids.begin(), ids.end()).size(), lua.rules.size());
  EXPECT_EQ(values_after(page, "<svg width=\"").size(), lua.rules.size());
  for (const std::string& link : values_after(page, "<a href=\"")) EXPECT_THAT(ids, testing::Contains(link.substr(1)));
  EXPECT_THAT(page, AllOf(HasSubstr(R"(<a href="#Block"><rect)"), Not(HasSubstr("src=")), Not(HasSubstr("url("))));
}

// Graphs

Picture picture(const Subject& subject, const std::string& text, Stage stage, std::uint64_t rank = 0) {
  return draw_stage(subject.compiled.parser(), text, {}, stage, rank);
}

std::string label_of(const Drawing::Node& node) {
  std::string label;
  for (const std::string& line : node.lines) label += (label.empty() ? "" : " ") + line;
  for (const std::string& field : node.fields) label += " {" + field + "}";
  return node.style.find("dashed") != std::string_view::npos ? "(" + label + ")" : label;
}

Strings nodes_of(const Picture& picture) {
  Strings labels;
  for (const Drawing::Node& node : picture.drawing.value().nodes) labels.push_back(label_of(node));
  return labels;
}

Strings edges_of(const Drawing& drawing) {
  Strings edges;
  for (const Drawing::Edge& edge : drawing.edges) {
    if (edge.style == "style=invis") continue;
    edges.push_back(label_of(drawing.nodes[edge.from]) + " -" + edge.label + "> " + label_of(drawing.nodes[edge.to]));
  }
  return edges;
}

TEST(Grammar, ClassDiagramHasInheritanceMembersAndReferences) {
  const Subject names = language("names");
  EXPECT_THAT(
      edges_of(class_diagram_of(names.model, names.definition)),
      testing::IsSupersetOf({testing::StartsWith("Term -> Sum {left: unique_ptr<Term>}"),
                             testing::StartsWith("Use {variable: const Variable *} -variable> Variable {name: ")}));
}

TEST(Graph, DrawsThePapersExample) {
  const auto stage = [](Stage which) { return picture(root("Product"), "&5.2& /25.20/", which); };
  EXPECT_THAT(
      nodes_of(stage(Stage::lexical)),
      UnorderedElementsAre(R"("&")", R"(Real "5.2")", R"(Integer "5")", R"(".")", R"(Integer "2")", R"("&")", R"("/")",
                           R"(Real "25.20")", R"(Integer "25")", R"(".")", R"(Integer "20")", R"("/")"));
  EXPECT_EQ(stage(Stage::lexical).drawing->edges.size(), 13U);
  EXPECT_THAT(
      edges_of(*stage(Stage::extended).drawing),
      testing::IsSupersetOf({R"(1 -> Real "5.2")", R"(Real "5.2" -> 4)", R"(Integer "2" -> 4)", R"("&" -> 6)"}));
  EXPECT_THAT(edges_of(*stage(Stage::implicit).drawing),
              testing::IsSupersetOf({"0 -> Product 0–13", "Price 0–6 -> 6", "6 -> Reference 6–13"}));
  EXPECT_THAT(
      edges_of(*stage(Stage::forest).drawing),
      testing::IsSupersetOf({"Product -price> Price", "Reference -box> Integer", R"(Real -value> Real "5.2")"}));
  EXPECT_THAT(edges_of(*stage(Stage::objects).drawing),
              UnorderedElementsAre("Product -price> Price", "Product -reference> Reference",
                                   "Price -amount> Real {value = 5.2}", "Reference -shelf> Integer {value = 25}",
                                   "Reference -box> Integer {value = 20}"));
}

TEST(Graph, DrawsAmbiguousText) {
  const Subject sums = language("operators");
  const Picture forest = picture(sums, "1+2+3+4", Stage::forest);
  EXPECT_THAT(forest.errors, IsEmpty());
  EXPECT_EQ(forest.drawing->caption, "Parse graph: 5 readings");
  EXPECT_THAT(nodes_of(forest), testing::Contains("Sum").Times(6));
  EXPECT_THAT(nodes_of(forest), testing::Contains("").Times(3 + 2 + 2));
  EXPECT_NE(edges_of(*picture(sums, "1+2+3", Stage::objects, 0).drawing),
            edges_of(*picture(sums, "1+2+3", Stage::objects, 1).drawing));
  EXPECT_FALSE(picture(sums, "1+2+3", Stage::objects, 2).drawing);
  EXPECT_EQ(picture(language("preferred"), "1", Stage::forest).drawing->caption, "Parse graph: 1 reading");
}

TEST(Graph, DrawsReferences) {
  EXPECT_THAT(edges_of(*picture(language("names"), "let a; let b; b", Stage::objects).drawing),
              testing::Contains(R"(Use -variable> Variable {name = "b"})"));
  EXPECT_EQ(picture(language("names"), "a", Stage::forest).errors.at(0).kind, ErrorKind::unresolved);
}

TEST(Graph, ShowsHowFarRejectedTextCame) {
  const Picture stuck = picture(language("operators"), "1 + ?", Stage::lexical);
  EXPECT_THAT(nodes_of(stuck), ElementsAre(R"((integer "1"))", R"(("+"))"));
  EXPECT_EQ(stuck.errors.at(0).span.begin.offset, 4U);
  const Picture unfinished = picture(language("operators"), "(1 + 2", Stage::implicit);
  EXPECT_THAT(nodes_of(unfinished), testing::Contains("Number 1–3"));
  EXPECT_EQ(unfinished.errors.at(0).kind, ErrorKind::syntax);
  EXPECT_EQ(picture(language("operators"), "\xff", Stage::extended).errors.at(0).kind, ErrorKind::encoding);
  const detail::Parser parser = language("operators").compiled.parser();
  EXPECT_EQ(draw_stage(parser, "1+2+3+4+5", {.max_work = 10}, Stage::forest).errors.at(0).kind, ErrorKind::limit);
}

TEST(Graph, DoesNotRecurseOnTheText) {
  std::string text = "1";
  for (int i = 0; i < 9'000; ++i) text += "+1";
  for (const Stage stage : {Stage::forest, Stage::objects}) {
    EXPECT_GT(picture(language("bound"), text, stage).drawing.value().nodes.size(), 18'000U);
  }
}

TEST(Escaping, TextStaysText) {
  using namespace std::string_literals;
  const Subject hostile = language("hostile");
  const std::string text = "</text>\"\\N{|}&lt;\0\x1b"s + "7\0\n\x01<b>|\\"s;
  Strings outputs{ebnf_of(grammar(hostile)), html_of(grammar(hostile)),
                  dot_of(class_diagram_of(hostile.model, hostile.definition))};
  EXPECT_THAT(outputs[1], AllOf(Not(HasSubstr("<script")), HasSubstr(R"(&lt;/text&gt;\&quot;\\N{|}&amp;lt;)"),
                                HasSubstr("<h2>Box&lt;unsigned int&gt;</h2>")));
  EXPECT_THAT(outputs[2], HasSubstr(R"({Box\<unsigned\ int\>|)"));
  for (const Stage stage : {Stage::lexical, Stage::extended, Stage::implicit, Stage::forest, Stage::objects}) {
    outputs.push_back(dot_of(picture(hostile, text, stage).drawing.value()));
  }
  EXPECT_THAT(outputs[3], HasSubstr(R"(label="\"</text>\\\"\\\\N{|}&amp;lt;)"));
  EXPECT_THAT(outputs.back(), HasSubstr(R"(\<b\>\|\\\\\"\l})"));
  for (const std::string& output : outputs) {
    EXPECT_TRUE(std::ranges::none_of(output, [](unsigned char byte) { return byte < ' ' && byte != '\n'; })) << output;
  }
}

}  // namespace
}  // namespace modelcc::workbench

#include <gmock/gmock.h>

#include <cmath>

#include "modelcc/runtime/print/print.hpp"
#include "tests/modelcc/print/support.hpp"

namespace modelcc::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

template <class Root>
std::string reprinted(std::string_view text) {
  return print(parse<Root>(text).value());
}

template <class Root>
std::string complaint(const Root& root) {
  try {
    return "printed " + print(root);
  } catch (const PrintError& error) {
    EXPECT_THAT(error.what(), StartsWith(error.path() + ": "));
    return error.what();
  }
}

std::string times(std::string_view piece, int count) {
  std::string text;
  for (; count > 0; --count) text += piece;
  return text;
}

TEST(Print, KeepsOnlyTheBracketsThatBindingNeeds) {
  EXPECT_EQ(reprinted<terms::Term>("((1*2)*(3*4))"), "1 * 2 * (3 * 4)");
  EXPECT_EQ(reprinted<terms::Term>("(1^2)^(3^4)"), "(1 ^ 2) ^ 3 ^ 4");
  EXPECT_EQ(reprinted<terms::Term>("(1<2)<(3*4)"), "(1 < 2) < 3 * 4");
  EXPECT_EQ(reprinted<terms::Term>("1*(not(2<3))"), "1 * not 2 < 3");
  EXPECT_EQ(reprinted<terms::Term>("1 < (((2?) * (not 3)) + 4)"), "1 < (2? * not 3) + 4");
  EXPECT_EQ(reprinted<terms::Term>("(1 + 2) + (3*4)"), "(1 + 2) + 3 * 4");
  EXPECT_EQ(reprinted<terms::Term>("(1&2)&3"), "(1 & 2) & 3");
}

TEST(Print, KeepsOnlyTheBracketsThatCompositionNeeds) {
  EXPECT_EQ(reprinted<branches::Step>("eager {eager x else x}"), "eager eager x else x");
  EXPECT_EQ(reprinted<branches::Step>("eager {eager x} else x"), "eager {eager x} else x");
  EXPECT_EQ(reprinted<branches::Step>("lazy {lazy x else x}"), "lazy {lazy x else x}");
  EXPECT_EQ(reprinted<branches::Step>("lazy {lazy x} else x"), "lazy lazy x else x");
  EXPECT_EQ(reprinted<branches::Step>("if {if x else x}"), "if {if x else x}");
  EXPECT_EQ(reprinted<branches::Step>("if {if x else x} else {x}"), "if if x else x else x");
}

TEST(Print, PartsNeighboursAndYieldsToPrecedes) {
  EXPECT_EQ(reprinted<calls::Row>(R"([(-a) (b) (-c) "nil" (nil) "d"])"), R"([-a b (-c) "nil" nil d])");
  const std::string many = reprinted<calls::Row>("[" + times(R"(a (-b) "nil" )", 100) + "]");
  EXPECT_EQ(std::ranges::count(many, '('), 100);
  EXPECT_EQ(std::ranges::count(many, '"'), 200);
}

TEST(Print, FusesNoTokensAndOpensNoComment) {
  using terms::Minus;
  EXPECT_EQ(print(*single<Minus>(single<terms::Not>(leaf(1)))), "-not 1");
  EXPECT_EQ(print(*single<Minus>(leaf(1))), "- 1");
  EXPECT_EQ(print(*single<Minus>(single<Minus>(leaf(1)))), "- - 1");
  EXPECT_THAT(complaint(*leaf(-1)), HasSubstr("is ambiguous"));
  EXPECT_EQ(print(data::Guest{"ann", "bob ", {}}), "guest ann of bob ;");
}

TEST(Print, SpellsNumbersAsTheirPatternsWant) {
  data::Numbers numbers;
  EXPECT_EQ(print(numbers), "{}");
  numbers = {0xAB, 37, 0, 2.5, 1200, 0.1F, 15, data::Colour::red, 10};
  EXPECT_EQ(print(numbers), R"({
  hex 0x00AB,
  bits 0b0010_0101,
  zone +00,
  price 2.50,
  mass 1.2E+03,
  size 0.1,
  share 15%,
  colour red,
  limit 10
})");
}

TEST(Print, SpellsAValueSoThatNoEarlierAlternativeTakesIt) {
  using std::string;
  const data::Scalars scalars{{true, 2L, 2.0, 1e5, -0.0, 1.5e-7, 1e20, string("true"), string("red"), string("rose"),
                               string("a\n\"b\""), string()}};
  // `1e20` could be a number and a string.
  EXPECT_EQ(print(scalars), R"(true 2 2.0 100000.0 -0.0 1.5e-7 1.0e20 "true" "red" rose "a\n\"b\"" "")");
}

TEST(Print, StatesADefaultOnlyWhereLeavingItOutWouldMislead) {
  EXPECT_EQ(print(data::Padded{}), "");
  EXPECT_EQ(print(data::Padded{1, 5}), "1 5");
}

TEST(Print, LaysOutAsAPersonWould) {
  EXPECT_EQ(
      reprinted<imperative::Program>("var a=1;function f(x,y){if(x<-y){return;}else{print\"no\",!(x+1)*2;}}f(a,2);"),
      R"(var a = 1;

function f(x, y) {
  if (x < -y) {
    return;
  } else {
    print "no", !(x + 1) * 2;
  }
}

f(a, 2);)");
  EXPECT_EQ(reprinted<data::Lines>("section a\nb=1 2\nc=\nend\nsection d\nend"),
            "section a\n  b = 1 2\n  c =\nend\nsection d\nend\n");
  EXPECT_EQ(reprinted<json::Value>(R"({"a":[],"b":{"c":null},"d":[)" + times("100,", 19) + "100]}"),
            "{\n  \"a\": [],\n  \"b\": {\"c\": null},\n  \"d\": [\n    " + times("100, ", 14) + "100,\n    " +
                times("100, ", 4) + "100\n  ]\n}");
}

TEST(Print, NamesTheMemberThatHasNoText) {
  EXPECT_EQ(complaint(*pair<terms::Times>(leaf(1), single<terms::Not>(nullptr))),
            "Times.right.operand: it is null, and is not optional");
  EXPECT_THAT(complaint(*single<terms::Not>(std::make_unique<terms::Stranger>())),
              StartsWith("Not.operand: a pointer to Term holds"));
  EXPECT_EQ(complaint(data::Guest{"a b", "", {}}), R"(Guest.name: "a b" cannot be written as identifier)");
  EXPECT_EQ(complaint(data::Guest{"of", "", {}}), R"(Guest.name: "of" is a keyword)");
  EXPECT_EQ(complaint(data::Guest{"a", "b;", {}}), R"(Guest.host: "b;" cannot be written as text matching `[^;]*`)");
  EXPECT_EQ(complaint(data::Guest{"a", "b", {1, 2, 3}}), "Guest.rooms: it has 3 elements, and must have at most 2");
  EXPECT_THAT(complaint(data::Guest{"a", "a", {}}), HasSubstr("nobody is their own guest"));
  EXPECT_THAT(complaint(data::Scalars{{true, std::nan("")}}), StartsWith("Scalars.values[1]: nan cannot be written"));
  EXPECT_THAT(complaint(data::Scalars{{std::string("\xFF")}}), StartsWith("Scalars.values[0]: "));
  EXPECT_EQ(complaint(data::Scalars{{data::Colour{7}}}), "Scalars.values[0]: its value is none of the enumerators");
  data::Numbers numbers;
  numbers.limit.reset();
  EXPECT_EQ(complaint(numbers), R"(Numbers.limit: in "{}" it would be read back as "9")");
  numbers.price = 0.125;
  EXPECT_THAT(complaint(numbers), StartsWith("Numbers.price: 0.125 cannot be written"));
}

TEST(Print, RefusesAReferenceThatWouldFindAnotherObject) {
  const state_machine::State outside{"a", {}};
  state_machine::Machine machine{&outside, {}, {}};
  machine.states.push_back({"a", {}});
  EXPECT_EQ(complaint(machine), "Machine.start: it refers to an object outside the tree");

  auto program = parse<imperative::Program>("var a = 1; { var b = 2; print a; }");
  auto& block = dynamic_cast<imperative::Block&>(*program->items[1]);
  dynamic_cast<imperative::Declaration&>(*block.statements[0]).variable.name = "a";
  EXPECT_EQ(complaint(*program),
            R"(Program.items[1].statements[1].pieces[0].variable: its text "a" would be read back )"
            "as a reference to another Variable");
}

TEST(Print, RunsNoSetup) {
  const int before = data::Guest::setups;
  print(data::Guest{"a", "b", {}});
  EXPECT_EQ(data::Guest::setups, before);
}

TEST(Print, TakesATreeOfAnyDepth) {
  const int depth = 20'000;
  const std::string text = times("[", depth) + times("]", depth);
  const auto value = parse<json::Value>(text, {.max_depth = depth});
  std::string printed = print(value.value());
  EXPECT_LT(printed.size(), 64 * text.size());
  std::erase_if(printed, [](char byte) { return byte <= ' '; });
  EXPECT_EQ(printed, text);
}

TEST(Print, SpellsOneLeaf) {
  const detail::Parser& parser = detail::Root<data::Guest, void>::parser();
  const detail::ShapeId name = parser.language.members_of(parser.language[parser.language.root].target).front().shape;
  EXPECT_EQ(spell_leaf(parser, name, "ann"), "ann");
  EXPECT_EQ(spell_leaf(parser, name, "guest"), std::nullopt);
}

}  // namespace
}  // namespace modelcc::testing

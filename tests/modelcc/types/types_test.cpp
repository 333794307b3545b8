#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "modelcc/runtime/session/session.hpp"
#include "modelcc/runtime/tree/json.hpp"
#include "types.modelcc.hpp"

namespace types::detail {
namespace {

// JSON without its quotes and the word `$type`.
std::string brief(std::string json) {
  const std::string label = R"("$type":)";
  while (json.find(label) != std::string::npos) json.erase(json.find(label), label.size());
  std::erase(json, '"');
  return json;
}

std::string compiled(const std::string& text, modelcc::Engine engine = modelcc::Engine::automatic) {
  const auto result = modelcc::parse<Case>(text, {.engine = engine});
  return result ? brief(modelcc::to_json(*result)) : to_string(result.error().kind);
}

// As `modelcc parse` reads it.
std::string interpreted(const std::string& text) {
  modelcc::detail::Parser parser = modelcc::detail::Root<Case, void>::parser();
  parser.code = nullptr;
  const modelcc::Options options;
  modelcc::detail::Session session(parser, text, options, {});
  const auto product = session.only();
  return product ? brief(write_json(parser.language, product->tree)) : to_string(session.errors().front().kind);
}

void expect(const std::string& text, const std::string& outcome) {
  EXPECT_EQ(compiled(text), outcome) << text;
  EXPECT_EQ(compiled(text, modelcc::Engine::chart), outcome) << text;
  EXPECT_EQ(interpreted(text), outcome) << text;
  if (const auto result = modelcc::parse<Case>(text)) {
    EXPECT_EQ(compiled(modelcc::print(*result)), outcome) << text;
  }
}

TEST(Types, APointerReadsWhatItPointsTo) {
  expect(R"(Boxes 1 "a" [2, 3] true)", "{Boxes,number:1,text:a,list:[2,3],maybe:true}");
  expect(R"(Boxes 1 "a" [])", "{Boxes,number:1,text:a,list:[],maybe:null}");
  expect(R"(Boxes "a" [])", "syntax");
  expect("Boxes 1 a []", "syntax");
  expect("BoxedLists 1 2, , 3;", "{BoxedLists,rows:[[1,2],[],[3]],last:[]}");
  expect("BoxedLists; 2 1", "{BoxedLists,rows:[],last:[1,2]}");
}

TEST(Types, AnEmptyPointerHasNoText) {
  BoxedLists lists;
  lists.rows.resize(2);
  EXPECT_THROW(modelcc::print(lists), modelcc::PrintError);
  EXPECT_THROW(modelcc::print(Boxes()), modelcc::PrintError);
}

TEST(Types, ASpreadListInAPointerLeavesItsDefaultAlone) {
  expect("Spread 1 | true 2 |", "{Spread,numbers:[1,2],truths:[true],bars:[{Bar},{Bar}]}");
  EXPECT_EQ(compiled("Spread"), "{Spread,numbers:[7],truths:[],bars:null}");
}

TEST(Types, APointerToAVariantIsAnOperandOfAnyDepth) {
  expect("Terms 1^2^3", "{Terms,term:{Sum,left:1,right:{Sum,left:2,right:3}}}");
  std::string text = "Terms 1";
  for (int i = 0; i < 60'000; ++i) text += "^1";
  EXPECT_TRUE(modelcc::parse<Case>(text, {.max_depth = 100'000}));
  EXPECT_FALSE(modelcc::parse<Case>(text + "^", {.max_depth = 100'000}));
}

TEST(Types, ReferencesMayBeKeys) {
  const std::string text = "Keyed def b def a def c {c a} {b: c a: b}";
  expect(text,
         "{Keyed,names:[{Name,name:b},{Name,name:a},{Name,name:c}],set:[{$ref:/names/1},{$ref:/names/2}],"
         "map:[[{$ref:/names/1},{Use,name:{$ref:/names/0}}],[{$ref:/names/0},{Use,name:{$ref:/names/2}}]]}");
  auto result = modelcc::parse<Case>(text);
  auto& keyed = dynamic_cast<Keyed&>(*result);
  EXPECT_TRUE(keyed.set.contains(&keyed.names.back()));
  EXPECT_EQ(keyed.map.at(&keyed.names.front()).name, &keyed.names.back());
  expect(R"(Keyed def a {a "a"} {})", "duplicate");
  expect("Keyed def a {} {a: a a: a}", "duplicate");
  expect("Keyed def a {b} {}", "unresolved");
}

TEST(Types, JsonDoesNotDependOnAddresses) {
  expect("Owners def c def a def b", "{Owners,names:[{Name,name:a},{Name,name:b},{Name,name:c}]}");
}

TEST(Types, AConverterMakesAnyTypeWithinItsMember) {
  EXPECT_EQ(compiled(R"(Converted ab [a "b c"] [ab a] [1 abc] 12 34 5 "/tmp")"),
            "{Converted,one:**,list:[*,***],set:[*,**],map:[[1,***]],whole:[1,2],each:[[3,4],[5]],path:/tmp}");
  EXPECT_EQ(compiled("Converted [] [a b] [] 1 x"), "duplicate");
}

TEST(Types, ContainersHoldClassesThatOnlyAFriendCanMake) {
  expect("Friends loud [quiet] [1 loud] calm",
         "{Friends,one:{Guarded,mood_:loud},list:[{Guarded,mood_:calm}],map:[[1,{Guarded,mood_:loud}]],"
         "either:{Guarded,mood_:calm}}");
}

TEST(Types, AVirtualBaseIsReadOnce) { expect("Diamond 1 2 3 4", "{Diamond,top:1,west:2,east:3,bottom:4}"); }

TEST(Types, DefaultsComeFromInitialisersAndConstructors) {
  expect("Defaults 1 | ()",
         "{Defaults,pinned:{Pinned,number:1},copier:{Copier,bars:[{Bar}]},limits:{Limits,low:1,high:null},port:80,"
         "flag:false}");
}

TEST(Types, AlternativesTakeTheAttributesThatSuitThem) {
  expect(R"(Forms "a", true, -1; true; 2)", "{Forms,quoted:[a,true,-1],word:true,number:2}");
  EXPECT_TRUE(std::holds_alternative<bool>(dynamic_cast<Forms&>(*modelcc::parse<Case>("Forms; true; 2")).word));
  expect("Forms a; b; 2", "syntax");
  expect("Forms; b; -2", "syntax");
}

TEST(Types, Nest) {
  expect("Nested <<true> <false>> down 0.5 {1 | a -2 | |} é a",
         "{Nested,tuples:{Tuple<types::detail::Tuple<bool, 1>, 2>,items:[{Tuple<bool, 1>,items:[true]},"
         "{Tuple<bool, 1>,items:[false]}]},unnamed:{unnamed,way:down,far:0.5},"
         "map:[[a,[]],[{Point,x:1},[{Bar}]],[{Point,x:-2},[{Bar},{Bar}]]],letters:[a,é]}");
}

}  // namespace
}  // namespace types::detail

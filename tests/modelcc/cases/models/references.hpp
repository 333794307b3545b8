// References: forward, recursive, scoped, with compound keys, and deciding an ambiguity.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <string>
#include <vector>

namespace references {

namespace machine {
struct State;
struct [[modelcc::infix("->")]] Transition {
  std::string event;
  [[modelcc::reference]] const State* target;
};
struct State {
  [[using modelcc: id, prefix("state")]] std::string name;
  [[using modelcc: prefix("{"), suffix("}")]] std::vector<Transition> transitions;
};
struct [[modelcc::root]] Machine {
  [[using modelcc: reference, prefix("start"), separator(",")]] std::vector<State*> initial;
  std::vector<State> states;
};
}  // namespace machine

//> root machine::Machine
//> "start b, a state a { go -> b stay -> a } state b {}" => Machine([&/states/1, &/states/0], [State("a", [Transition("go", &/states/1), Transition("stay", &/states/0)]), State("b", [])])
//> "start \"a\" state a {}" => Machine([&/states/0], [State("a", [])])
//> "start a state a { go -> c }"   => error unresolved 1:25
//> "start a state a {} state a {}" => error duplicate 1:26

namespace scopes {
struct Item { virtual ~Item() = default; };
struct [[modelcc::prefix("def")]] Def : Item { [[modelcc::id]] int number; };
struct [[modelcc::prefix("use")]] Use : Item { [[modelcc::reference]] Def* def; };
struct [[modelcc::prefix("after")]] After : Item { [[modelcc::reference(earlier)]] Def* def; };
struct Block : Item { std::vector<std::unique_ptr<Item>> items; };
struct [[using modelcc: scope(nested), prefix("{"), suffix("}")]] Nested : Block {};
struct [[using modelcc: scope(local), prefix("["), suffix("]")]] Local : Block {};
struct [[using modelcc: scope(global), prefix("<"), suffix(">")]] Global : Block {};
struct [[modelcc::root]] File { std::vector<std::unique_ptr<Item>> items; };
}  // namespace scopes

//> root scopes::File
//> "def 1 { use 1 }"         => File([Def(1), Nested([Use(&/items/0)])])
//> "def 1 { use 1 def 1 }"   => File([Def(1), Nested([Use(&/items/1/items/1), Def(1)])])
//> "def 1 { after 1 def 1 }" => File([Def(1), Nested([After(&/items/0), Def(1)])])
//> "def 1 { def 1 < use 1 > }" => File([Def(1), Nested([Def(1), Global([Use(&/items/0)])])])
//> "after 1 def 1"   => error unresolved 1:7
//> "{ def 1 } use 1" => error unresolved 1:15
//> "def 1 [ use 1 ]" => error unresolved 1:13

namespace keys {
struct [[modelcc::prefix("pin")]] Pin {
  [[modelcc::id]] std::string chip;
  [[using modelcc: id, prefix(".")]] unsigned number;
};
struct [[modelcc::prefix("bus")]] Bus { [[modelcc::id]] std::string name; };
struct [[modelcc::prefix("net")]] Net { [[modelcc::id]] std::string name; };
struct Probe { virtual ~Probe() = default; };
struct OnPin : Probe { [[modelcc::reference]] Pin* pin; };
struct OnBus : Probe { [[modelcc::reference]] Bus* bus; };
struct OnNet : Probe { [[modelcc::reference]] Net* net; };
struct [[modelcc::root]] Board {
  std::vector<Pin> pins;
  std::vector<Bus> buses;
  std::vector<Net> nets;
  [[using modelcc: prefix("probe"), separator(",")]] std::vector<std::unique_ptr<Probe>> probes;
};
}  // namespace keys

//> root keys::Board
//> "pin u.1 pin u.2 probe u.02" => Board([Pin("u", 1), Pin("u", 2)], [], [], [OnPin(&/pins/1)])
//> "bus a net b probe b, a"     => Board([], [Bus("a")], [Net("b")], [OnNet(&/nets/0), OnBus(&/buses/0)])
//> "bus a net a probe a"        => count 2
//> "bus a net b probe a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b, a, b" => count 1

}  // namespace references

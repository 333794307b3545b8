// State machines. Each name in a transition becomes a pointer to what it names, wherever that is defined.
#pragma once

#include <modelcc/annotations.hpp>
#include <optional>
#include <string>
#include <vector>

namespace state_machine {

struct State;

struct [[using modelcc: prefix("event"), suffix(";")]] Event {
  [[using modelcc: id, identifier]] std::string name;
};

struct [[using modelcc: prefix("on"), suffix(";")]] Transition {
  [[modelcc::reference]] const Event* event;
  [[using modelcc: reference, prefix("->")]] const State* target;
  [[using modelcc: quoted, prefix("say")]] std::optional<std::string> message;
};

struct [[modelcc::prefix("state")]] State {
  [[using modelcc: id, identifier]] std::string name;
  [[using modelcc: prefix("{"), suffix("}")]] std::vector<Transition> transitions;
};

struct [[using modelcc: root, skip("//.*")]] Machine {
  [[using modelcc: reference, prefix("start"), suffix(";")]] const State* start;
  std::vector<Event> events;
  std::vector<State> states;
};

}  // namespace state_machine

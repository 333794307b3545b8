// state_machine FILE EVENT... feeds events to a machine, and shows each step.
#include <iostream>
#include <string_view>

#include "state_machine.modelcc.hpp"

namespace {

using state_machine::State;

const State* step(const State& state, std::string_view event) {
  for (const state_machine::Transition& transition : state.transitions) {
    if (transition.event->name != event) continue;
    std::cout << event << ": " << state.name << " -> " << transition.target->name;
    if (transition.message) std::cout << " (" << *transition.message << ')';
    std::cout << '\n';
    return transition.target;
  }
  std::cout << event << ": ignored in " << state.name << '\n';
  return &state;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::cerr << "usage: state_machine FILE EVENT...\n";
    return 2;
  }
  const auto machine = modelcc::parse_file<state_machine::Machine>(argv[1]);
  if (!machine) {
    std::cerr << machine.error() << '\n';
    return 1;
  }
  const State* state = machine->start;
  for (int index = 2; index < argc; ++index) state = step(*state, argv[index]);
  std::cout << "ends in " << state->name << '\n';
}

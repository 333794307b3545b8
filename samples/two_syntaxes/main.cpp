// two_syntaxes FILE says where a walk ends. A .words file is in the second syntax; both give the same classes.
#include <cstdint>
#include <filesystem>
#include <iostream>

#include "turtle.modelcc.hpp"
#include "words.modelcc.hpp"

namespace {

struct Vector {
  std::int64_t east = 0;
  std::int64_t north = 0;
};

struct Turtle {
  Vector place;
  Vector heading{.east = 0, .north = 1};

  void follow(const std::vector<std::unique_ptr<turtle::Command>>& commands) {
    for (const auto& command : commands) {
      if (const auto* forward = dynamic_cast<const turtle::Forward*>(command.get())) {
        place.east += heading.east * forward->steps;
        place.north += heading.north * forward->steps;
      } else if (const auto* turn = dynamic_cast<const turtle::Turn*>(command.get())) {
        const int sign = turn->side == turtle::Side::right ? 1 : -1;
        heading = {.east = sign * heading.north, .north = -sign * heading.east};
      } else if (const auto* repeat = dynamic_cast<const turtle::Repeat*>(command.get())) {
        for (unsigned round = 0; round < repeat->times; ++round) follow(repeat->body);
      }
    }
  }
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: two_syntaxes FILE\n";
    return 2;
  }
  const std::filesystem::path file = argv[1];
  const auto walk = file.extension() == ".words" ? modelcc::parse_file<turtle::Walk, Words>(file)
                                                 : modelcc::parse_file<turtle::Walk>(file);
  if (!walk) {
    std::cerr << walk.error() << '\n';
    return 1;
  }
  Turtle turtle;
  turtle.follow(walk->commands);
  std::cout << turtle.place.east << " east, " << turtle.place.north << " north\n";
}

// Commands for a turtle on a grid, in a terse syntax: `3 [^2 > ^1 <]`. words.mapping gives them a second one.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <vector>

namespace turtle {

struct Command {
  virtual ~Command() = default;
};

struct [[modelcc::prefix("^")]] Forward : Command {
  unsigned steps;
};

enum class Side { left [[modelcc::literal("<")]], right [[modelcc::literal(">")]] };

struct Turn : Command {
  Side side;
};

struct Repeat : Command {
  unsigned times;
  [[using modelcc: prefix("["), suffix("]")]] std::vector<std::unique_ptr<Command>> body;
};

struct [[modelcc::root]] Walk {
  std::vector<std::unique_ptr<Command>> commands;
};

}  // namespace turtle

// A language of lines, with a constraint that `modelcc lsp` cannot run.
#pragma once

#include <modelcc/annotations.hpp>
#include <string>
#include <vector>

struct [[using modelcc: prefix("recipe"), suffix(line_end)]] Recipe {
  [[using modelcc: id, identifier]] std::string name;
  [[using modelcc: reference, optional, prefix("needs"), separator(",")]] std::vector<const Recipe*> needs;

  [[modelcc::constraint]] bool is_simple() const { return needs.size() < 2; }
};

struct [[using modelcc: root, skip("#.*"), identifier("[a-z]+(-[a-z]+)*")]] Book {
  std::vector<Recipe> recipes;
};

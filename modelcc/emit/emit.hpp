// Writes parsers as C++: constant tables, and small functions for what touches the user's types.
#pragma once

#include <string>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/derive/compile.hpp"

namespace modelcc::emit {

struct Root {
  const analysis::Definition& definition;
  const derive::Compiled& compiled;
};

struct Unit {
  const annotations::Model& model;
  std::vector<Root> roots;
  std::vector<std::string> model_headers;  // as the generated header is to include them
  std::string header_name;                 // as the generated source is to include it
  std::string syntax;                      // the tag of a mapping, if any; it may have namespaces
};

std::string header_text(const Unit& unit);
std::string source_text(const Unit& unit);
// For each model header but the first, whose generated header declares everything.
std::string forwarding_header_text(const Unit& unit);

}  // namespace modelcc::emit

// Checks the arguments of an attribute against its rule.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "annotations/reader/attribute_table.hpp"
#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

// An argument, or why there is none.
struct Resolved {
  std::optional<Argument> argument;
  std::string problem = {};  // may be empty where it is enough to say what was expected
};

// Gives C++ text its meaning in the scope of one declaration.
class Resolver {
 public:
  virtual ~Resolver() = default;
  virtual Resolved string(const std::string& text) = 0;
  virtual Resolved number(const std::string& text) = 0;
  virtual Resolved class_(const std::string& text) = 0;
  // The role is Parameter::matcher, reader or writer.
  virtual Resolved function(const std::string& text, Parameter role) = 0;
};

// Reports every wrong argument, and gives nothing if there was one.
std::optional<Attribute> check_arguments(const WrittenAttribute& written, const AttributeRule& rule, Resolver& resolver,
                                         std::vector<Diagnostic>& diagnostics);

}  // namespace modelcc::annotations

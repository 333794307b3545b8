// Which attributes there are, where each may stand, and what it takes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

// An attribute as a header or a mapping has it, before any check.
struct WrittenAttribute {
  std::string name;
  std::optional<std::string> arguments;  // the text between its parentheses, without comments
  Location location;
  bool removes = false;  // `!name` in a mapping
};

enum class Site : std::uint8_t { class_, member, enumerator, method, elsewhere };

// What an attribute was written on.
struct Bearer {
  Site site = Site::elsewhere;
  std::string description;  // "a static member"; empty if it was written on no declaration
};

enum class Parameter : std::uint8_t {
  string,
  delimiter,
  skipped,
  integer,
  count,
  real,
  class_,
  matcher,
  reader,
  writer,
  member,
  associativity,
  composition,
  scope,
  earlier,
  position,
  gap,
};

struct AttributeRule {
  enum class Repeats : std::uint8_t { nothing, last_argument, itself, both };

  std::string_view name;
  std::vector<Site> sites;
  std::vector<Parameter> parameters = {};
  std::size_t required = 0;
  std::string_view example = {};  // the arguments of a correct use
  Repeats repeats = Repeats::nothing;

  bool takes_any_number() const { return repeats == Repeats::last_argument || repeats == Repeats::both; }
  bool is_repeatable() const { return repeats == Repeats::itself || repeats == Repeats::both; }
  std::string usage() const;
};

std::vector<std::string> attribute_names();

// Null if there is no such attribute, or it cannot stand there.
const AttributeRule* find_rule(std::string_view name, Site site);

// Adds an attribute to those of one declaration, or reports that it is unknown, misplaced or repeated.
void place_attribute(const WrittenAttribute& attribute, const Bearer& bearer, std::vector<WrittenAttribute>& placed,
                     std::vector<Diagnostic>& diagnostics);

}  // namespace modelcc::annotations

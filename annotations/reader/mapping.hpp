// The syntax of mapping files. What their names mean is decided later, against the headers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "annotations/reader/attribute_table.hpp"
#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

struct MappingLine {
  std::string target;  // calc::Let::value
  Location location;
  std::vector<WrittenAttribute> attributes;
};

// Takes any bytes. A line with a mistake is reported at its place in `file` and left out.
std::vector<MappingLine> parse_mapping(std::string_view text, const std::string& file,
                                       std::vector<Diagnostic>& diagnostics);

}  // namespace modelcc::annotations

// Reads annotated headers with Clang. No Clang type appears here.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

struct Request {
  std::vector<std::string> headers;
  std::vector<std::string> compiler_flags;     // only includes, defines, standard and target are passed on
  std::optional<std::string> build_directory;  // holds a compile_commands.json to take more flags from
  std::optional<std::string> mapping;          // the path of a mapping file
  std::string annotations_directory;           // the include directory that holds modelcc/annotations.hpp
};

// Reports every mistake that it finds. A bad attribute is left out of the model, so that later stages can report
// theirs in the same run. There is no model if the headers are not valid C++.
std::optional<Model> read_model(const Request& request, std::vector<Diagnostic>& diagnostics);

}  // namespace modelcc::annotations

// The stages of one parse, as the Lamb and Fence papers draw them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/error.hpp"
#include "modelcc/options.hpp"
#include "modelcc/workbench/drawing.hpp"

namespace modelcc::workbench {

enum class Stage { lexical, extended, implicit, forest, objects };

// A stage that rejects the text has errors, and still has a drawing if that can show how far it came.
struct Picture {
  std::optional<Drawing> drawing;
  std::vector<Error> errors;
};

// The objects are those of the reading with this rank, the most probable being 0.
Picture draw_stage(const detail::Parser& parser, std::string_view bytes, const Options& options, Stage stage,
                   std::uint64_t rank = 0);

}  // namespace modelcc::workbench

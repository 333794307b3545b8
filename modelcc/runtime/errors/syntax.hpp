// Why no reading got to the end of the text.
#pragma once

#include "modelcc/detail/source.hpp"
#include "modelcc/runtime/errors/openings.hpp"
#include "modelcc/runtime/recovery/recovery.hpp"

namespace modelcc::detail {

// A `syntax` error, or a `value` error if only a token's value is in the way.
Error syntax_error(const Source& source, Workbench& bench, const Openings& openings, const Impasse& impasse);

}  // namespace modelcc::detail

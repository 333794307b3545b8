// Why no reading got to the end of the text.
#pragma once

#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/detail/source.hpp"
#include "modelcc/fence/detail/chart.hpp"

namespace modelcc::detail {

// The chart has run as far as it can. There is at least one error.
std::vector<Error> syntax_errors(const Parser& parser, const Source& source, fence::detail::Job& job,
                                 fence::detail::Chart& chart, std::size_t max_errors);

}  // namespace modelcc::detail

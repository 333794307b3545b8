#pragma once

#include <string>

#include "modelcc/detail/parser.hpp"

namespace modelcc::emit {

// Appends a constant for each array to `constants`, its name beginning with `prefix`. Returns the initialiser of the
// views.
std::string write_tables(const detail::ParserTablesOf<detail::Store>& tables, const std::string& prefix,
                         std::string& constants);

}  // namespace modelcc::emit

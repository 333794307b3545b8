// From the definition of a language to the tables that parse it.
#pragma once

#include <optional>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/detail/parser.hpp"

namespace modelcc::derive {

struct Compiled {
  detail::ParserTablesOf<detail::Store> tables;

  // Parses into trees, without user code. It borrows the tables.
  detail::Parser parser() const { return {detail::view_of(tables), nullptr}; }
};

std::optional<Compiled> compile(const annotations::Model& model, const analysis::Definition& definition,
                                std::vector<annotations::Diagnostic>& diagnostics);

}  // namespace modelcc::derive

// From the definition of a language to the tables that parse it.
#pragma once

#include <optional>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/detail/parser.hpp"
#include "modelcc/fence/detail/rules.hpp"

namespace modelcc::derive {

struct Compiled {
  detail::ParserTablesOf<detail::Store> tables;
  fence::detail::Rules rules = {};  // what the grammar's tables were made from

  // Parses into trees, without user code. It borrows the tables.
  detail::Parser parser() const { return {detail::view_of(tables), nullptr}; }
};

std::optional<Compiled> compile(const annotations::Model& model, const analysis::Definition& definition,
                                std::vector<annotations::Diagnostic>& diagnostics);

}  // namespace modelcc::derive

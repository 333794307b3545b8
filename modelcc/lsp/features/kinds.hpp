// What the protocol calls the objects of a class. A model does not say, so the name of the class has to.
#pragma once

#include <string_view>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail::lsp {

struct ClassKind {
  int symbol;              // a SymbolKind
  std::string_view token;  // a type of semantic token
};

ClassKind kind_of(const Language& language, ClassId type);

}  // namespace modelcc::detail::lsp

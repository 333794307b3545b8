// Says which value has no text.
#pragma once

#include <string>
#include <string_view>

#include "modelcc/error.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail::printing {

// About the value, or about the member of it that is named.
PrintError failure(const Language& language, const Tree& tree, ValueId value, const std::string& reason,
                   std::string_view member = {});

}  // namespace modelcc::detail::printing

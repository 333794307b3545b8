// An editor that keeps UTF-16 can hold half of a surrogate pair. JSON can say so, but UTF-8 cannot.
#pragma once

#include <string>

namespace modelcc::detail::lsp {

// In JSON text, turns the escape of each such half into that of U+FFFD, which takes as many positions.
void replace_lone_surrogates(std::string& json);

}  // namespace modelcc::detail::lsp

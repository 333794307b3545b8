// A phrase as a railroad diagram.
#pragma once

#include <string>
#include <string_view>

#include "modelcc/workbench/grammar/grammar.hpp"

namespace modelcc::workbench {

// An <svg> element, in which each rule links to its anchor. Its looks are left to the page's style sheet.
std::string railroad_of(const Phrase& phrase);
// Distinct for distinct names, and made of letters, digits, `_` and `-`.
std::string anchor_of(std::string_view rule);

}  // namespace modelcc::workbench

// What a rule's phrase does not show, written as the attributes that say it.
#pragma once

#include <string>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/workbench/names.hpp"

namespace modelcc::workbench {

std::string hook_name(const analysis::Definition& definition, detail::HookId hook);
// Between slashes.
std::string pattern_text(std::string_view pattern);
// Empty if it says nothing.
std::string binding_text(const detail::Binding& binding);

std::vector<std::string> constraints_of(const analysis::Definition& definition, ClassId type);
std::vector<std::string> remarks_on(const analysis::Definition& definition);

}  // namespace modelcc::workbench

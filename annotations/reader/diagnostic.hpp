// How a mistake in a model or a mapping is shown.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "annotations/reader/model.hpp"

namespace modelcc::annotations {

// `file:line:column: error: message`, then the line and a caret if the file can be read. Each line ends in '\n'.
std::string render(const Diagnostic& diagnostic);

// Adds a diagnostic unless an equal one is there, as it would be for each instance of a template.
void report(std::vector<Diagnostic>& diagnostics, const Location& location, std::string message,
            Diagnostic::Severity severity = Diagnostic::Severity::error);

std::string quote(std::string_view text);

}  // namespace modelcc::annotations

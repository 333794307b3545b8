// Takes from another compiler's command line what decides the meaning of a header.
#pragma once

#include <string>
#include <vector>

namespace modelcc::annotations {

// The includes, defines, standard and target among `flags`, as Clang's driver takes them. Relative paths are resolved
// against `directory` unless that is empty. Precompiled headers and standards before C++20 are left out.
std::vector<std::string> filter_flags(const std::vector<std::string>& flags, const std::string& directory = "");

}  // namespace modelcc::annotations

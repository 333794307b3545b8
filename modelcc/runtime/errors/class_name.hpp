#pragma once

#include <string>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail {

inline std::string name_of(const Language& language, ClassId type) {
  return std::string(language.text(language[type].name));
}

}  // namespace modelcc::detail

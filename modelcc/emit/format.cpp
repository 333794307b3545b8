#include "modelcc/emit/format.hpp"

namespace modelcc::emit {

std::string fill(std::string_view pattern, std::initializer_list<Filling> fillings) {
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] == '$') {
      text += fillings.begin()[pattern[++i] - '0'].text;
    } else {
      text += pattern[i];
    }
  }
  return text;
}

}  // namespace modelcc::emit

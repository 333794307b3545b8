#include "modelcc/workbench/grammar/grammar.hpp"

namespace modelcc::workbench {

Phrase sequence_of(std::vector<Phrase> parts) {
  Phrase result;
  for (Phrase& part : parts) {
    if (part.kind == Phrase::Kind::sequence) {
      append(result.parts, part.parts);
    } else {
      result.parts.push_back(std::move(part));
    }
  }
  if (result.parts.size() == 1) return std::move(result.parts.front());
  return result;
}

Phrase choice_of(std::vector<Phrase> parts, Phrase::Kind kind) {
  if (parts.size() == 1) return std::move(parts.front());
  return {kind, "", std::move(parts)};
}

Phrase optional_of(Phrase part) {
  if (part.is_empty() || part.kind == Phrase::Kind::optional) return part;
  return {Phrase::Kind::optional, "", {std::move(part)}};
}

}  // namespace modelcc::workbench

#include "modelcc/runtime/print/draft.hpp"

#include "modelcc/runtime/print/grouping.hpp"
#include "modelcc/runtime/print/writer.hpp"

namespace modelcc::detail::printing {

Attempt draft(const Probe& probe, Speller& speller, const Tree& tree, const Choices& choices) {
  std::vector<Liberty> liberties;
  Script script = write_script(probe, speller, tree, choices, liberties);
  const std::vector<std::uint32_t> groups = choose_groups(script, choices, liberties);
  std::vector<Enclosure> enclosures;
  for (std::uint32_t node = 0; node < groups.size(); ++node) {
    if (groups[node] == 0) continue;
    const Group& group = script.class_of(node)->groups.of(script.language->groups)[groups[node] - 1];
    const auto word = [&](TokenType type) {
      const std::vector<Spelt>& spellings = speller.of_token(type);
      const std::string_view text = spellings.empty() ? std::string_view() : spellings.front().text;
      const Text place{next_index<std::uint32_t>(script.characters), next_index<std::uint32_t>(text)};
      script.characters += text;
      return Word{type, place, script.nodes[node].parent};
    };
    enclosures.push_back({node, word(group.open), word(group.close)});
  }
  return {.script = settled(std::move(script), enclosures), .liberties = std::move(liberties)};
}

}  // namespace modelcc::detail::printing

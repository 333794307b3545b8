#include "modelcc/runtime/print/print.hpp"

#include "modelcc/detail/entry_points.hpp"
#include "modelcc/runtime/objects/snapshot.hpp"
#include "modelcc/runtime/print/draft.hpp"
#include "modelcc/runtime/print/failure.hpp"
#include "modelcc/runtime/print/search.hpp"

namespace modelcc::detail {

std::string print_tree(const Parser& parser, const Tree& tree) {
  const printing::Probe probe(parser);
  printing::Speller speller(probe);
  const auto attempt = [&](const printing::Choices& choices) {
    printing::Attempt made = draft(probe, speller, tree, choices);
    made.page = compose(probe, made.script, {}, {.parts_blocks = true}, choices, made.liberties);
    return made;
  };
  return printing::search_text(parser, attempt, true);
}

std::optional<std::string> spell_leaf(const Parser& parser, ShapeId leaf, std::string_view value) {
  const printing::Probe probe(parser);
  std::vector<printing::Spelt> spellings = printing::Speller(probe).of_leaf(leaf, value, none<ShapeId>, 1);
  return spellings.empty() ? std::nullopt : std::optional(std::move(spellings.front().text));
}

std::string text_of(const Parser& parser, Held object) {
  Tree tree;
  tree.root = ValueId{0};
  try {
    add_snapshot(parser, tree, Reflector(parser).root(object));
  } catch (const Uncopiable& error) {
    throw printing::failure(parser.language, tree, error.value, error.what());
  }
  return print_tree(parser, tree);
}

}  // namespace modelcc::detail

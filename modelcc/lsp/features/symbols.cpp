#include "modelcc/lsp/features/symbols.hpp"

#include "modelcc/lsp/features/kinds.hpp"

namespace modelcc::detail::lsp {

std::vector<Symbol> symbols_of(const Outline& outline) {
  std::vector<Symbol> symbols;
  std::vector<std::uint32_t> open;
  for (const Names::Occurrence definition : outline.definitions()) {
    const ValueId object = definition.value;
    const Extent id = outline.id_extent(object);
    if (trimmed(outline.text(), id).empty()) continue;
    Extent extent = trimmed(outline.text(), outline.extent(object));
    if (!extent.holds(id)) extent = outline.extent(object);
    while (!open.empty() && !symbols[open.back()].extent.holds(extent)) open.pop_back();
    const std::uint32_t index = next_index<std::uint32_t>(symbols);
    symbols.push_back({outline.name(object), outline.class_name(object),
                       kind_of(outline.language(), outline.tree()[object].type).symbol, extent, id,
                       open.empty() ? no_index : open.back(), open.size()});
    open.push_back(index);
  }
  return symbols;
}

}  // namespace modelcc::detail::lsp

#include "modelcc/detail/scrap.hpp"

#include "modelcc/detail/entry_points.hpp"

namespace modelcc::detail {

ClassId ClassFinder::search(const std::type_info& type) const {
  for (const bool by_name : {false, true}) {
    for (std::uint32_t id = 0; id < code_.classes.size(); ++id) {
      const std::type_info* known = code_.classes[id].type;
      if (known == &type || (by_name && known != nullptr && *known == type)) return ClassId{id};
    }
  }
  return none<ClassId>;
}

Scrap::~Scrap() {
  while (!items_.empty()) {
    const Item item = items_.back();
    items_.pop_back();
    item.dispose(item.object, this, true);
  }
}

void Scrap::strip(Held object) noexcept {
  const ClassId id = find_(*object.type);
  if (id != none<ClassId>) code_.classes[raw(id)].dispose(object.address, this, false);
}

bool Scrap::grow() noexcept {
  try {
    items_.reserve((2 * items_.capacity()) + 64);
    return true;
  } catch (const std::bad_alloc&) {
    return false;
  }
}

void dismantle(const Parser& parser, Held object) noexcept { Scrap(*parser.code).strip(object); }

}  // namespace modelcc::detail

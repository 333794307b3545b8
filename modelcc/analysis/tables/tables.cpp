#include "modelcc/analysis/tables/tables.hpp"

#include <cstdint>

namespace modelcc::analysis {

Tables::Tables(const Hierarchy& hierarchy, const Reach& reach) : hierarchy_(hierarchy), reach_(reach) {
  for (const ClassIndex index : reach.named) {
    class_ids_[index] = detail::next_index<detail::ClassId>(definition_.model_classes);
    definition_.model_classes.push_back(index);
  }
}

Classes Tables::only_read(Classes classes) const {
  std::erase_if(classes, [&](ClassIndex index) { return !reach_.read.contains(index); });
  return classes;
}

detail::Text Tables::text(const std::string& text) {
  const auto [entry, is_new] = texts_.try_emplace(text);
  if (is_new && !text.empty()) entry->second = detail::append(language().characters, text);
  return entry->second;
}

detail::Range Tables::class_list(const Classes& classes) {
  const auto [entry, is_new] = class_lists_.try_emplace(classes);
  if (is_new) {
    std::vector<detail::ClassId> ids;
    for (const ClassIndex index : classes) ids.push_back(class_id(index));
    entry->second = detail::append(language().class_lists, ids);
  }
  return entry->second;
}

detail::HookId Tables::hook(const Hook& hook) {
  const auto [entry, is_new] = hooks_.try_emplace({hook.kind, hook.name, hook.writer, hook.owner},
                                                  detail::next_index<detail::HookId>(definition_.hooks));
  if (is_new) definition_.hooks.push_back(hook);
  return entry->second;
}

detail::Binding binding_of(const Attribute* priority, const Attribute* associativity) {
  detail::Binding binding;
  if (priority != nullptr) {
    binding.has_priority = 1;
    binding.priority = static_cast<std::int32_t>(priority->arguments.front().number);
  }
  binding.associativity = from_word<detail::Associativity>(argument_text(associativity), {"", "left", "right", "none"});
  return binding;
}

}  // namespace modelcc::analysis

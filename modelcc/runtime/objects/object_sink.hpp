// The sink that builds the user's objects, by calling the generated actions.
#pragma once

#include <unordered_map>

#include "modelcc/detail/builder.hpp"
#include "modelcc/fence/detail/forest.hpp"

namespace modelcc::detail {

// Destructors may recurse this deep.
inline constexpr std::uint32_t max_recursive_depth = 128;

// Deletes an object of any depth.
void destroy(const Code& code, ClassId type, void* object, std::uint32_t depth) noexcept;

// Values that a judge has built and passed. Whoever next needs one takes it, so that it is built only once.
class Passed {
 public:
  explicit Passed(Builder& builder) : builder_(builder) {}
  Passed(const Passed&) = delete;
  Passed& operator=(const Passed&) = delete;
  ~Passed() { clear(); }

  void keep(fence::detail::NodeId node, Slot& slot) {
    entries_.try_emplace(node, slot, builder_.probability);
    slot.release();
  }

  bool take(fence::detail::NodeId node, Slot& slot) {
    const auto entry = entries_.find(node);
    if (entry == entries_.end()) return false;
    slot = entry->second.first;
    builder_.probability *= entry->second.second;
    entries_.erase(entry);
    return true;
  }

  void clear() noexcept {
    if (entries_.empty()) return;
    for (auto& [node, entry] : entries_) builder_.discard(entry.first);
    entries_.clear();
  }

 private:
  Builder& builder_;
  std::unordered_map<fence::detail::NodeId, std::pair<Slot, double>> entries_;
};

class ObjectSink {
 public:
  using Slot = detail::Slot;

  ObjectSink(const Code& code, Builder& builder, Passed& passed)
      : actions_(code.actions.data()), sprint_(code.sprint), builder_(builder), passed_(passed) {}

  static void clear(Slot& slot) { slot.mark(Slot::Holds::nothing, 0, 0); }
  static void shift(Slot& slot, TokenType token) { slot.mark(Slot::Holds::token, raw(token), 0); }
  bool has_sprint() const { return sprint_ != nullptr; }
  bool sprint(fence::detail::Track<Slot>& track) {
    builder_.judged = false;
    return sprint_(builder_, track);
  }
  bool reduce(const fence::detail::Production& production, Slot* items, std::uint32_t /*length*/, bool judged) {
    builder_.judged = judged;
    return actions_[production.traits.action](builder_, items);
  }
  bool recall(fence::detail::NodeId node, Slot& slot) { return passed_.take(node, slot); }
  void discard(Slot& slot) noexcept { builder_.discard(slot); }

 private:
  const ActionCode* actions_;
  SprintCode sprint_;
  Builder& builder_;
  Passed& passed_;
};

}  // namespace modelcc::detail

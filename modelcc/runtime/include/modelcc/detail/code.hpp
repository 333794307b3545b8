// The functions that a generated parser supplies: the only code that knows the user's types.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/detail/held.hpp"
#include "modelcc/detail/parser.hpp"
#include "modelcc/fence/detail/track.hpp"

namespace modelcc::detail {

class Builder;
class Scrap;
struct Slot;
struct Scratch;

// Builds the result of a production in its first slot. False refuses the reading.
using ActionCode = bool (*)(Builder& builder, Slot* items);
using SprintCode = bool (*)(Builder& builder, fence::detail::Track<Slot>& track);
using MatcherCode = std::size_t (*)(std::string_view rest);

struct ClassCode {
  const std::type_info* type = nullptr;  // null unless the class is read
  void* (*member)(void* object, std::uint32_t index) = nullptr;
  // With a scrap, hands over to it whatever in the object may nest without bound; then, if asked, deletes the object.
  void (*dispose)(void* object, Scrap* scrap, bool deletes) = nullptr;
  void (*set_up)(void* object) = nullptr;
};

struct ShapeCode {
  // Appends what a pointer, optional, variant or list holds; a map's keys and values alternate. An enumeration gives
  // the index of its spelling.
  void (*open)(void* value, std::vector<Held>& held) = nullptr;
  // For a reference, or the root: the object as a pointer to the target.
  void* (*upcast)(ClassId type, void* object) = nullptr;
  void (*strip_scratch)(Scratch& scratch, Scrap& scrap) = nullptr;
  // For a converted leaf. If the text converts, `use` is shown the value.
  bool (*read)(std::string_view text, void (*use)(void* context, void* value), void* context) = nullptr;
  std::string (*write)(const void* value) = nullptr;
  // For a set or map that is keyed by references: key n becomes `targets[n - 1]`. Mapped values keep their addresses.
  void (*bind_keys)(void* list, void* const* targets) = nullptr;
};

struct Code {
  View<ActionCode> actions;
  View<ClassCode> classes;
  View<ShapeCode> shapes;
  View<MatcherCode> matchers;  // by HookId
  SprintCode sprint;           // null for a large language
};

}  // namespace modelcc::detail

// Destroys deep trees without recursion: each object's children are taken out of it before it is deleted.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "modelcc/detail/code.hpp"

namespace modelcc::detail {

// Finds the class of the language that an object has.
class ClassFinder {
 public:
  explicit ClassFinder(const Code& code) : code_(code) {}

  // None for a class that the model does not read.
  ClassId operator()(const std::type_info& type) {
    Known& known = known_[reinterpret_cast<std::uintptr_t>(&type) / sizeof(void*) % known_.size()];
    if (known.type != &type) known = {&type, search(type)};
    return known.id;
  }

 private:
  struct Known {
    const std::type_info* type = nullptr;
    ClassId id{};
  };

  ClassId search(const std::type_info& type) const;

  const Code& code_;
  std::array<Known, 128> known_;
};

class Scrap {
 public:
  using Dispose = void (*)(void* object, Scrap* scrap, bool deletes);

  explicit Scrap(const Code& code) : code_(code), find_(code) {}
  Scrap(const Scrap&) = delete;
  Scrap& operator=(const Scrap&) = delete;
  ~Scrap();

  // If there is no memory for the list of work, a value stays where it is and is destroyed in the usual way.
  template <class T>
  void take(std::unique_ptr<T>& pointer) noexcept {
    if (!pointer) return;
    const Held held = held_object(*pointer);
    const ClassId id = find_(*held.type);
    if (id != none<ClassId> && add(code_.classes[raw(id)].dispose, held.address)) static_cast<void>(pointer.release());
  }

  template <class T>
  void take(std::shared_ptr<T>& pointer) noexcept {
    if (pointer.use_count() == 1) take_whole<strip_shared<T>>(pointer);
  }

  // For a value that is cheap to swap, such as a list of objects by value. `Strip` is called on it later.
  template <auto Strip, class Value>
  void take_whole(Value& value) noexcept {
    constexpr Dispose dispose = [](void* moved, Scrap* scrap, bool /*deletes*/) {
      Strip(*static_cast<Value*>(moved), *scrap);
      delete static_cast<Value*>(moved);
    };
    try {
      auto moved = std::make_unique<Value>();
      if (add(dispose, moved.get())) moved.release()->swap(value);
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): see above
    }
  }

  // Takes the children of an object that stays where it is.
  void strip(Held object) noexcept;

 private:
  struct Item {
    Dispose dispose;
    void* object;
  };

  template <class T>
  static void strip_shared(std::shared_ptr<T>& pointer, Scrap& scrap) {
    if (pointer) scrap.strip(held_object(*pointer));
  }

  bool add(Dispose dispose, void* object) noexcept {
    if (items_.size() == items_.capacity() && !grow()) return false;
    items_.push_back({dispose, object});
    return true;
  }
  bool grow() noexcept;

  const Code& code_;
  ClassFinder find_;
  std::vector<Item> items_;
};

}  // namespace modelcc::detail

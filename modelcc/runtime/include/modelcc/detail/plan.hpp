// What each production does towards the objects. The generator turns these records into C++; the tree builder follows
// them at run time.
#pragma once

#include <cstdint>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail {

enum class ActionId : std::uint32_t {};

// Puts the value of one of the production's items into the object or list.
struct Step {
  enum class Kind : std::uint32_t {
    assign,
    append,  // to the list, or to the member that is one
    open,    // the list member is present, and so far empty; there is no item
  };
  Kind kind = Kind::assign;
  std::uint32_t member = no_index;  // among the members of the class
  std::uint32_t item = no_index;
  std::uint32_t value_item = no_index;  // of a map's entry, whose key is `item`

  auto operator<=>(const Step&) const = default;
};

struct Action {
  enum class Kind : std::uint32_t {
    pass,         // the value of item `subject`
    nothing,      // an empty optional or list
    alternative,  // the value of the only item, as alternative `subject` of a flattened variant
    list,         // of shape `subject`
    object,       // of class `subject`
    reference,    // of shape `subject`; its steps name members of the target
  };
  enum Flag : std::uint32_t {
    continues = 1,  // the first item is the object or list so far
    finishes = 2,   // the object or reference is complete
    in_place = 4,   // the object is built later, in the member or element that holds it by value
  };
  Kind kind = Kind::pass;
  std::uint32_t subject = 0;
  std::uint32_t flags = 0;
  Range steps;
  Real probability = Real::of(1);

  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
};

// The member that a tally counts, or whose bounds a parser state is in the middle of.
struct Note {
  ClassId owner{};
  std::uint32_t member = 0;
  ShapeId list = none<ShapeId>;  // none for a member of a free-order class, which may occur once
};

template <template <class> class Array>
struct PlanOf {
  enum Flag : std::uint32_t {
    has_ids = 1,
    has_checks = 2,  // constraints, or sets and maps: only building a reading shows whether it is one
    has_probabilities = 4,
    has_setups = 8,
  };
  Array<Action> actions;
  Array<Step> steps;
  Array<Note> notes;
  std::uint32_t flags = 0;

  template <class Visit, class... Tables>
  static void fields(Visit visit, Tables&... tables) {
    visit("actions", tables.actions...);
    visit("steps", tables.steps...);
    visit("notes", tables.notes...);
    visit("flags", tables.flags...);
  }

  constexpr const Action& operator[](ActionId id) const { return actions[raw(id)]; }
  constexpr bool has(Flag flag) const { return (flags & flag) != 0; }
};

using Plan = PlanOf<View>;

// How many items the steps of an action take.
constexpr std::uint32_t record_size(const Plan& plan, ActionId action) {
  std::uint32_t size = 0;
  for (const Step& step : plan[action].steps.of(plan.steps)) {
    size += (step.item != no_index ? 1 : 0) + (step.value_item != no_index ? 1 : 0);
  }
  return size;
}

}  // namespace modelcc::detail

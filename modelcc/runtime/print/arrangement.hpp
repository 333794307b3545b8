// The order in which one object's members, elements and delimiters are written.
#pragma once

#include <cstdint>
#include <vector>

#include "modelcc/runtime/print/choices.hpp"

namespace modelcc::detail::printing {

// One step of writing.
struct Cue {
  enum class Kind : std::uint8_t {
    delimiters,
    value,
    close,    // the current node
    joint,    // these delimiters, if there are words from `since` on
    retract,  // the latest joint, if no word has followed it
  };
  Kind kind = Kind::delimiters;
  Range delimiters = {};
  std::uint32_t since = 0;
  ValueId value = none<ValueId>;
  const Member* member = nullptr;
  ShapeId slot = none<ShapeId>;
  ShapeId list = none<ShapeId>;
};

class Arrangement {
 public:
  Arrangement(const Language& language, const Tree& tree, const Choices& choices)
      : language_(language), tree_(tree), choices_(choices) {}

  // The cues between the class's prefix and suffix, for an object or a reference whose next word is number `since`; or
  // those of a list or entry. They are valid until the next call. Throws PrintError.
  const std::vector<Cue>& of(const Node& node, std::uint32_t since);

 private:
  void of_members(ClassId type, ValueId object, std::uint32_t since);
  bool is_written(const Member& member, ValueId value) const;
  const Position* position_of(const Member& member) const;
  void visit(std::uint32_t member, bool is_inside);
  void add_member(std::uint32_t member, bool is_inside);
  void add_elements(ValueId list, std::uint32_t member);
  bool add_guests(std::uint32_t host, std::size_t gap, std::size_t size, Position::Separator separator, Range after);
  void add(Range delimiters);

  const Language& language_;
  const Tree& tree_;
  const Choices& choices_;
  std::vector<Cue> cues_;

  // Of the node in hand.
  ValueId via_ = none<ValueId>;
  bool is_reference_ = false;
  std::uint32_t order_ = 0;
  Range infix_;
  View<Member> members_;
  std::vector<ValueId> values_;             // by member; none if it is not written
  std::vector<const Position*> positions_;  // by member; null if it stays where it is declared
  std::uint32_t previous_ = no_index;
};

}  // namespace modelcc::detail::printing

// What follows from a language's classes, before any grammar is written.
#pragma once

#include <optional>
#include <vector>

#include "modelcc/derive/draft.hpp"

namespace modelcc::derive {

using fence::detail::Operator;

// Priority and associativity only.
Operator operator_of(const Binding& binding);

class Facts {
 public:
  Facts(const Language& language, std::vector<bool> nullable_tokens);

  bool is_nullable(TokenType token) const { return nullable_tokens_[raw(token)]; }
  bool is_nullable(ShapeId shape) const { return nullable_shapes_[raw(shape)]; }

  // Whether a value of this shape, in an object of class `owner`, is an operand.
  bool is_operand(ClassId owner, ShapeId shape) const;
  // The same, or a list of operands.
  bool holds_operands(ClassId owner, ShapeId shape) const;
  bool has_operands(ClassId type) const;
  bool is_nary(ClassId type) const;
  // Whether only building an object shows that it is a reading.
  bool is_checked(ClassId type) const;
  // Whether the member's elements are read one by one among the other members.
  bool is_spread(ClassId type, const Member& member) const;
  bool has_members_within(ClassId type, std::uint32_t list) const;

  // What a token of this class lends to the object that holds it.
  Operator lent_by(ClassId type) const;
  // All that the values of a shape can lend; an empty operator stands for those that lend nothing.
  std::vector<Operator> lent_by(ShapeId shape) const;

  // Whether eager composition of this class is the dangling else, in a form that the grammar can settle by itself.
  bool settles_dangling(ClassId type) const;

 private:
  bool are_nullable(Range delimiters) const;
  bool is_nullable(const Member& member) const;
  bool can_be_empty(ShapeId id) const;
  bool can_be_empty(ClassId id) const;
  bool dangles(ClassId id) const;
  bool tolerates_dangling(ClassId other, const Binding& binding) const;

  const Language& language_;
  std::vector<bool> nullable_tokens_;
  std::vector<bool> nullable_shapes_;
};

// The members that read text.
std::vector<std::uint32_t> read_members(const Language& language, ClassId type);

}  // namespace modelcc::derive

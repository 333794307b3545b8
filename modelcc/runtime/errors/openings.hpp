// The tokens that the parts of a language begin with. It is worked out from the classes alone, without their
// constraints, so it may hold a token too many: it serves to word messages, never to decide anything.
#pragma once

#include <set>
#include <vector>

#include "modelcc/detail/language.hpp"

namespace modelcc::detail {

using TokenSet = std::set<TokenType>;

class Openings {
 public:
  explicit Openings(const Language& language);

  TokenSet of(ShapeId shape) const { return of_shape(shape).tokens; }
  TokenSet of(const Member& member) const { return of_member(member).tokens; }
  // What comes after the left operand of a class; nothing if it has none.
  TokenSet operators_of(ClassId type) const;

 private:
  struct Opening {
    TokenSet tokens;
    bool may_be_empty = true;

    Opening& then(const Opening& next);
    Opening& or_else(const Opening& other);
    bool operator==(const Opening&) const = default;
  };

  Opening of_delimiters(Range delimiters) const;
  Opening of_shape(ShapeId id) const;
  Opening of_member(const Member& member) const;
  Opening of_ids(ClassId type) const;
  Opening of_class(ClassId type) const;

  const Language& language_;
  std::vector<Opening> classes_;
  std::vector<Opening> ids_;  // by class: of a reference to it
};

// The choice that a class's text begins or ends with, if the class belongs to it; else none.
ShapeId outer_operand(const Language& language, ClassId type, bool at_left);

}  // namespace modelcc::detail

// The members of one class, in the places and with the delimiters that they have in text.
#pragma once

#include "modelcc/workbench/grammar/grammar.hpp"

namespace modelcc::workbench {

// The phrases for what a class is made of.
class Vocabulary {
 public:
  virtual Phrase token(TokenType type) = 0;
  // A shape that is no list.
  virtual Phrase single(ShapeId shape) = 0;

 protected:
  ~Vocabulary() = default;
};

Phrase phrase_of(const Language& language, Vocabulary& vocabulary, ShapeId shape);
// With `ids_only`, as a reference writes it.
Phrase body_of(const Language& language, Vocabulary& vocabulary, ClassId type, bool ids_only);

}  // namespace modelcc::workbench

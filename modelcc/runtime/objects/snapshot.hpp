// Copies the user's objects into a tree.
#pragma once

#include <stdexcept>
#include <string>

#include "modelcc/runtime/objects/reflector.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// The tree is left with all the values on the way to this one.
struct Uncopiable : std::invalid_argument {
  Uncopiable(const std::string& reason, ValueId at) : std::invalid_argument(reason), value(at) {}
  ValueId value;
};

// A reference to an object outside the tree has no target; a null one is a null value. Throws Uncopiable for an
// object of a class that the model does not read, and for shared pointers that go round in a circle.
Tree snapshot(const Parser& parser, Held root);

// The same for any value, into a tree that exists.
ValueId add_snapshot(const Parser& parser, Tree& tree, const Located& value);

// Gives a converted leaf, whose text is still its token's, the text and the child that its value has.
void convert_leaf(const Parser& parser, Tree& tree, ValueId leaf);

}  // namespace modelcc::detail

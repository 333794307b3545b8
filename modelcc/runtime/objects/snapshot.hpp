// Copies the user's objects into a tree.
#pragma once

#include "modelcc/runtime/objects/reflector.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

// A reference to an object outside the tree has no target; a null one is a null value. Throws std::invalid_argument for
// an object of a class that the model does not read, and for shared pointers that go round in a circle.
Tree snapshot(const Parser& parser, Held root);

// The same for any value, into a tree that exists.
ValueId add_snapshot(const Parser& parser, Tree& tree, const Located& value);

// Gives a converted leaf, whose text is still its token's, the text and the child that its value has.
void convert_leaf(const Parser& parser, Tree& tree, ValueId leaf);

}  // namespace modelcc::detail

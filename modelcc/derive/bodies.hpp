#pragma once

#include "modelcc/derive/symbols.hpp"

namespace modelcc::derive {

// Writes the rules of a class or of a reference. Returns whether its objects are built in place.
bool add_body(Symbols& symbols, const Symbols::Body& body);

}  // namespace modelcc::derive

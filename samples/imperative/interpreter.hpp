#pragma once

#include <iosfwd>
#include <stdexcept>
#include <string>

#include "imperative.hpp"

namespace imperative {

// A mistake that shows only while the program runs, such as a division by zero.
struct RunError : std::runtime_error {
  RunError(const Expression& culprit, const std::string& message)
      : std::runtime_error(message), place(culprit.span.begin) {}

  modelcc::Place place;
};

// Throws RunError.
void run(const Program& program, std::ostream& output);

}  // namespace imperative

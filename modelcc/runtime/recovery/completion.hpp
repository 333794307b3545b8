// Closes what is open on a stack, from the inside out, by supposing as few tokens as will do.
#pragma once

#include <optional>

#include "modelcc/runtime/recovery/brackets.hpp"
#include "modelcc/runtime/recovery/trials.hpp"

namespace modelcc::detail {

// A stack that differs from the one that the text gave.
struct Altered {
  Site site;
  Brackets::Balance change;  // by the tokens that were supposed or dropped
};

class Completion {
 public:
  Completion(const Language& language, const Brackets& brackets, Trials& trials, Site site);

  // Closes one more thing, or, if that cannot be done, drops the top of the stack. False if the stack is a whole text
  // or cannot become one.
  bool advance();
  bool has_dropped() const { return has_dropped_; }  // in the last step
  const Altered& current() const { return current_; }

 private:
  VertexId lowest_head(const Site& site) const;
  std::optional<Altered> search(VertexId top);
  std::vector<TokenType> candidates(const Site& site) const;

  const Language& language_;
  const Brackets& brackets_;
  Trials& trials_;
  Altered current_;
  bool has_dropped_ = false;
};

}  // namespace modelcc::detail

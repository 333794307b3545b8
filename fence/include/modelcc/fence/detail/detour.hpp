// What the deterministic engine does where its table gives no single move.
//
// First the exact tokens may leave one move. Then a scout may find that only one lives. Else a chart is started on top
// of the stack and runs until one stack is alive again; if constraints leave it one reading, that is played onto the
// real stack. So ambiguity costs only where it is, and nothing is built that is not kept.
#pragma once

#include <cstdint>
#include <memory>

#include "modelcc/fence/detail/explicit_graph.hpp"
#include "modelcc/fence/detail/job.hpp"

namespace modelcc::fence::detail {

// A visitor that is the deterministic engine's stack.
class Stack : public Visitor {
 public:
  virtual StackView view() const = 0;
  // As a visitor, the stack keeps no states or tallies: whoever drives it knows them.
  virtual void label_top(StateId state, Tally tally) = 0;

 protected:
  ~Stack() = default;
};

class Detour {
 public:
  Detour(Job& job, Judge& judge);
  ~Detour();

  // Makes at least one move on the stack and returns the token boundary after it. Returns none if the text has no
  // reading, or may have several, or if the stack refused a move.
  std::uint32_t take(Stack& stack, std::uint32_t at, lamb::detail::Glance glance);

 private:
  struct Tools;

  std::uint32_t make(Stack& stack, const Move& move, std::uint32_t at);
  std::uint32_t chart(Stack& stack, std::uint32_t at);

  Job& job_;
  Judge& judge_;
  std::unique_ptr<Tools> tools_;  // made at the first conflict
};

}  // namespace modelcc::fence::detail

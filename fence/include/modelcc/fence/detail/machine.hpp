// The deterministic engine. While one reading is alive the chart is just a stack, so this is an LR parser that lexes
// on demand and has its sink build each object the moment that it is complete. The same stack and sink also replay a
// reading that the chart found, so both engines build objects in one way.
//
// A sink has
//   Slot                                  an Entry with a value, trivially copyable
//   void shift(Slot&, TokenType)
//   void clear(Slot&)                     makes it hold nothing
//   bool reduce(const Production&, Slot* items, std::uint32_t length, bool judged)
//                                         leaves the result in items[0]; false refuses the reading
//   bool recall(NodeId, Slot&)            see Visitor::recall
//   void discard(Slot&) noexcept          for what is left on the stack, also if `reduce` refused or threw
// and may have a sprint of its own, with `has_sprint()` and `sprint(Track<Slot>&)`.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

#include "modelcc/fence/detail/detour.hpp"
#include "modelcc/fence/detail/track.hpp"

namespace modelcc::fence::detail {

template <class Sink>
class Machine final : public Stack {
 public:
  using Slot = typename Sink::Slot;

  // NOLINTNEXTLINE(*-member-init): a slot is written before it is read.
  Machine(Job& job, Sink& sink) : job_(job), sink_(sink), claim_(job.budget) {
    sink_.clear(*bottom_);
    static_cast<Entry&>(*bottom_) = {job.tables.start, {}, 0, 0};
  }
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine() {
    for (; top_ != bottom_; --top_) sink_.discard(*top_);
  }

  // True if the text has exactly one reading, which is then on top. False means only that this engine cannot tell.
  bool run(Judge& judge);

  Slot& top() { return *top_; }

  bool token(TokenType type, std::uint32_t begin, std::uint32_t end) override {
    sink_.shift(push(begin, end != begin ? end : top_->end), type);
    return true;
  }

  bool reduce(ProductionId id, std::uint32_t at, bool judged) override {
    const Production& production = job_.tables[id];
    if (production.length == 0) push(at, top_->end);
    const std::uint32_t end = top_->end;
    Slot* const items = top_ + 1 - std::max(production.length, 1U);
    if (!sink_.reduce(production, items, production.length, judged)) return false;
    top_ = items;
    top_->end = end;
    return true;
  }

  bool recall(NodeId node) override {
    const std::uint32_t end = top_->end;
    if (!sink_.recall(node, push(0, 0))) {
      --top_;
      return false;
    }
    top_->end = std::max(top_->end, end);
    return true;
  }

  StackView view() const override { return {bottom_, static_cast<std::uint32_t>(top_ + 1 - bottom_)}; }

  void label_top(StateId state, Tally tally) override {
    top_->state = state;
    top_->tally = tally;
  }

 private:
  struct Free {
    void operator()(Slot* block) const { std::free(block); }
  };

  bool sprint(Track<Slot>& track);
  bool sprint_on(Track<Slot>& track) {
    if constexpr (requires { sink_.has_sprint(); }) {
      if (sink_.has_sprint()) return sink_.sprint(track);
    }
    return sprint(track);
  }

  Slot& push(std::uint32_t begin, std::uint32_t end) {
    if (top_ == last_) [[unlikely]] {
      grow();
    }
    sink_.clear(*++top_);
    top_->begin = begin;
    top_->end = end;
    return *top_;
  }

  [[gnu::noinline]] void grow() {
    const auto size = static_cast<std::size_t>(top_ + 1 - bottom_);
    job_.budget.position = top_->begin;
    claim_.add(size * sizeof(Slot));
    // Unlike `new`, this can grow a large block without holding two copies of it.
    auto* const block = static_cast<Slot*>(std::realloc(block_.get(), 2 * size * sizeof(Slot)));
    if (block == nullptr) throw std::bad_alloc();
    if (block_.release() == nullptr) std::ranges::copy(first_slots_, block);
    block_.reset(block);
    bottom_ = block_.get();
    top_ = bottom_ + size - 1;
    last_ = top_ + size;
  }

  // Objects that are never closed are never built, so the sink cannot see how deep they nest.
  // False if the engine goes round in a circle of symbols with no text, as hidden left recursion can in a wrong text.
  [[gnu::noinline]] bool grow_while_running() {
    const Slot* last_with_text = top_;
    while (last_with_text != bottom_ && last_with_text->begin >= last_with_text->end) --last_with_text;
    if (static_cast<std::size_t>(top_ - last_with_text) > job_.tables.states.size()) return false;
    std::uint64_t depth = 0;
    for (const Slot* slot = bottom_; slot != last_with_text; ++slot) {
      depth += job_.tables[slot->state].opens;
      if (depth <= job_.budget.depth() + 1) continue;
      job_.budget.position = slot[1].begin;
      throw LimitReached{Limit::depth};
    }
    grow();
    return true;
  }

  Job& job_;
  Sink& sink_;
  Claim claim_;
  std::array<Slot, 64> first_slots_;
  std::unique_ptr<Slot, Free> block_;
  Slot* bottom_ = first_slots_.data();
  Slot* top_ = bottom_;
  Slot* last_ = &first_slots_.back();
};

template <class Sink>
bool Machine<Sink>::run(Judge& judge) {
  lamb::detail::Scanner& scanner = job_.scanner;
  Detour detour(job_, judge);
  for (std::uint32_t at = scanner.start(); at != no_index;) {
    Track<Slot> track{job_, top_, last_, at, scanner.glance(at)};
    if (!sprint_on(track)) return false;
    if (top_->state == job_.tables.accept) return true;
    at = track.at;
    scanner.count(at, track.glance);
    if (top_ == last_) {
      if (!grow_while_running()) return false;
    } else {
      at = detour.take(*this, at, track.glance);
    }
  }
  return false;
}

template <class Sink>
bool Machine<Sink>::sprint(Track<Slot>& track) {
  const Cell* const cells = job_.tables.cells.data();
  const Production* const productions = job_.tables.productions.data();
  const lamb::detail::Sprint lexer = job_.scanner.sprint();
  Sink& sink = sink_;
  std::size_t at = track.at;
  lamb::detail::Glance glance = track.glance;
  Slot* top = top_;
  StateId state = top->state;
  while (true) {
    const Cell* const column = cells + 1 + glance.outcome;
    const std::uint32_t shifts = Cell::head_of(1 + glance.outcome, Cell::shift);
    Cell cell = column[raw(state)];

    for (; cell.head() == shifts + Cell::reduce; cell = column[raw(state)]) {
      const Production& production = productions[cell.target];
      Slot* items = top + 1 - cell.detail();
      if (cell.detail() == 0) [[unlikely]] {
        if (top == last_) break;
        top = items = &push(static_cast<std::uint32_t>(at), top_->end);
      }
      state = StateId{cells[raw(items[-1].state) + production.column].target};
      if (production.traits.counters.count != 0 && !job_.tallies.advance(production.traits, items->tally))
          [[unlikely]] {
        return false;
      }
      if (!sink.reduce(production, items, cell.detail(), false)) [[unlikely]] {
        return false;
      }
      items->state = state;
      items->end = top->end;
      top_ = top = items;
    }
    if (cell.head() != shifts || top == last_) [[unlikely]] {
      track.at = static_cast<std::uint32_t>(at);
      track.glance = glance;
      return true;
    }
    top_ = ++top;
    top->state = state = StateId{cell.target};
    top->begin = static_cast<std::uint32_t>(at);
    top->end = glance.end;
    sink.shift(*top, TokenType{cell.detail()});
    at = glance.end;
    if (!lexer.after(at, glance)) [[unlikely]] {
      at = job_.scanner.skip(top->end);
      glance = job_.scanner.glance(static_cast<std::uint32_t>(at));
    }
  }
}

}  // namespace modelcc::fence::detail

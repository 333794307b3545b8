// No parser: builds the tree of `total = (a + 12) * b - 7 / c;` outright, to show what its allocations alone cost.
#include "benchmarks/peers/nodes.hpp"

namespace plain::calc {
namespace {

Span span(std::string_view text) { return {text.data(), text.data() + text.size()}; }

Program build(std::string_view /*text*/) {
  Program program;
  Expr* product = binary<Mul>(group(binary<Add>(var(span("a")), num(span("12")))), var(span("b")));
  add_statement(program, span("total")).value.reset(binary<Sub>(product, binary<Div>(num(span("7")), var(span("c")))));
  return program;
}

const benchmarks::Entry entry("calc/allocations", build, checksum);

}  // namespace
}  // namespace plain::calc

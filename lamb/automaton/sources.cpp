#include "lamb/automaton/sources.hpp"

#include <algorithm>
#include <string>

#include "lamb/pattern/cursor.hpp"
#include "lamb/pattern/parser.hpp"

namespace modelcc::lamb::detail {
namespace {

[[noreturn]] void fail(const Source& source, const char* problem) {
  const std::string what = source.literal ? "bad literal \"" : "bad pattern \"";
  throw PatternError(what + std::string(source.text) + "\": " + problem, source.origin, source.index);
}

Pattern parse(const Source& source) {
  try {
    return (source.literal ? parse_literal : parse_pattern)(source.text, source.ignore_case);
  } catch (const BadPattern& error) {
    fail(source, error.what());
  }
}

}  // namespace

Dfa automaton_of(const std::vector<Source>& sources) {
  try {
    Nfa nfa;
    for (const Source& source : sources) nfa.add(parse(source), source.label, source.guarded);
    return determinize(nfa);
  } catch (const Explosion& error) {
    fail(*std::ranges::lower_bound(sources, error.label(), {}, &Source::label), error.what());
  }
}

}  // namespace modelcc::lamb::detail

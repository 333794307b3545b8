// Parsing for an editor: no exception from user code gets out, and offsets are those of the client's text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "modelcc/detail/parser.hpp"
#include "modelcc/error.hpp"
#include "modelcc/lsp/document/lexemes.hpp"
#include "modelcc/options.hpp"
#include "modelcc/runtime/recovery/expectation.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail::lsp {

struct Reading {
  Tree tree;  // what could be kept of a text with errors; it may have no root
  std::vector<Lexeme> lexemes;
  std::vector<Error> errors;
};

// In a language with probabilities the most probable reading counts. In any other, a second reading is an error.
Reading read(const Parser& parser, std::string_view text, const Options& options);
// The same errors, for less work.
std::vector<Error> errors_of(const Parser& parser, std::string_view text, const Options& options);
// What can follow this beginning of a document.
Expectation expectation_after(const Parser& parser, std::string_view text, const Options& options);

// Call it while an exception is being handled.
std::string describe_exception();

inline Extent extent_of(const Span& span) {
  return {static_cast<std::uint32_t>(span.begin.offset), static_cast<std::uint32_t>(span.end.offset)};
}

}  // namespace modelcc::detail::lsp

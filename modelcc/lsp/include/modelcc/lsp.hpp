// A language server for a compiled model, in which user code takes part. Link modelcc::lsp.
#pragma once

#include <string>

#include "modelcc/detail/entry_points.hpp"
#include "modelcc/options.hpp"

namespace modelcc {
namespace detail::lsp {

// `warning`, unless it is empty, is shown to the user once the client is ready.
int serve(const Parser& parser, const Options& options, const std::string& warning);

}  // namespace detail::lsp

/// Speaks the Language Server Protocol on standard input and output until the client leaves, and returns the status
/// for the program to end with. Meanwhile, whatever else is written to standard output goes to standard error, and
/// standard input seems empty. An exception from user code becomes a diagnostic.
///
/// `options` apply to each document, apart from `encoding` and `source_name`.
template <class Root, class Syntax = void>
int serve_lsp(const Options& options = {.max_errors = 20}) {
  return detail::lsp::serve(detail::Root<Root, Syntax>::parser(), options, "");
}

}  // namespace modelcc

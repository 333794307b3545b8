// A request that gets an error for an answer.
#pragma once

#include <stdexcept>
#include <string>

namespace modelcc::detail::lsp {

enum class FailureCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  not_initialised = -32002,
  request_failed = -32803,
};

struct Failure : std::runtime_error {
  Failure(FailureCode code, const std::string& message) : std::runtime_error(message), code(code) {}

  FailureCode code;
};

}  // namespace modelcc::detail::lsp

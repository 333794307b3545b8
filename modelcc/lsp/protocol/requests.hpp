// What the client asks about a document, from JSON to the features and back.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "modelcc/lsp/document/document.hpp"

namespace modelcc::detail::lsp {

using Json = nlohmann::json;

// What the client has said that it can do.
struct Client {
  Unit unit = Unit::utf16;
  bool nests_symbols = false;
  bool shows_markdown = false;
};

// Reads the parameters of `initialize`, and gives its result.
Json negotiate(const Json& parameters, Client& client);

struct Request {
  const Client& client;
  const std::string& uri;
  Document& document;
  const Json& parameters;
};

using Handler = Json (*)(const Request& request);

// Null for an unknown method.
Handler handler_of(std::string_view method);

Cursor read_position(const Json& position);
Json diagnostics_of(const std::string& uri, Document& document);

}  // namespace modelcc::detail::lsp

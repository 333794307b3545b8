// A web server's configuration. Settings come in any order, at most once, and those left out keep their defaults.
#pragma once

#include <cstdint>
#include <map>
#include <modelcc/annotations.hpp>
#include <optional>
#include <string>
#include <vector>

namespace server_config {

enum class LogLevel { quiet, normal, verbose };

struct [[using modelcc: prefix("listen"), suffix(";")]] Listener {
  std::uint16_t port;
  [[modelcc::literal("tls")]] bool tls;
};

struct [[using modelcc: free_order, prefix("site", "{"), suffix("}")]] Site {
  [[using modelcc: prefix("name"), suffix(";")]] std::string name;
  [[using modelcc: optional, prefix("folder"), suffix(";")]] std::string folder = "/var/www";
  [[using modelcc: prefix("timeout"), suffix(";")]] std::optional<double> timeout;
  // A list with no delimiters of its own may be spread among the other settings.
  [[modelcc::multiplicity(1)]] std::vector<Listener> listeners;
  [[using modelcc: optional, prefix("redirects", "{"), infix("->"), separator(","), trailing_separator, suffix("}")]]
  std::map<std::string, std::string> redirects;
};

struct [[using modelcc: root, free_order, skip("#.*")]] Server {
  [[using modelcc: optional, prefix("workers"), suffix(";")]] unsigned workers = 4;
  [[using modelcc: optional, prefix("log"), suffix(";")]] LogLevel log = LogLevel::normal;
  std::vector<Site> sites;
};

}  // namespace server_config

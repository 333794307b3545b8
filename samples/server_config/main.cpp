// server_config FILE shows the settings that a file amounts to.
#include <iostream>

#include "server_config.modelcc.hpp"

namespace {

void show(const server_config::Site& site) {
  std::cout << site.name << " serves " << site.folder << '\n';
  for (const auto& [port, tls] : site.listeners) std::cout << "  port " << port << (tls ? " with TLS\n" : "\n");
  if (site.timeout) std::cout << "  gives up after " << *site.timeout << " s\n";
  for (const auto& [from, to] : site.redirects) std::cout << "  sends " << from << " to " << to << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: server_config FILE\n";
    return 2;
  }
  const auto server = modelcc::parse_file<server_config::Server>(argv[1]);
  if (!server) {
    std::cerr << server.error() << '\n';
    return 1;
  }
  std::cout << server->workers << " workers"
            << (server->log == server_config::LogLevel::verbose ? ", verbose\n" : "\n");
  for (const server_config::Site& site : server->sites) show(site);
}

// Reads a line `ROOT ENGINE SIZE` and a text of that size, again and again. Parses each text in every way that the API
// offers, and prints the outcome as a line of JSON.
#include <iomanip>
#include <iostream>
#include <map>
#include <string>

#include "containers.modelcc.hpp"

namespace {

constexpr std::uint64_t most_listed = 5000;

template <class Root>
void try_text(const std::string& text, const modelcc::Options& options) {
  const auto readings = modelcc::parse_all<Root>(text, options);
  std::cout << R"({"count":)" << readings.count();
  if (readings.count() <= most_listed) {
    std::cout << R"(,"readings":[)";
    const char* comma = "";
    for (const auto& reading : readings) std::cout << std::exchange(comma, ",") << modelcc::to_json(*reading);
    std::cout << "]";
  }
  if (const auto result = modelcc::parse<Root>(text, options)) {
    std::cout << R"(,"value":)" << modelcc::to_json(*result);
    std::cout << R"(,"reprinted":)" << modelcc::to_json(modelcc::parse<Root>(modelcc::print(*result), options).value());
  } else {
    const modelcc::Error& error = result.error();
    std::cout << R"(,"error":")" << to_string(error.kind) << ' ' << error.span.begin.line << ':'
              << error.span.begin.column << '"';
  }
  if (const auto best = modelcc::parse_best<Root>(text, options)) {
    std::cout << R"(,"best":)" << modelcc::to_json(*best) << R"(,"probability":)" << std::setprecision(17)
              << best.probability();
  }
  std::cout << "}\n";
}

}  // namespace

int main() {
  const std::map<std::string, void (*)(const std::string&, const modelcc::Options&)> roots = {
#define ROOT(name) {#name, try_text<name>},
#include "roots.inc"
  };
  std::string root;
  std::string engine;
  for (std::streamsize size = 0; std::cin >> root >> engine >> size;) {
    std::string text(static_cast<std::size_t>(size), '\0');
    std::cin.ignore().read(text.data(), size);
    roots.at(root)(text, {.engine = engine == "chart" ? modelcc::Engine::chart : modelcc::Engine::automatic});
  }
}

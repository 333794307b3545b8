// Prints what the manual's examples give, for check.py. A null character ends each answer.
#pragma once

#include <array>
#include <iostream>
#include <modelcc/modelcc.hpp>
#include <string>
#include <string_view>

// What `parse` says; then, for an ambiguous text, a line each for the count, the best probability and its reading.
template <class Root>
void show_case(std::string_view text) {
  const auto result = modelcc::parse<Root>(text);
  std::cout << (result ? modelcc::to_json(*result) : to_string(result.error().kind));
  if (!result && result.error().kind == modelcc::ErrorKind::ambiguous) {
    const modelcc::detail::Parser& parser = modelcc::detail::Root<Root, void>::parser();
    const auto best = modelcc::parse_best<Root>(text);
    std::cout << '\n' << modelcc::detail::list_readings(parser, text, {})->count();
    std::cout << '\n' << best.probability() << '\n' << modelcc::to_json(*best);
  }
  std::cout << '\0';
}

inline void show_program(int (*program)(int, char**)) {
  std::string name = "example";
  std::array<char*, 2> arguments{name.data(), nullptr};
  if (const int status = program(1, arguments.data()); status != 0) std::cerr << "exit status " << status << '\n';
  std::cout << '\0';
}

#include <iostream>

#include "calc.modelcc.hpp"

int main(int argc, char** argv) {
  const auto result = modelcc::parse<Expr>(argc > 1 ? argv[1] : "2 * (3 + 4)");
  if (!result) {
    std::cerr << result.error() << '\n';
    return 1;
  }
  std::cout << result->eval() << '\n';
}

#include <iostream>

#include "greeting.modelcc.hpp"
#include "spanish.modelcc.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::cout << modelcc::parse<Greeting>(argv[1]).value().name << ' '
            << modelcc::parse<Greeting, Spanish>(argv[2]).value().name << '\n';
}

#include <iostream>

#include "greeting.modelcc.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::cout << modelcc::parse<Greeting>(argv[1]).value().name << '\n';
}

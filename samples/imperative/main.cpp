// imperative FILE runs a program.
#include <iostream>

#include "imperative.modelcc.hpp"
#include "interpreter.hpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: imperative FILE\n";
    return 2;
  }
  modelcc::Options options;
  options.max_errors = 10;
  const auto program = modelcc::parse_file<imperative::Program>(argv[1], options);
  if (!program) {
    for (const modelcc::Error& error : program.errors()) std::cerr << error << '\n';
    return 1;
  }
  try {
    imperative::run(*program, std::cout);
  } catch (const imperative::RunError& error) {
    std::cerr << argv[1] << ':' << error.place.line << ':' << error.place.column << ": error: " << error.what() << '\n';
    return 1;
  }
}

#include <modelcc/lsp.hpp>

#include "directory.modelcc.hpp"

int main() {
  std::cout << "not flushed yet";
  return modelcc::serve_lsp<directory::Directory>();
}

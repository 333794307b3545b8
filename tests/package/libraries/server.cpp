#include <modelcc/lsp.hpp>

#include "spanish.modelcc.hpp"

int main() { return modelcc::serve_lsp<Greeting, Spanish>(); }

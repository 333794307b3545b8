#include <iostream>

#include "numbers.modelcc.hpp"

int main(int argc, char** argv) {
  const auto product = modelcc::parse<Product>(argc > 1 ? argv[1] : "&5.2& /25.20/");
  if (!product) {
    std::cerr << product.error() << '\n';
    return 1;
  }
  std::cout << "price " << product->price.amount.value << ", shelf " << product->reference.shelf.value << ", box "
            << product->reference.box.value << '\n';
}

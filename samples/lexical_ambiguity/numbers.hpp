// The running example of the Lamb and Fence papers. Digits around a point are one token or three, and only the text
// around them tells which: between ampersands they are a real number, between slashes two integers.
#pragma once

#include <modelcc/annotations.hpp>

struct [[modelcc::pattern("[-+]?[0-9]+")]] Integer {
  [[modelcc::value]] int value;
};

struct [[modelcc::pattern(R"([-+]?[0-9]+\.[0-9]+)")]] Real {
  [[modelcc::value]] double value;
};

struct [[using modelcc: prefix("&"), suffix("&")]] Price {
  Real amount;
};

struct [[using modelcc: prefix("/"), infix("."), suffix("/")]] Reference {
  Integer shelf;
  Integer box;
};

struct [[modelcc::root]] Product {
  Price price;
  Reference reference;
};

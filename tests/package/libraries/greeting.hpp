#pragma once

#include <modelcc/annotations.hpp>
#include <string>
#include <words.hpp>

struct [[using modelcc: root, prefix(GREETING), suffix(END)]] Greeting {
  std::string name;
};

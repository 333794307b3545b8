// A language with user code that misbehaves, and with ids that are quoted or have several parts.
#pragma once

#include <cstdio>
#include <iostream>
#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace directory {

inline std::size_t nested_comment(std::string_view rest) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < rest.size() && (depth != 0 || rest.starts_with("(*")); ++at) {
    if (rest.substr(at).starts_with("(*!")) throw std::runtime_error("a loud comment");
    depth += rest.substr(at).starts_with("(*") ? 1 : 0;
    if (rest.substr(at).starts_with("*)") && --depth == 0) return at + 2;
  }
  return 0;
}

struct Entry {
  virtual ~Entry() = default;
};

/// Someone who works here.
struct [[using modelcc: prefix("person"), suffix(";")]] Person : Entry {
  [[using modelcc: id, identifier]] std::string given;
  [[using modelcc: id, identifier]] std::string family;
  [[modelcc::prefix("aged")]] std::optional<int> age;

  [[modelcc::constraint("nobody is so old")]] bool is_alive() const {
    std::cout << "Content-Length: 2\r\n\r\n{}" << std::flush;
    std::printf("checking %s\n", given.c_str());
    if (std::getchar() != EOF) return false;
    if (age == 13) throw std::runtime_error("an unlucky age");
    if (age == 666) throw *age;
    return age < 150;
  }
  [[modelcc::constraint("that name is reserved")]] bool is_free() const { return family != "Root"; }
};

struct [[using modelcc: prefix("room"), suffix(";")]] Room : Entry {
  [[modelcc::id]] std::string name;
};

struct [[using modelcc: prefix("team"), suffix(";")]] Team : Entry {
  [[using modelcc: id, identifier, separator("."), multiplicity(1)]] std::vector<std::string> path;
};

struct [[using modelcc: prefix("seat"), suffix(";")]] Seat : Entry {
  [[modelcc::reference]] const Person* person;
  [[using modelcc: reference, prefix("in")]] const Room* room;
  [[using modelcc: reference, optional, prefix("for")]] const Team* team;
};

struct [[using modelcc: prefix("note"), suffix(";")]] Note : Entry {
  [[modelcc::pattern("<[^>]*>")]] std::string text;
};

struct [[using modelcc: prefix("floor"), scope(local)]] Floor : Entry {
  [[modelcc::id]] int number;
  [[using modelcc: prefix("{"), suffix("}")]] std::vector<std::unique_ptr<Entry>> entries;
};

struct [[using modelcc: root, skip(matcher(nested_comment))]] Directory {
  std::vector<std::unique_ptr<Entry>> entries;
};

}  // namespace directory

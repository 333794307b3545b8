// A language with each kind of scope, and with ids that are inherited or have delimiters inside.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <string>
#include <variant>
#include <vector>

struct Item {
  virtual ~Item() = default;
};
using Items = std::vector<std::unique_ptr<Item>>;

struct [[modelcc::suffix(";")]] Type : Item {
  [[modelcc::id]] std::string name;
};
struct [[modelcc::prefix("record")]] Record : Type {};
struct [[modelcc::prefix("alias")]] Alias : Type {
  [[using modelcc: reference, prefix("=")]] std::variant<const Type*, std::string> meaning;
};

struct [[using modelcc: prefix("method"), suffix(";")]] Method : Item {
  [[modelcc::id]] std::string owner;
  [[using modelcc: id, identifier, prefix("::")]] std::string name;
};
struct [[using modelcc: prefix("call"), suffix(";")]] Call : Item {
  [[modelcc::reference]] const Method* method;
};
struct [[using modelcc: prefix("use"), suffix(";")]] Use : Item {
  [[using modelcc: reference, separator(",")]] std::vector<const Type*> types;
};

struct [[using modelcc: scope(nested), prefix("inner", "{"), suffix("}")]] Inner : Item {
  Items items;
};
struct [[using modelcc: scope(local), prefix("sealed", "{"), suffix("}")]] Sealed : Item {
  Items items;
};
struct [[using modelcc: scope(global), prefix("global", "{"), suffix("}")]] Global : Item {
  Items items;
};

struct [[using modelcc: root, ignore_case, skip("#.*", R"((?s)/\*.*?\*/)")]] Module {
  Items items;
};

// Looks inside the user's objects through the generated code.
#pragma once

#include <vector>

#include "modelcc/detail/scrap.hpp"

namespace modelcc::detail {

// A value of the user's, inside any optional, variant or pointer that holds it.
struct Located {
  ShapeId shape;
  void* address = nullptr;       // null if one of those is empty
  ClassId type = none<ClassId>;  // of an object; none too if the model does not read its class
  std::uint8_t alternative = 0;

  bool is_object(const Language& language) const {
    return language[shape].kind == ShapeKind::object || language[shape].kind == ShapeKind::pointer;
  }
};

class Reflector {
 public:
  explicit Reflector(const Parser& parser) : language_(parser.language), code_(*parser.code), find_(code_) {}

  Located root(Held object) { return {language_.root, object.address, find_(*object.type)}; }
  Located locate(ShapeId shape, void* address);
  Located member(const Located& object, std::uint32_t index);
  // For a map, keys and values alternate.
  std::vector<Located> elements(const Located& list);
  // What ShapeCode::open gives first, if anything.
  Held open(ShapeId shape, void* address);

 private:
  const Language& language_;
  const Code& code_;
  ClassFinder find_;
  std::vector<Held> held_;
};

// For each shape: whether a value of it can hold, at any depth, a class or shape of which these are true.
std::vector<bool> shapes_that_hold(const Language& language, bool (*class_counts)(const Language&, ClassId),
                                   ShapeKind kind_that_counts);

}  // namespace modelcc::detail

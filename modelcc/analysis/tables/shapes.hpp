// From a member's C++ type and attributes to its shape.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "modelcc/analysis/tables/tokens.hpp"

namespace modelcc::analysis {

// What the place of a leaf says about its token.
struct LeafSyntax {
  TokenRequest request;              // with the name, location and flags that any token here will have
  const Attribute* token = nullptr;  // `pattern`, `literal` or `matcher`
  const Attribute* form = nullptr;   // `identifier`, `quoted` or `unsigned_number`
  const Attribute* converter = nullptr;
  bool is_flag = false;
};

class Shapes {
 public:
  Shapes(Tables& tables, Tokens& tokens) : tables_(tables), tokens_(tokens) {}

  detail::ShapeId of_root();
  // `by_class` is what a token class says about its `value`; for any other member, nothing.
  detail::ShapeId of_member(const annotations::Member& member, const std::optional<LeafSyntax>& by_class);

 private:
  // A shape before it is stored. Its ranges of delimiters and classes are final: equal lists have equal ranges.
  struct Draft {
    detail::Shape shape;
    std::vector<detail::Spelling> spellings;
    std::vector<detail::ShapeId> children;
  };

  // The attributes of a member, on their way down its type. Each is dropped where it has had its effect.
  struct Place {
    LeafSyntax leaf;
    std::optional<TypeIndex> leaf_type;  // nothing off the spine
    const Attributes* list = nullptr;
    const Attribute* infix = nullptr;
    bool earlier = false;

    Place off_spine() const;
    Place in_variant() const;
  };

  detail::ShapeId of_type(TypeIndex index, const Place& place);
  Draft pointer(ClassIndex target, Type::Kind kind, bool earlier);
  Draft list(TypeIndex index, const Place& place);
  detail::ShapeId entry(TypeIndex map, Place place);

  detail::ShapeId leaf(TypeIndex index, const LeafSyntax& syntax);
  void convert(Draft& draft, TypeIndex index, const LeafSyntax& syntax);
  std::vector<detail::Spelling> plain_spellings(const Type& type, const Attribute* form, const TokenRequest& request);
  std::vector<detail::Spelling> string_spellings(const Attribute* form, const TokenRequest& request);
  std::vector<detail::Spelling> keyword_spellings(const Type& type, TokenRequest request);
  detail::ShapeId unread(TypeIndex index, const Location& location);

  detail::ShapeId store(TypeIndex type, Draft draft);

  Tables& tables_;
  Tokens& tokens_;
  std::map<std::vector<std::uint32_t>, detail::ShapeId> shapes_;
};

}  // namespace modelcc::analysis

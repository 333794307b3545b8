// The functions that move a slot's value into its place: `fill_n` for shape n, and `add_n` for an element of list n.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "modelcc/emit/context.hpp"

namespace modelcc::emit {

class ValueWriter {
 public:
  explicit ValueWriter(const Context& context) : context_(context), language_(context.language) {}

  // These are expressions, false if the reading is refused.
  std::string fill(ShapeId shape, const std::string& slot, const std::string& place);
  std::string add(ShapeId list, const std::string& elements, const std::string& slot, const std::string& value_slot);

  // The functions that those expressions call.
  std::string functions();

 private:
  std::string body_of_fill(ShapeId id);
  std::string body_of_add(ShapeId id);
  std::string leaf(ShapeId id);
  std::string keyword(ShapeId id);
  std::string variant(ShapeId id, const std::string& place, std::uint32_t& alternative);
  std::string object(ShapeId id) const;
  std::string pointer(ShapeId id) const;
  std::string optional(ShapeId id);
  std::string fresh(ShapeId id) const;
  // Statements that declare the value under this name.
  std::string made(ShapeId id, const std::string& slot, const std::string& name);
  std::string if_quoted(ShapeId id, const std::string& slot) const;

  const Context& context_;
  const Language& language_;
  std::set<std::pair<ShapeId, bool>> known_;  // true for `add_n`
  std::vector<std::pair<ShapeId, bool>> unwritten_;
};

// Whether an object that is built in place waits as its one token, without a record.
bool wraps_token(const Context& context, ActionId id);

}  // namespace modelcc::emit

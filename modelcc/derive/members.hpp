// The pieces that the members of one class are written as.
#pragma once

#include <map>
#include <vector>

#include "modelcc/derive/network.hpp"
#include "modelcc/derive/symbols.hpp"

namespace modelcc::derive {

class Members {
 public:
  // For a reference, only the ids. `lenders` says what each of some members has to lend.
  Members(Symbols& symbols, const Symbols::Body& body, std::map<std::uint32_t, Operator> lenders);

  const std::vector<std::uint32_t>& order() const { return order_; }
  const Member& operator[](std::uint32_t member) const { return language_.members_of(type_)[member]; }
  ShapeId shape(std::uint32_t member) const { return without_optional(language_, (*this)[member].shape); }
  Use use(std::uint32_t member) const;
  bool may_be_absent(std::uint32_t member) const;
  bool is_reference() const { return is_reference_; }
  ClassId type() const { return type_; }
  Symbols& symbols() const { return symbols_; }
  std::vector<Counter>& counters() { return counters_; }

  // The ways to write a member that is present, with its delimiters unless this is a reference.
  std::vector<Piece> forms(std::uint32_t member) const;
  Piece element(std::uint32_t member) const;
  // What stands between two members. `previous` is none before the first.
  Piece joint(std::uint32_t previous, std::uint32_t member) const;
  // All that `joint` needs to know of a member once it is the previous one.
  std::uint32_t as_previous(std::uint32_t member) const;
  Piece presence(std::uint32_t member, bool present) const;

 private:
  Symbols& symbols_;
  const Language& language_;
  ClassId type_;
  bool is_reference_;
  std::map<std::uint32_t, Operator> lenders_;
  std::vector<std::uint32_t> order_;
  std::vector<Counter> counters_;
};

// Each of these links `from` to the junction that it returns.
Junction link_in_order(Members& members, Network& network, Junction from);
Junction link_in_any_order(Members& members, Network& network, Junction from);

}  // namespace modelcc::derive

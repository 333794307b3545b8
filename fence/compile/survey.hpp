// What refining needs to know about each symbol beforehand.
#pragma once

#include <cstdint>
#include <vector>

#include "fence/compile/interner.hpp"
#include "modelcc/fence/detail/rules.hpp"

namespace modelcc::fence::detail {

class Survey {
 public:
  Survey(const Rules& rules, const std::vector<bool>& nullable_tokens);

  const Words& rules_of(SymbolId symbol) const { return rules_of_[raw(symbol)]; }
  bool nullable(SymbolId symbol) const { return nullable_[raw(symbol)]; }
  bool nullable(const Item& item) const { return item.extent != Extent::text && nullable(item.symbol); }
  // Whether the binding around the symbol can matter to it.
  bool binds(SymbolId symbol) const { return binds_[raw(symbol)]; }
  // Whether the item is an operand, or a part that may hold one.
  bool binds(const Item& item) const;
  // The identities, sorted, that a path from the symbol can meet while it stays over the same text.
  const Words& meets(SymbolId symbol) const { return meets_[raw(symbol)]; }

 private:
  void find_nullable(const std::vector<bool>& nullable_tokens);
  void find_binding();
  void find_meetings();

  const Rules& rules_;
  std::vector<Words> rules_of_;
  std::vector<bool> nullable_;
  std::vector<bool> binds_;
  std::vector<Words> meets_;
};

}  // namespace modelcc::fence::detail

// The sink that builds a tree, by following the plan.
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "modelcc/detail/builder.hpp"
#include "modelcc/fence/detail/forest.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

class TreeBuilder {
 public:
  struct Slot : fence::detail::Entry {
    ValueId value;    // none for a token, and for nothing
    TokenType token;  // none for nothing
    std::uint32_t depth;
    std::uint8_t alternative;
  };

  TreeBuilder(const Parser& parser, std::string_view text, fence::detail::Budget& budget, bool lists_tokens = false);

  static void clear(Slot& slot) {
    slot.value = none<ValueId>;
    slot.token = none<TokenType>;
    slot.depth = 0;
    slot.alternative = 0;
  }
  void shift(Slot& slot, TokenType token) {
    clear(slot);
    slot.token = token;
    if (lists_tokens_) list_token(slot);
  }
  bool reduce(const fence::detail::Production& production, Slot* items, std::uint32_t length, bool judged);
  static bool recall(fence::detail::NodeId /*node*/, Slot& /*slot*/) { return false; }
  static void discard(Slot& /*slot*/) noexcept {}

  // An object is made, given its members step by step, and closed.
  ValueId open_object(ClassId type, Value::Kind kind);
  bool put(ValueId owner, const Step& step, const Slot& item, const Slot& value_item);
  void close_object(ValueId object);

  // The tree whose root this is. Nothing more can be built.
  Tree finish(const Slot& root);
  // Starts again with an empty tree.
  void reset();

  // From now on nothing is refused: a repeated element stays, and a leaf that does not convert has no value.
  void be_lenient() { is_lenient_ = true; }

  const Tree& tree() const { return tree_; }
  double probability() const { return probability_; }
  const std::vector<Refusal>& refusals() const { return refusals_; }

 private:
  struct OpenList {
    std::vector<ValueId> elements;
    std::unordered_set<std::string> keys;
  };

  void list_token(const Slot& slot);
  ValueId add(const Value& value);
  ValueId take(ShapeId shape, const Slot& slot);
  ValueId leaf(ShapeId shape, const Slot& slot);
  ValueId open_list(ShapeId shape, std::uint32_t at);
  bool append(ValueId list, const Slot& item, const Slot& value_item);
  void close_list(ValueId list);
  ValueId start(const Action& action, const Slot& first);

  const Parser& parser_;
  const Language& language_;
  std::string_view text_;
  fence::detail::Budget& budget_;
  fence::detail::Claim claim_;
  bool lists_tokens_;
  Tree tree_;
  // While a list is open, its `children.first` is its place here and its `children.count` is none.
  std::vector<OpenList> open_lists_;
  std::vector<std::uint32_t> unused_lists_;
  double probability_ = 1;
  bool is_lenient_ = false;
  std::vector<Refusal> refusals_;
};

}  // namespace modelcc::detail

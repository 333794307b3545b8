// What the lexer asks of the language: its matchers, and whether a token's text is a value of its type.
#pragma once

#include <algorithm>

#include "modelcc/detail/code.hpp"
#include "modelcc/lamb/detail/scanner.hpp"
#include "modelcc/runtime/tree/leaves.hpp"

namespace modelcc::detail {

class UserTokens final : public lamb::detail::Callbacks {
 public:
  explicit UserTokens(const Parser& parser) : parser_(parser) {}

  std::size_t match(TokenType type, std::string_view rest) const override {
    return call(parser_.language[type].matcher, rest);
  }

  std::size_t skip(std::string_view rest) const override {
    std::size_t longest = 0;
    for (const HookId matcher : parser_.language.skip_matchers) longest = std::max(longest, call(matcher, rest));
    return longest;
  }

  bool accepts(TokenType type, std::string_view text) const override {
    return read_leaf(parser_, parser_.language[type].checked, type, text, nullptr);
  }

  bool skips() const { return !parser_.language.skip_matchers.empty(); }

 private:
  std::size_t call(HookId matcher, std::string_view rest) const {
    const std::size_t length = parser_.code != nullptr ? parser_.code->matchers[raw(matcher)](rest) : 0;
    return length <= rest.size() ? length : 0;
  }

  const Parser& parser_;
};

}  // namespace modelcc::detail

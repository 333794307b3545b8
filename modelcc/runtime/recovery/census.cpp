#include "modelcc/runtime/recovery/census.hpp"

#include <algorithm>

#include "modelcc/runtime/recovery/words.hpp"
#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t most_counted_words = 200'000;
constexpr std::size_t shortest_sight = 4096;
constexpr std::size_t bytes_for_matchers = std::size_t{1} << 30U;

// A matcher may read all that it is given before it fails, as for a comment that is never closed. To give it all the
// rest at every word would be quadratic.
class ShortSighted final : public lamb::detail::Callbacks {
 public:
  ShortSighted(const UserTokens& tokens, std::size_t text_size)
      : tokens_(tokens), sight_(std::max(shortest_sight, bytes_for_matchers / (text_size + 1))) {}

  std::size_t match(TokenType type, std::string_view rest) const override {
    return tokens_.match(type, rest.substr(0, sight_));
  }
  std::size_t skip(std::string_view rest) const override { return tokens_.skip(rest.substr(0, sight_)); }
  bool accepts(TokenType /*type*/, std::string_view /*text*/) const override { return true; }

 private:
  const UserTokens& tokens_;
  std::size_t sight_;
};

}  // namespace

Brackets::Balance count_brackets(const Parser& parser, const Brackets& brackets, std::string_view text) {
  Brackets::Balance balance = brackets.even();
  if (balance.empty()) return balance;
  const UserTokens tokens(parser);
  const ShortSighted callbacks(tokens, text.size());
  lamb::detail::Scanner scanner(parser.lexicon, text, &callbacks, tokens.skips());
  Words words(parser, scanner);
  std::size_t count = 0;
  for (std::uint32_t at = scanner.start(); at < text.size(); ++count) {
    if (count == most_counted_words) return brackets.even();
    const Word word = words.at(at);
    brackets.count(balance, word.type, 1);
    at = words.after(word);
  }
  return balance;
}

}  // namespace modelcc::detail

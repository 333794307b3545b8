#include "modelcc/lamb/lexer.hpp"

#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "modelcc/lamb/detail/compile.hpp"

namespace modelcc::lamb {
namespace detail {

class MatcherCallbacks final : public Callbacks {
 public:
  explicit MatcherCallbacks(Matchers matchers) : matchers_(std::move(matchers)) {}

  std::size_t match(TokenType type, std::string_view rest) const override { return matchers_.match(type, rest); }
  std::size_t skip(std::string_view rest) const override { return skips() ? matchers_.skip(rest) : 0; }
  bool accepts(TokenType type, std::string_view text) const override { return matchers_.accepts(type, text); }
  bool skips() const { return static_cast<bool>(matchers_.skip); }

 private:
  Matchers matchers_;
};

}  // namespace detail

namespace {

void require_functions(const Specification& specification, const Matchers& matchers) {
  for (std::size_t index = 0; index < specification.tokens.size(); ++index) {
    const TokenRule& token = specification.tokens[index];
    const auto lacks = [&](const char* function) {
      throw PatternError("token " + token.name + " needs the function " + function, PatternError::Source::token, index);
    };
    if (token.kind == TokenRule::Kind::matcher && !matchers.match) lacks("Matchers::match");
    if (token.checked && !matchers.accepts) lacks("Matchers::accepts");
  }
}

}  // namespace

// Never moves, since `tables` borrows from `stored`.
struct Lexer::Compiled {
  Compiled(Specification rules, Matchers matchers)
      : specification(std::move(rules)),
        stored(detail::compile(specification)),
        tables(modelcc::detail::view_of(stored)),
        callbacks(std::move(matchers)) {}

  Specification specification;
  detail::TablesOf<detail::Store> stored;
  detail::Tables tables;
  detail::MatcherCallbacks callbacks;
};

Lexer::Lexer(Specification specification, Matchers matchers) {
  require_functions(specification, matchers);
  compiled_ = std::make_shared<const Compiled>(std::move(specification), std::move(matchers));
}

const Specification& Lexer::specification() const { return compiled_->specification; }

LexicalGraph Lexer::scan(std::string_view text) const {
  detail::Scanner scanner = detail::scanner_of(*this, text);
  const std::vector<std::uint32_t> all((compiled_->tables.token_count() / 32) + 1, UINT32_MAX);
  const std::uint32_t start = scanner.start();
  std::vector<Token> tokens;
  std::vector<detail::Match> found;
  for (std::set<std::uint32_t> boundaries = {start}; !boundaries.empty(); boundaries.erase(boundaries.begin())) {
    const std::uint32_t at = *boundaries.begin();
    found.clear();
    scanner.matches(at, all, found);
    for (const detail::Match& match : found) {
      tokens.push_back({match.type, at, match.end, scanner.skip(match.end)});
      boundaries.insert(tokens.back().next);
    }
  }
  return {std::move(tokens), start, static_cast<std::uint32_t>(text.size())};
}

namespace detail {

const Tables& tables_of(const Lexer& lexer) { return lexer.compiled_->tables; }

const Callbacks& callbacks_of(const Lexer& lexer) { return lexer.compiled_->callbacks; }

bool has_skip_matcher(const Lexer& lexer) { return lexer.compiled_->callbacks.skips(); }

Scanner scanner_of(const Lexer& lexer, std::string_view text) {
  if (text.size() >= no_index) throw std::length_error("a text must be shorter than 4 GiB");
  return {tables_of(lexer), text, &callbacks_of(lexer), has_skip_matcher(lexer)};
}

}  // namespace detail
}  // namespace modelcc::lamb

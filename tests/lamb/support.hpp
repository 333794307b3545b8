// Short ways to write token rules, random choices, and RE2 as the judge of a pattern.
#pragma once

#include <re2/re2.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lamb/lexer.hpp"

namespace modelcc::lamb::test {

using Kind = TokenRule::Kind;
using Texts = std::vector<std::string>;

inline TokenRule literal(const std::string& text) { return {.name = text, .kind = Kind::literal, .text = text}; }
inline TokenRule pattern(const std::string& name, std::string_view text) {
  return {.name = name, .text = std::string(text)};
}
inline TokenRule line_end() { return {.name = "end", .kind = Kind::line_end, .text = ""}; }
inline TokenRule matcher(const std::string& name) { return {.name = name, .kind = Kind::matcher, .text = ""}; }

inline TokenRule with(bool TokenRule::* flag, TokenRule rule) {
  rule.*flag = true;
  return rule;
}

inline TokenRule preceding(std::uint32_t loser, TokenRule rule) {
  rule.precedes.push_back(TokenType{loser});
  return rule;
}

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

inline std::vector<detail::Match> all_matches(detail::Scanner& scanner, std::uint32_t at) {
  std::vector<detail::Match> found;
  scanner.matches(at, std::vector<std::uint32_t>((scanner.tables().token_count() / 32) + 1, UINT32_MAX), found);
  return found;
}

class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(engine_() % bound); }
  bool one_in(std::size_t count) { return below(count) == 0; }
  const std::string& pick(const Texts& texts) { return texts[below(texts.size())]; }

  std::string text(const Texts& pieces, std::size_t max_pieces) {
    std::string result;
    for (std::size_t count = below(max_pieces + 1); count > 0; --count) result += pick(pieces);
    return result;
  }

 private:
  std::mt19937 engine_;
};

class Oracle {
 public:
  Oracle(const std::string& pattern, bool longest) {
    RE2::Options options(RE2::Quiet);
    options.set_longest_match(longest);
    regex_ = std::make_shared<RE2>(pattern, options);
  }

  bool ok() const { return regex_->ok(); }

  std::optional<std::size_t> match_length(std::string_view text) const {
    re2::StringPiece match;
    if (!regex_->Match({text.data(), text.size()}, 0, text.size(), RE2::ANCHOR_START, &match, 1)) return std::nullopt;
    return match.size();
  }

 private:
  std::shared_ptr<RE2> regex_;
};

}  // namespace modelcc::lamb::test

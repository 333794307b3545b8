#include "modelcc/runtime/recovery/brackets.hpp"

#include <algorithm>
#include <cstdlib>

#include "modelcc/runtime/recovery/words.hpp"

namespace modelcc::detail {
namespace {

constexpr std::string_view openers = "([{<";
constexpr std::string_view closers = ")]}>";

TokenType literal(const Language& language, std::string_view text) {
  const auto found = std::ranges::find_if(language.tokens, [&](const Token& token) {
    return token.kind == TokenKind::literal && language.text(token.example) == text;
  });
  return found == language.tokens.end() ? none<TokenType> : static_cast<TokenType>(found - language.tokens.begin());
}

// The delimiters that a member ends with, though they may belong to a class that it holds by value.
Range ending_of(const Language& language, const Member* member) {
  for (std::size_t depth = 0; member->suffix.count == 0 && depth < language.classes.size(); ++depth) {
    const Shape& shape = language[member->shape];
    if (shape.kind != ShapeKind::object) break;
    const Class& held = language[shape.target];
    if (held.prefix.count != 0 || held.members.count == 0) break;
    if (held.suffix.count != 0) return held.suffix;
    member = &language.members_of(shape.target).back();
  }
  return member->suffix;
}

// As `do` does in `while … do … end`. To count it too would leave every such loop open.
bool stands_inside(const Language& language, TokenType keyword) {
  const auto holds = [&](Range range) { return std::ranges::count(range.of(language.delimiters), keyword) != 0; };
  return std::ranges::any_of(language.classes, [&](const Class& type) {
    if (type.prefix.count == 0 || type.suffix.count == 0 || holds(type.prefix)) return false;
    return holds(type.infix) || std::ranges::any_of(type.members.of(language.members), holds, &Member::prefix);
  });
}

}  // namespace

Brackets::Brackets(const Language& language) : language_(language), roles_(language.tokens.size()) {
  // `<` and `>` are brackets only where the model writes them around something.
  for (std::size_t i = 0; openers[i] != '<'; ++i) {
    pair(literal(language, openers.substr(i, 1)), literal(language, closers.substr(i, 1)));
  }
  for (const Group& group : language.groups) pair(group.open, group.close);
  for (const Class& type : language.classes) pair_delimiters(type.prefix, type.suffix);
  for (const Member& member : language.members) pair_delimiters(member.prefix, member.suffix);
  // As in a block that is `begin`, its statements and `end`, whichever of them the keywords are attached to.
  for (const Class& type : language.classes) {
    const View<Member> members = type.members.of(language.members);
    if (members.empty()) continue;
    const bool is_closed = std::ranges::any_of(members, [](const Member& member) { return member.prefix.count != 0; });
    if (type.suffix.count == 0 && !is_closed) pair_delimiters(type.prefix, ending_of(language, &members.back()));
    if (type.prefix.count == 0) pair_delimiters(members.front().prefix, type.suffix);
  }
}

void Brackets::pair_delimiters(Range prefix, Range suffix) {
  const View<TokenType> before = prefix.of(language_.delimiters);
  const View<TokenType> after = suffix.of(language_.delimiters);
  // In `local function`, it is the last word that opens something.
  for (auto next = before.rbegin(); next != before.rend(); ++next) {
    const TokenType open = *next;
    if (std::ranges::count(after, open) != 0 || (is_keyword(language_, open) && stands_inside(language_, open)))
      continue;
    const auto close = std::ranges::find_if(after, [&](TokenType type) { return mirror(open, type); });
    if (close != after.end()) return pair(open, *close);
  }
}

bool Brackets::mirror(TokenType open, TokenType close) const {
  if (language_[open].kind != TokenKind::literal || language_[close].kind != TokenKind::literal) return false;
  if (is_keyword(language_, open) && is_keyword(language_, close)) return true;
  return std::ranges::any_of(language_.text(language_[open].example), [&](char byte) {
    const std::size_t index = openers.find(byte);
    return index != std::string_view::npos &&
           language_.text(language_[close].example).find(closers[index]) != std::string_view::npos;
  });
}

// A token keeps its first role.
void Brackets::pair(TokenType open, TokenType close) {
  if (open == none<TokenType> || close == none<TokenType> || open == close) return;
  if (role(open).step != 0 || role(close).step > 0) return;
  if (!closes(close)) {
    roles_[raw(close)] = {next_index<std::uint32_t>(closers_), -1};
    closers_.push_back(close);
  }
  roles_[raw(open)] = {role(close).kind, 1};
}

TokenType Brackets::closer_of(TokenType type) const {
  return role(type).step > 0 ? closers_[role(type).kind] : none<TokenType>;
}

void Brackets::count(Balance& balance, TokenType type, std::int64_t times) const {
  if (const auto [kind, step] = role(type); step != 0) balance[kind] += step * times;
}

Brackets::Balance sum(Brackets::Balance balance, const Brackets::Balance& more) {
  for (std::size_t kind = 0; kind < balance.size(); ++kind) balance[kind] += more[kind];
  return balance;
}

std::int64_t unmatched(const Brackets::Balance& balance) {
  std::int64_t total = 0;
  for (const std::int64_t surplus : balance) total += std::abs(surplus);
  return total;
}

}  // namespace modelcc::detail

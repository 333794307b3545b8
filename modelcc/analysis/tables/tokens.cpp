#include "modelcc/analysis/tables/tokens.hpp"

#include <modelcc/lamb/pattern.hpp>

#include <utility>

#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

// Beyond this many names, a shared token is shown by its pattern.
constexpr std::size_t most_names = 3;

bool has_pattern(TokenKind kind) {
  return kind != TokenKind::literal && kind != TokenKind::line_end && kind != TokenKind::matcher;
}

std::string example_of(const TokenRequest& request) {
  if (request.kind == TokenKind::literal) return request.text;
  if (request.kind == TokenKind::line_end) return "\n";
  if (request.kind == TokenKind::matcher) return "";
  if (request.kind == TokenKind::number) return "0";
  if (request.kind == TokenKind::quoted) return R"("")";
  if (request.kind == TokenKind::character || request.text == lamb::identifier_pattern) return "x";
  return lamb::shortest_match(request.text).value_or("");
}

}  // namespace

void describe(TokenRequest& request, const Attribute& token) {
  request.kind = token.name == "literal" ? TokenKind::literal : TokenKind::pattern;
  if (token.name == "matcher") request.kind = TokenKind::matcher;
  request.text = argument_text(&token);
  request.location = token.location;
}

Tokens::Tokens(Tables& tables) : tables_(tables), ignore_case_(tables.root_attribute("ignore_case") != nullptr) {
  lamb::Specification& lexicon = tables.definition().lexicon;
  lexicon.keep_whitespace = tables.root_attribute("keep_whitespace") != nullptr;
  if (const Attribute* identifier = tables.root_attribute("identifier")) lexicon.identifier = argument_text(identifier);
  for (const Attribute* skip : find_all(tables.hierarchy().nearest_with(tables.reach().root, {"skip"}), {"skip"})) {
    for (const Argument& argument : skip->arguments) {
      if (argument.kind == Argument::Kind::function) {
        tables.language().skip_matchers.push_back(matcher(argument.text, skip->location));
      } else {
        lexicon.skips.push_back(argument.text);
      }
    }
  }
}

TokenType Tokens::get(TokenRequest request) {
  const bool is_literal = request.kind == TokenKind::literal;
  request.excludes_keywords = !is_literal && request.kind != TokenKind::line_end &&
                              (request.excludes_keywords || tables_.root_attribute("excludes_keywords") != nullptr);
  const Key key{request.kind,
                is_literal && ignore_case_ ? fold_case(request.text) : request.text,
                request.check,
                request.excludes_keywords,
                request.no_point_after_digit,
                request.is_read || !is_literal,
                request.owner};
  const auto [entry, is_new] = tokens_.try_emplace(key, detail::next_index<TokenType>(names_));
  const TokenType token = entry->second;
  if (is_new) add(request);
  if (request.owner) owned_[*request.owner].insert(token);
  std::vector<std::string>& names = names_[raw(token)];
  if (is_literal ? is_new : !contains(names, request.name)) {
    names.push_back(is_literal ? in_quotes(request.text) : request.name);
  }
  return token;
}

void Tokens::add(const TokenRequest& request) {
  detail::Token token;
  token.kind = request.kind;
  token.example = tables_.text(example_of(request));
  if (has_pattern(request.kind)) token.pattern = tables_.text(request.text);
  if (request.kind == TokenKind::matcher) token.matcher = matcher(request.text, request.location);
  tables_.language().tokens.push_back(token);
  tables_.definition().lexicon.tokens.push_back(rule_for(request));
  tables_.definition().token_locations.push_back(request.location);
  names_.emplace_back();
}

lamb::TokenRule Tokens::rule_for(const TokenRequest& request) const {
  using Kind = lamb::TokenRule::Kind;
  lamb::TokenRule rule;
  rule.text = request.text;
  rule.excludes_keywords = request.excludes_keywords;
  rule.no_point_after_digit = request.no_point_after_digit;
  rule.checked = !request.check.empty();
  if (request.kind == TokenKind::matcher) rule.kind = Kind::matcher;
  if (request.kind == TokenKind::line_end) rule.kind = Kind::line_end;
  if (request.kind == TokenKind::literal) {
    rule.ignore_case = ignore_case_;
    if (request.is_read) {
      rule.kind = Kind::literal;
    } else {
      rule.text = escape_pattern(request.text);
    }
  }
  return rule;
}

detail::HookId Tokens::matcher(const std::string& function, const Location& location) {
  return tables_.hook({Hook::Kind::matcher, function, "", detail::none<detail::ClassId>, location});
}

TokenType Tokens::delimiter(const Argument& argument, const Location& location) {
  if (argument.kind == Argument::Kind::word) return get({TokenKind::line_end, "", "end of line", location});
  if (argument.kind == Argument::Kind::regex) {
    return get({TokenKind::regex, argument.text, code(argument.text), location});
  }
  return get({TokenKind::literal, argument.text, "", location});
}

detail::Range Tokens::delimiters(const Attribute* attribute) {
  if (attribute == nullptr || attribute->arguments.empty()) return {};
  std::vector<TokenType> sequence;
  sequence.reserve(attribute->arguments.size());
  for (const Argument& argument : attribute->arguments) sequence.push_back(delimiter(argument, attribute->location));
  const auto [entry, is_new] = sequences_.try_emplace(sequence);
  if (is_new) entry->second = detail::append(tables_.language().delimiters, sequence);
  return entry->second;
}

void Tokens::add_precedence(ClassIndex winner, ClassIndex loser) {
  for (const TokenType token : owned_[winner]) {
    detail::append(tables_.definition().lexicon.tokens[raw(token)].precedes, owned_[loser]);
  }
}

void Tokens::name_tokens() {
  for (std::size_t index = 0; index < names_.size(); ++index) {
    lamb::TokenRule& rule = tables_.definition().lexicon.tokens[index];
    rule.name = names_[index].size() <= most_names ? join(names_[index], " or ") : "text matching " + code(rule.text);
    tables_.language().tokens[index].name = tables_.text(rule.name);
  }
}

}  // namespace modelcc::analysis

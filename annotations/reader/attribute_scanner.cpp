#include "annotations/reader/attribute_scanner.hpp"

#include <algorithm>
#include <utility>

#include "annotations/reader/attribute_table.hpp"
#include "annotations/reader/nearest.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

// Tokens that macros put side by side must not fuse when the text is lexed again.
void append_token(std::string& text, const ScannedToken& token) {
  const bool would_fuse = !text.empty() && (is_identifier(std::string{'_', text.back(), token.text.front()}) ||
                                            text.back() == '"' || (text.back() == '-' && token.text == "-"));
  const bool is_closer = token.text == "," || token.text == ")";
  if (!text.empty() && !is_closer && (token.follows_space || would_fuse)) text += ' ';
  text += token.text;
}

bool is_meant_for_modelcc(const ScannedAttribute& attribute) {
  static const std::vector<std::string> names = attribute_names();
  if (attribute.scope == "modelcc") return true;
  return std::find(names.begin(), names.end(), attribute.name) != names.end() &&
         (attribute.scope.empty() || nearest(attribute.scope, {"modelcc"}));
}

}  // namespace

void AttributeScanner::add(ScannedToken token) {
  if (token.text.empty()) return;
  if (tokens_.size() < 2 && token.text != "[") {
    tokens_.clear();
    depth_ = 0;
    return;
  }
  if (token.text == "[") ++depth_;
  if (token.text == "]") --depth_;
  tokens_.push_back(std::move(token));
  if (depth_ == 0) {
    read_specifier();
    tokens_.clear();
  }
}

// The last two tokens are the closing brackets, so it is safe to look two ahead of any token before them.
void AttributeScanner::read_specifier() {
  const bool has_using = tokens_[2].text == "using";
  const ScannedToken* common_namespace = has_using ? &tokens_[3] : nullptr;
  for (std::size_t at = has_using ? 5 : 2; at + 2 < tokens_.size();) {
    at = tokens_[at].text == "," ? at + 1 : read_attribute(at, common_namespace);
  }
}

std::size_t AttributeScanner::read_attribute(std::size_t at, const ScannedToken* common_namespace) {
  const bool is_qualified = tokens_[at + 1].text == "::";
  const ScannedToken* scope = is_qualified ? &tokens_[at] : common_namespace;
  const ScannedToken& name = tokens_[is_qualified ? at + 2 : at];
  at += is_qualified ? 3 : 1;
  std::optional<std::string> arguments;
  if (at < tokens_.size() && tokens_[at].text == "(") {
    std::string text;
    for (int depth = 1; ++at < tokens_.size(); append_token(text, tokens_[at])) {
      if (tokens_[at].text == "(") ++depth;
      if (tokens_[at].text == ")" && --depth == 0) break;
    }
    arguments = std::move(text);
    ++at;
  }
  ScannedAttribute attribute{"", name.text, std::move(arguments), name.place, {tokens_[0].place, name.place}};
  if (scope != nullptr) {
    attribute.scope = scope->text;
    attribute.places.push_back(scope->place);
  }
  if (is_meant_for_modelcc(attribute)) attributes_.push_back(std::move(attribute));
  return at;
}

}  // namespace modelcc::annotations

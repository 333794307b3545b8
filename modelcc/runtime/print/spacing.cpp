// Words have a space between them, unless one of them clings to the other.
#include <algorithm>
#include <array>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/print/layout.hpp"
#include "modelcc/runtime/print/probe.hpp"

namespace modelcc::detail::printing {
namespace {

// These keep their distance from a bracket, where any other keyword is written like a call.
constexpr std::array<std::string_view, 18> steering_words{"if",     "elif",    "elseif", "unless", "while",  "until",
                                                          "for",    "foreach", "switch", "match",  "when",   "catch",
                                                          "return", "in",      "with",   "where",  "values", "of"};
constexpr std::array<std::string_view, 7> arrows{"=", ":=", "->", "=>", "<-", "::=", "|"};

class Spacer {
 public:
  Spacer(const Script& script, const std::vector<std::uint32_t>& partners, Layout& layout)
      : script_(script), language_(*script.language), nodes_(script.nodes), partners_(partners), layout_(layout) {}

  void run() {
    bool clings_right = false;
    for (std::uint32_t word = 0; word < script_.size(); ++word) {
      const Cling cling = cling_of(word);
      Joint& joint = layout_.joints[word];
      joint.has_space = word != 0 && !clings_right && !cling.left;
      joint.is_flush = script_.is_delimiter(word) &&
                       (is_keyword(word) || script_.fixed(word) == "{" || is_closer(script_.fixed(word)));
      clings_right = cling.right;
      follows_value_ = ends_value(word, cling);
      if (!cling.right) offer_break_after(word);
    }
  }

 private:
  struct Cling {
    bool left = false;
    bool right = false;
  };

  bool is_keyword(std::uint32_t word) const {
    return !script_.fixed(word).empty() && is_wordy(script_.fixed(word).back());
  }
  bool is_sign(std::uint32_t word) const { return !script_.fixed(word).empty() && !is_keyword(word); }

  bool ends_value(std::uint32_t word, Cling cling) const {
    if (!is_sign(word)) return !script_.is_delimiter(word) && holder_of(word) == script_.words[word].node;
    return partners_[word] < word || (cling.left && nodes_[script_.words[word].node].end == word + 1 &&
                                      script_.fixed(word) != ";" && script_.fixed(word) != ",");
  }

  // The object that the word is a delimiter or an operator of; for any other value, its own node.
  std::uint32_t holder_of(std::uint32_t word) const {
    const std::uint32_t own = script_.words[word].node;
    const Node& node = nodes_[own];
    if (!script_.is_token(own) || script_.fixed(word).empty() || node.list != none<ShapeId> || own == 0) return own;
    if (script_.class_of(own) == nullptr && is_sign(word)) return node.parent;
    const ClassId owner = script_.value(node.parent).type;
    if (owner == none<ClassId> || admits(language_, node.slot, owner)) return own;
    const auto is_operand = [&](const Member& member) { return admits(language_, member.shape, owner); };
    return std::ranges::any_of(language_.members_of(owner), is_operand) ? node.parent : own;
  }

  // The outermost child of `holder` that begins at this word, if any.
  const Node* part_at(std::uint32_t word, std::uint32_t holder) const {
    if (word >= script_.size()) return nullptr;
    std::uint32_t node = script_.words[word].node;
    while (node > holder && nodes_[node].parent != holder && nodes_[node].first == word) node = nodes_[node].parent;
    return node > holder && nodes_[node].parent == holder && nodes_[node].first == word ? &nodes_[node] : nullptr;
  }

  bool is_delimiter_of(std::uint32_t node, std::string_view text) const {
    const Value& value = script_.value(node);
    const auto has = [&](Range tokens) {
      return std::ranges::any_of(tokens.of(language_.delimiters),
                                 [&](TokenType token) { return language_.text(language_[token].example) == text; });
    };
    if (value.type == none<ClassId>) return has(language_[value.shape].delimiters);
    const Class& type = language_[value.type];
    return has(type.prefix) || has(type.infix) || has(type.suffix) ||
           std::ranges::any_of(language_.members_of(value.type),
                               [&](const Member& member) { return has(member.prefix) || has(member.suffix); });
  }

  Cling cling_of(std::uint32_t word) const {
    if (!is_sign(word)) return {};
    const std::string_view text = script_.fixed(word);
    if (partners_[word] < word || is_closer(text) || text == "," || text == ";") return {.left = true};
    if (partners_[word] != no_index || is_opener(text)) return {word != 0 && opens_arguments(word), true};
    const std::uint32_t holder = holder_of(word);
    const bool is_first = nodes_[holder].first == word;
    const std::uint32_t end = nodes_[holder].end;
    const bool is_last = end == word + 1 || (end == word + 2 && !is_first && script_.fixed(word + 1) == ";");
    if ((is_first && is_last) || (!is_last && !is_first && holder != script_.words[word].node)) {
      return {.left = text == "." && is_first && follows_value_, .right = text == "." && is_first && follows_value_};
    }
    if (text == "." || text == "::") return {!is_first || follows_value_, !is_last};
    if (text == ":" && !is_first) return colon(word, holder);
    const bool is_mirrored = script_.fixed(nodes_[holder].first) == script_.fixed(nodes_[holder].end - 1);
    if (is_mirrored && (is_first || is_last)) return {is_last, is_first};
    if (std::ranges::count(arrows, text) != 0) return {};
    if (is_last) return {.left = follows_value_};
    const bool is_sigil = text.size() == 1 && text.find_first_of("@$#\\'^") == 0;
    if (is_first)
      return {.right = is_sigil || text == "!" || !follows_value_ || layout_.joints[word].kind == Joint::Break::item};
    const Node* next = part_at(word + 1, holder);
    if (next == nullptr) return {};
    const bool joins_leaves = script_.is_token(static_cast<std::uint32_t>(next - nodes_.data())) && follows_value_ &&
                              script_.class_of(static_cast<std::uint32_t>(next - nodes_.data())) == nullptr;
    if (joins_leaves && (text == ".." || text == "...")) return {true, true};
    const bool is_prefix = next->member != nullptr && next->member->prefix.count != 0;
    return {.right = is_sigil && text != "^" && is_prefix};
  }

  Cling colon(std::uint32_t word, std::uint32_t holder) const {
    if (is_delimiter_of(holder, "?")) return {};
    const Node* next = part_at(word + 1, holder);
    if (next == nullptr || next->member == nullptr) return {.left = true};
    // As in `12:30:00` and `object:method()`.
    if (next->list != none<ShapeId>) {
      const View<TokenType> separator = language_[next->list].delimiters.of(language_.delimiters);
      return {true, !separator.empty() && separator.back() == script_.words[word].type};
    }
    return {true, next->member->has(Member::optional) && next->member->prefix.count != 0 &&
                      part_at(next->end, holder) != nullptr};
  }

  bool opens_arguments(std::uint32_t word) const {
    const std::string_view text = script_.fixed(word);
    std::uint32_t node = script_.words[word].node;
    if (text == "{" || (script_.is_delimiter(word) && !is_delimiter_of(node, text))) return false;
    // A bracket that begins an element or an expression begins no arguments.
    for (; node != 0 && nodes_[node].first == word; node = nodes_[node].parent) {
      if (nodes_[node].list != none<ShapeId> || language_[nodes_[node].slot].has(Shape::is_choice)) return false;
    }
    const std::string_view before = script_.text(word - 1);
    if (text == "<") return follows_value_ && nodes_[node].end > partners_[word] && !has_optional_after(word);
    if (follows_value_) return before.front() != '"' && (before.front() < '0' || before.front() > '9');
    std::string lower(before.substr(0, 8));
    for (char& letter : lower) letter = static_cast<char>(letter | 0x20);
    return text == "(" && is_keyword(word - 1) && std::ranges::count(steering_words, lower) == 0;
  }

  // `name <const>`, unlike `list<int>`.
  bool has_optional_after(std::uint32_t word) const {
    const Node* next = part_at(word + 1, script_.words[word].node);
    return next != nullptr && next->list == none<ShapeId> &&
           script_.is_token(static_cast<std::uint32_t>(next - nodes_.data()));
  }

  // After a comma, and after an operator that stands between operands.
  void offer_break_after(std::uint32_t word) {
    Joint& joint = layout_.joints[word + 1];
    if (joint.kind != Joint::Break::never || script_.fixed(word).empty() || word + 1 == script_.size()) return;
    if (script_.fixed(word) == ",") {
      joint = {.kind = Joint::Break::spare, .reach = word + 2};
      return;
    }
    const std::uint32_t holder = holder_of(word);
    const Node& node = nodes_[holder];
    if (script_.class_of(holder) == nullptr || holder + 1 == node.after || node.first == word || node.end == word + 1)
      return;
    const bool is_operator =
        partners_[word] == no_index && (nodes_[holder + 1].first == node.first || is_opener(script_.fixed(node.first)));
    if (is_operator && admits(language_, nodes_[holder + 1].slot, script_.value(holder).type)) {
      joint = {.kind = Joint::Break::spare, .reach = node.end};
    }
  }

  const Script& script_;
  const Language& language_;
  const std::vector<Node>& nodes_;
  const std::vector<std::uint32_t>& partners_;
  Layout& layout_;
  bool follows_value_ = false;  // the word before the one in hand can end an operand
};

}  // namespace

void add_spaces(const Script& script, const std::vector<std::uint32_t>& partners, Layout& layout) {
  Spacer(script, partners, layout).run();
}

}  // namespace modelcc::detail::printing

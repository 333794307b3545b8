#include "modelcc/runtime/print/survey.hpp"

#include <algorithm>
#include <utility>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/print/layout.hpp"
#include "modelcc/runtime/print/probe.hpp"

namespace modelcc::detail::printing {
namespace {

// By shape: whether a value of it can be more than one token.
std::vector<bool> find_phrases(const Language& language) {
  std::vector<bool> phrases(language.shapes.size());
  const auto is_phrase = [&](ShapeId shape) -> bool { return phrases[raw(shape)]; };
  const auto has_words = [&](ClassId id) {
    const Class& type = language[id];
    std::uint32_t words = type.prefix.count + type.suffix.count;
    for (const Member& member : language.members_of(id)) {
      if (language[member.shape].kind == ShapeKind::span) continue;
      words += member.prefix.count + member.suffix.count + (is_phrase(member.shape) ? 2 : 1);
    }
    return words > 1;
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::uint32_t index = 0; index < phrases.size(); ++index) {
      const ShapeId id{index};
      const ShapeKind kind = language[id].kind;
      if (phrases[index] || language[id].is_leaf() || kind == ShapeKind::reference) continue;
      if (kind == ShapeKind::list || kind == ShapeKind::entry ||
          std::ranges::any_of(language.children(id), is_phrase) ||
          std::ranges::any_of(language.classes_of(id), has_words)) {
        phrases[index] = changed = true;
      }
    }
  }
  return phrases;
}

class Surveyor {
 public:
  Surveyor(const Script& script, const std::vector<std::uint32_t>& partners)
      : script_(script),
        language_(*script.language),
        nodes_(script.nodes),
        phrases_(find_phrases(language_)),
        partners_(partners),
        marks_(script.size() + 1) {}

  std::vector<Mark> run() && {
    for (std::uint32_t node = 0; node < nodes_.size(); ++node) survey(node);
    return std::move(marks_);
  }

 private:
  std::string_view at(std::uint32_t word) const { return word < script_.size() ? script_.fixed(word) : ""; }

  void survey(std::uint32_t node) {
    children_.clear();
    for (std::uint32_t child = node + 1; child < nodes_[node].after; child = nodes_[child].after) {
      if (nodes_[child].first != nodes_[child].end) children_.push_back(child);
    }
    if (children_.empty()) return;
    const Class* type = script_.class_of(node);
    if (type != nullptr && type->has(Class::free_order) && survey_settings(node)) return;
    for (std::size_t first = 0, end = 0; first < children_.size(); first = end) {
      const Node& head = nodes_[children_[first]];
      const auto goes_on = [&](const Node& next) { return next.member == head.member && next.list == head.list; };
      for (end = first + 1; end < children_.size() && goes_on(nodes_[children_[end]]);) ++end;
      if (head.list != none<ShapeId>) {
        survey_list(node, first, end);
      } else if (type != nullptr && first == 0 && opens_with_statements(node)) {
        // Such as a `return` with no statement before it.
        add_block(node, 0, children_.size(), start_of(children_.front(), true), nodes_[node].end);
      }
    }
  }

  bool opens_with_statements(std::uint32_t node) const {
    const Class& type = *script_.class_of(node);
    const Member& member = language_.members[type.members.first];
    const Shape& list = language_[member.shape];
    if (type.prefix.count + type.suffix.count + member.prefix.count + member.suffix.count != 0) return false;
    return list.kind == ShapeKind::list && list.delimiters.count == 0 &&
           is_statement(element_of(language_, member.shape)) && list.minimum == 0 &&
           nodes_[node].list == none<ShapeId> && !language_[nodes_[node].slot].has(Shape::is_choice);
  }

  bool is_statement(ShapeId element) const {
    const Shape& shape = language_[element];
    return phrases_[raw(element)] && (shape.has(Shape::is_choice) || shape.kind == ShapeKind::variant);
  }

  // With its group brackets, and perhaps with its member's prefix.
  std::uint32_t start_of(std::uint32_t child, bool with_prefix) const {
    const Node& node = nodes_[child];
    const auto is_owners = [&](std::uint32_t word) {
      return word < script_.size() && script_.words[word].node == node.parent;
    };
    std::uint32_t first = node.first;
    const Class* type = script_.class_of(child);
    const bool has_groups = type != nullptr && type->groups.count != 0;
    for (std::uint32_t end = node.end; has_groups && is_owners(first - 1) && partners_[first - 1] == end; ++end) {
      if (node.list != none<ShapeId> && first - 1 == opener_of(node)) break;
      --first;
    }
    if (!with_prefix || node.member == nullptr) return first;
    const View<TokenType> prefix = node.member->prefix.of(language_.delimiters);
    for (auto token = prefix.rbegin(); token != prefix.rend(); ++token) {
      if (is_owners(first - 1) && script_.words[first - 1].type == *token) --first;
    }
    return first;
  }

  // The word before an element, if it may be the list's own bracket.
  std::uint32_t opener_of(const Node& element) const {
    const Class* owner = script_.class_of(element.parent);
    if (owner == nullptr) return no_index;
    const Range prefix = element.member->prefix.count != 0 ? element.member->prefix : owner->prefix;
    const bool is_own =
        prefix.count != 0 && prefix.of(language_.delimiters).back() == script_.words[element.first - 1].type;
    return is_own ? element.first - 1 : no_index;
  }

  // Members in any order take a line each in braces, and at the top.
  bool survey_settings(std::uint32_t node) {
    const std::uint32_t first = start_of(children_.front(), true);
    const Class& type = *script_.class_of(node);
    const bool is_braced = at(first - 1) == "{" && script_.frames(first - 1, node);
    if (!is_braced &&
        (node != 0 || (type.infix.count != 0 && language_.members_of(script_.value(node).type).size() < 3)))
      return false;
    if (!is_braced && std::ranges::none_of(children_, [&](std::uint32_t child) {
          return start_of(child, true) != nodes_[child].first || phrases_[raw(nodes_[child].slot)];
        })) {
      return false;
    }
    for (std::size_t i = 0; i < children_.size(); ++i) {
      const Node& child = nodes_[children_[i]];
      const bool is_first = i == 0 || nodes_[children_[i - 1]].member != child.member;
      if (is_first) marks_[start_of(children_[i], true)].is_line = true;
      if (child.list == none<ShapeId> || !is_first) continue;
      std::size_t end = i + 1;
      while (end < children_.size() && nodes_[children_[end]].member == child.member) ++end;
      if (child.member->prefix.count + language_[child.list].delimiters.count != 0 || !phrases_[raw(child.slot)]) {
        survey_list(node, i, end);
        continue;
      }
      for (std::size_t k = i; k < end; ++k) marks_[nodes_[children_[k]].first].is_line = true;
    }
    return true;
  }

  void survey_list(std::uint32_t node, std::size_t first, std::size_t end) {
    const Node& head = nodes_[children_[first]];
    const std::uint32_t begin = start_of(children_[first], false);
    std::uint32_t stop = nodes_[children_[end - 1]].end;
    stop += nodes_[children_[end - 1]].first - start_of(children_[end - 1], false);
    const View<TokenType> separator = language_[head.list].delimiters.of(language_.delimiters);
    if (!separator.empty() && language_[head.list].has(Shape::trailing_separator) && script_.frames(stop, node) &&
        script_.words[stop].type == separator.front()) {
      ++stop;
    }
    if (holds_statements(node, head, begin)) {
      const Class* type = script_.class_of(node);
      const bool is_block = first == 0 && type != nullptr && opens_with_statements(node);
      return add_block(node, first, is_block ? children_.size() : end, begin, is_block ? nodes_[node].end : stop);
    }
    for (std::size_t i = first; i < end; ++i) {
      Mark& mark = marks_[start_of(children_[i], false)];
      const bool is_bracketed = is_opener(at(begin - 1)) && script_.frames(begin - 1, node);
      if (mark.item != no_index || (i == first && !is_bracketed)) continue;
      if (!separator.empty() && is_wordy(script_.text(nodes_[children_[i]].first - 1).front())) continue;
      mark.item = children_[i];
      mark.is_item = is_bracketed;
      mark.is_phrase = nodes_[children_[i]].end - nodes_[children_[i]].first > 1;
    }
  }

  bool holds_statements(std::uint32_t node, const Node& head, std::uint32_t begin) const {
    const View<TokenType> separator = language_[head.list].delimiters.of(language_.delimiters);
    const auto ends_line = [&](TokenType token) { return language_[token].kind == TokenKind::line_end; };
    const std::string_view opener = script_.frames(begin - 1, node) ? at(begin - 1) : "";
    if (std::ranges::any_of(separator, ends_line)) return true;
    if (!separator.empty() && language_.text(language_[separator.back()].example) != ";") return false;
    if (separator.empty() && at(head.end - 1) == ";") return true;
    if (separator.empty() && head.end < script_.size() && script_.words[head.end].follows_line_end &&
        phrases_[raw(head.slot)])
      return true;
    if (opener == "(" || opener == "[" || !phrases_[raw(head.slot)]) return false;
    if (opener == "{" || node == 0) return true;
    if (admits(language_, head.slot, script_.value(node).type) && begin == nodes_[node].first) return false;
    const bool is_headed = !opener.empty() && (is_wordy(opener.front()) || opener == ":");
    return (is_headed && (is_statement(head.slot) || !separator.empty() || script_.words[begin - 1].node == node)) ||
           (begin == nodes_[node].first && is_statement(head.slot));
  }

  void add_block(std::uint32_t node, std::size_t first, std::size_t end, std::uint32_t begin, std::uint32_t stop) {
    if (marks_[begin].block == no_index) {
      marks_[begin].block = node;
      marks_[begin].block_end = stop;
    }
    for (std::size_t i = first + 1; i < end; ++i) {
      const std::uint32_t word = start_of(children_[i], nodes_[children_[i]].member != nodes_[children_[i - 1]].member);
      if (at(word) != ";") marks_[word].is_line = true;
    }
  }

  const Script& script_;
  const Language& language_;
  const std::vector<Node>& nodes_;
  const std::vector<bool> phrases_;
  const std::vector<std::uint32_t>& partners_;
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> children_;  // of the node in hand
};

}  // namespace

std::vector<Mark> find_marks(const Script& script, const std::vector<std::uint32_t>& partners) {
  return Surveyor(script, partners).run();
}

}  // namespace modelcc::detail::printing

// Finds the statements and the bracketed lists.
#include "modelcc/runtime/print/layout.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"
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

class Planner {
 public:
  explicit Planner(const Script& script)
      : script_(script),
        language_(*script.language),
        nodes_(script.nodes),
        phrases_(find_phrases(language_)),
        partners_(pair_brackets(script)),
        marks_(script.size() + 1) {}

  Layout run() && {
    for (std::uint32_t node = 0; node < nodes_.size(); ++node) survey(node);
    layout_.joints.resize(script_.size() + 1);
    layout_.regions.push_back({.end = script_.size() + 1});
    for (std::uint32_t word = 1; word <= script_.size(); ++word) place(word);
    add_spaces(script_, partners_, layout_);
    return std::move(layout_);
  }

 private:
  // What begins at a word.
  struct Mark {
    bool is_line = false;
    bool is_item = false;
    bool is_phrase = false;
    std::uint32_t item = no_index;   // the node of an element
    std::uint32_t block = no_index;  // the node that has statements from here
    std::uint32_t block_end = 0;
  };

  std::string_view at(std::uint32_t word) const { return word < script_.size() ? script_.fixed(word) : ""; }
  bool is_above(std::uint32_t node, std::uint32_t below) const { return node <= below && below < nodes_[node].after; }
  // Whether the word is a delimiter of the node or of one around it.
  bool frames(std::uint32_t word, std::uint32_t node) const {
    return word < script_.size() && is_above(script_.words[word].node, node);
  }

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
    const bool is_braced = at(first - 1) == "{" && frames(first - 1, node);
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
    if (!separator.empty() && language_[head.list].has(Shape::trailing_separator) && frames(stop, node) &&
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
      const bool is_bracketed = is_opener(at(begin - 1)) && frames(begin - 1, node);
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
    const std::string_view opener = frames(begin - 1, node) ? at(begin - 1) : "";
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

  Region& top() { return layout_.regions[open_.back()]; }

  void set(std::uint32_t word, Joint::Break kind) {
    layout_.joints[word].kind = kind;
    layout_.joints[word].region = open_.back();
  }

  void open(Region region) {
    region.end = std::min(region.end, top().end);
    open_.push_back(next_index<std::uint32_t>(layout_.regions));
    layout_.regions.push_back(region);
    set(region.first, Joint::Break::item);
  }

  // The start of the statement that a block belongs to, whose heading may have taken several lines.
  std::uint32_t anchor_of(std::uint32_t first) const {
    if (layout_.joints[first - 1].kind == Joint::Break::item || layout_.joints[first - 1].kind == Joint::Break::close)
      return first - 1;
    std::uint32_t node = script_.words[first - 1].node;
    for (int step = 0; step < 3 && nodes_[node].first + 1 >= first; ++step) node = nodes_[node].parent;
    return std::min(nodes_[node].first, first - 1);
  }

  bool is_bracket(const Region& region) const { return region.first != 0 && partners_[region.first - 1] == region.end; }

  void make_lines(Region& region) {
    if (region.style != Region::Style::lines) region.anchor = anchor_of(region.first);
    region.style = Region::Style::lines;
  }

  void place(std::uint32_t word) {
    const Mark& mark = marks_[word];
    const std::string_view before = at(word - 1);
    const std::string_view text = at(word);
    if (const std::uint32_t end = partners_[word - 1]; is_opener(before) && end != no_index) {
      open({Region::Style::filled, before == "(", word, end, word - 1});
      if (!mark.is_item && before != "{") layout_.joints[word].kind = Joint::Break::never;
    }
    bool ends_block = false;
    for (; top().end <= word; open_.pop_back()) {
      ends_block = !is_bracket(top());
      // A trailing comma asks for a line for each item.
      if (before == "," && !top().is_call) top().style = Region::Style::lines;
      if (ends_block || layout_.joints[top().first].kind == Joint::Break::item) set(word, Joint::Break::close);
    }
    if (word == script_.size()) return;
    const bool clings = text == ";" || text == "," || text == "." || is_closer(text);
    if (ends_block && clings) layout_.joints[word].kind = Joint::Break::never;
    const bool may_have_lines = top().style == Region::Style::lines || at(top().first - 1) == "{";
    const bool follows_line = may_have_lines && !clings && (before == ";" || word == blocks_end_);
    if (mark.block != no_index) return place_block(word, ends_block || follows_line);
    if (layout_.joints[word].kind == Joint::Break::close) return;
    if (mark.is_line || follows_line) {
      make_lines(top());
      return set(word, Joint::Break::item);
    }
    if (mark.is_item && is_bracket(top())) return place_item(word);
    if (before == "," && top().style != Region::Style::lines && at(top().first - 1) == "{")
      set(word, Joint::Break::item);
    if (mark.item != no_index && layout_.joints[word].kind == Joint::Break::never) {
      layout_.joints[word] = {.kind = Joint::Break::spare, .reach = nodes_[mark.item].end};
    }
  }

  // Statements that begin a line anyway, and are framed by nothing of their own, are indented no further.
  void place_block(std::uint32_t word, bool begins_line) {
    const Mark& mark = marks_[word];
    const bool is_closed = frames(mark.block_end, mark.block) && script_.is_delimiter(mark.block_end);
    const bool is_headed = script_.words[word - 1].node == mark.block && at(word - 1) != ";";
    const bool is_level = mark.block == 0 || nodes_[mark.block].parent == 0 || script_.words[word].follows_line_end;
    const bool is_first = top().first == word;
    if (is_first || mark.is_line || (begins_line && !is_headed) ||
        (is_level && !is_closed && (!is_headed || script_.words[word].follows_line_end))) {
      make_lines(top());
      blocks_end_ = mark.block_end;
      return set(word, Joint::Break::item);
    }
    open({.first = word, .end = mark.block_end, .anchor = anchor_of(word)});
  }

  void place_item(std::uint32_t word) {
    const Mark& mark = marks_[word];
    Region& region = top();
    if (mark.is_phrase && region.style == Region::Style::filled) region.style = Region::Style::list;
    const std::uint32_t last = nodes_[mark.item].end - 1;
    if (region.is_call && last + 1 == region.end && partners_[last] == word && at(word) != "(") region.hug = word + 1;
    set(word, Joint::Break::item);
  }

  const Script& script_;
  const Language& language_;
  const std::vector<Node>& nodes_;
  const std::vector<bool> phrases_;
  const std::vector<std::uint32_t> partners_;
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> children_;  // of the node in hand
  std::vector<std::uint32_t> open_{0};   // regions
  std::uint32_t blocks_end_ = 0;         // of the latest statements that have no region of their own
  Layout layout_;
};

}  // namespace

std::vector<std::uint32_t> pair_brackets(const Script& script) {
  std::vector<std::uint32_t> partners(script.size(), no_index);
  std::vector<std::uint32_t> unclosed;
  const auto pair = [&](std::uint32_t word) {
    partners[word] = unclosed.back();
    partners[unclosed.back()] = word;
    unclosed.pop_back();
  };
  const auto is_angle = [&] { return !unclosed.empty() && script.fixed(unclosed.back()) == "<"; };
  for (std::uint32_t word = 0; word < script.size(); ++word) {
    const std::string_view text = script.fixed(word);
    const std::uint32_t node = script.words[word].node;
    // Angle brackets pair only as delimiters of one object.
    while (is_angle() && (is_closer(text) || script.nodes[script.words[unclosed.back()].node].end <= word))
      unclosed.pop_back();
    if (is_opener(text) || (text == "<" && script.is_delimiter(word))) {
      unclosed.push_back(word);
    } else if ((is_closer(text) && !unclosed.empty()) ||
               (text == ">" && is_angle() && script.words[unclosed.back()].node == node)) {
      pair(word);
    }
  }
  return partners;
}

Layout lay_out(const Script& script) { return Planner(script).run(); }

}  // namespace modelcc::detail::printing

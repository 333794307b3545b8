// Turns brackets and statements into regions, in one pass from the left.
#include "modelcc/runtime/print/layout.hpp"

#include <algorithm>

#include "modelcc/runtime/print/survey.hpp"

namespace modelcc::detail::printing {
namespace {

class Planner {
 public:
  explicit Planner(const Script& script)
      : script_(script),
        nodes_(script.nodes),
        partners_(pair_brackets(script)),
        marks_(find_marks(script, partners_)),
        follows_block_(marks_.size()) {}

  Layout run() && {
    layout_.joints.resize(script_.size() + 1);
    layout_.regions.push_back({.end = script_.size() + 1});
    follows_block_[marks_.front().block_end] = true;
    for (std::uint32_t word = 1; word <= script_.size(); ++word) place(word);
    add_spaces(script_, partners_, layout_);
    return std::move(layout_);
  }

 private:
  std::string_view at(std::uint32_t word) const { return word < script_.size() ? script_.fixed(word) : ""; }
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
    const bool follows_line = may_have_lines && !clings && (before == ";" || follows_block_[word]);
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
    const bool is_closed = script_.frames(mark.block_end, mark.block) && script_.is_delimiter(mark.block_end);
    const bool is_headed = script_.words[word - 1].node == mark.block && at(word - 1) != ";";
    const bool is_level = mark.block == 0 || nodes_[mark.block].parent == 0 || script_.words[word].follows_line_end;
    const bool is_first = top().first == word;
    if (is_first || mark.is_line || (begins_line && !is_headed) ||
        (is_level && !is_closed && (!is_headed || script_.words[word].follows_line_end))) {
      make_lines(top());
      follows_block_[mark.block_end] = true;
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
  const std::vector<Node>& nodes_;
  const std::vector<std::uint32_t> partners_;
  const std::vector<Mark> marks_;
  std::vector<bool> follows_block_;     // by word: statements that have no region of their own end here
  std::vector<std::uint32_t> open_{0};  // regions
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

#include "modelcc/runtime/print/writer.hpp"

#include <algorithm>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/runtime/print/arrangement.hpp"
#include "modelcc/runtime/print/failure.hpp"

namespace modelcc::detail::printing {
namespace {

// The second is the one with quotes, or with a point.
constexpr std::size_t careful_spellings = 2;

class ScriptWriter {
 public:
  ScriptWriter(const Probe& probe, Speller& speller, const Tree& tree, const Choices& choices,
               std::vector<Liberty>& liberties)
      : probe_(probe),
        speller_(speller),
        language_(probe.parser().language),
        tree_(tree),
        choices_(choices),
        liberties_(liberties),
        arrangement_(language_, tree, choices),
        script_{.language = &language_, .tree = &tree} {}

  Script run() && {
    open({.kind = Cue::Kind::value, .value = tree_.root, .slot = language_.root});
    while (!agenda_.empty()) {
      const Cue cue = agenda_.back();
      agenda_.pop_back();
      follow(cue);
    }
    return std::move(script_);
  }

 private:
  [[noreturn]] void fail(ValueId value, const std::string& reason) const {
    throw failure(language_, tree_, value, reason);
  }

  void follow(const Cue& cue) {
    switch (cue.kind) {
      case Cue::Kind::delimiters:
        return add(cue.delimiters);
      case Cue::Kind::value:
        return open(cue);
      case Cue::Kind::close:
        return close();
      case Cue::Kind::joint: {
        const std::uint32_t before = script_.size();
        if (before > cue.since) add(cue.delimiters);
        return joints_.push_back({before, script_.size() - before});
      }
      case Cue::Kind::retract:
        if (script_.size() == joints_.back().first + joints_.back().count) script_.words.resize(joints_.back().first);
        return joints_.pop_back();
    }
  }

  void open(const Cue& cue) {
    const Value& value = tree_[cue.value];
    if (value.kind == Value::Kind::null) {
      if (may_be_null(cue.slot, value)) return;
      fail(cue.value, "it is null, and is not optional");
    }
    Node node{cue.value, none<ValueId>, cue.member, cue.slot, cue.list, current_, 0, script_.size(), 0};
    if (!script_.nodes.empty()) {
      const Node& parent = script_.nodes[current_];
      node.via = tree_[parent.value].kind == Value::Kind::reference ? parent.value : parent.via;
    }
    current_ = next_index<std::uint32_t>(script_.nodes);
    script_.nodes.push_back(node);
    if (value.kind == Value::Kind::leaf) {
      add_leaf(node);
      return close();
    }
    agenda_.push_back({.kind = Cue::Kind::close});
    if (value.kind == Value::Kind::reference) enter_reference(node);
    if (value.kind == Value::Kind::object) {
      const Class& type = language_[value.type];
      add(type.prefix);
      if (type.token != none<TokenType>) add(type.token, choices_.option(site_of(Aspect::spelling, node)));
      if (type.suffix.count != 0) agenda_.push_back({.delimiters = type.suffix});
    }
    const std::vector<Cue>& cues = arrangement_.of(node, script_.size());
    agenda_.insert(agenda_.end(), cues.rbegin(), cues.rend());
  }

  bool may_be_null(ShapeId slot, const Value& value) const {
    if (language_[slot].kind == ShapeKind::variant) slot = alternatives_of(language_, slot)[value.alternative];
    return language_[slot].kind == ShapeKind::optional && !is_box(language_[slot]);
  }

  void enter_reference(const Node& node) const {
    if (tree_[node.value].target == none<ValueId>) fail(node.value, "it refers to an object outside the tree");
    for (std::uint32_t above = node.parent; node.via != none<ValueId> && above != 0;
         above = script_.nodes[above].parent) {
      if (script_.nodes[above].value == node.value) fail(node.value, "its id refers to itself");
    }
  }

  void close() {
    Node& node = script_.nodes[current_];
    node.end = script_.size();
    node.after = next_index<std::uint32_t>(script_.nodes);
    const bool is_dropped = node.first == node.end && current_ != 0;
    current_ = node.parent;
    if (is_dropped) script_.nodes.pop_back();
  }

  void add(const Spelt& spelt) {
    if (spelt.text.empty()) return;
    script_.words.push_back(
        {spelt.type, {next_index<std::uint32_t>(script_.characters), next_index<std::uint32_t>(spelt.text)}, current_});
    script_.characters += spelt.text;
  }

  void add(Range delimiters) {
    for (const TokenType type : delimiters.of(language_.delimiters)) add(type, 0);
  }

  void add(TokenType type, std::size_t option) {
    const std::vector<Spelt>& spellings = speller_.of_token(type);
    if (spellings.empty()) {
      fail(script_.nodes[current_].value, "no text is known for the token " +
                                              std::string(language_.text(language_[type].name)) +
                                              "; a member marked `value` would keep it");
    }
    add(spellings[std::min(option, spellings.size() - 1)]);
  }

  void add_leaf(const Node& node) {
    const Site site = site_of(Aspect::spelling, node);
    std::size_t option = choices_.option(site, choices_.is_careful ? no_index : 0);
    const std::vector<Spelt> spellings =
        spellings_of(language_, speller_, tree_, node, option == no_index ? careful_spellings : option + 1);
    if (spellings.empty()) fail(node.value, why_unspelt(node));
    if (option == no_index) {
      const auto rivals = [&](const Spelt& spelt) { return probe_.patterns_of(spelt.text).size(); };
      option = static_cast<std::size_t>(std::ranges::min_element(spellings, {}, rivals) - spellings.begin());
      const std::uint32_t rivalry = probe_.rivalry(spellings.front().text);
      const auto member = node.member != nullptr ? node.member - language_.members.data() : 0;
      if (option != 0)
        liberties_.push_back({{raw(Aspect::spelling), static_cast<std::uint32_t>(member), rivalry}, site});
    }
    add(spellings[std::min(option, spellings.size() - 1)]);
  }

  std::string why_unspelt(const Node& node) const {
    const Shape& shape = language_[tree_[node.value].shape];
    const std::string_view text = tree_.text(node.value);
    if (shape.kind == ShapeKind::converted && !shape.has(Shape::has_writer) && tree_[node.value].end == 0) {
      return "its converter has no function to write it";
    }
    if (shape.kind == ShapeKind::enumeration && text.empty()) return "its value is none of the enumerators";
    const bool is_number = shape.kind == ShapeKind::integer || shape.kind == ShapeKind::floating;
    const std::string shown = is_number ? std::string(text) : quote(text);
    if (!speller_.of_leaf(tree_[node.value].shape, text, none<ShapeId>, 1).empty()) {
      return shown + " would be read as an earlier alternative of its variant";
    }
    std::vector<std::string> forms;
    for (const Spelling& spelling : shape.spellings.of(language_.spellings)) {
      const Token& token = language_[spelling.token];
      if (std::ranges::count(probe_.patterns_of(text), raw(spelling.token)) != 0 &&
          probe_.parser().lexicon.rules[raw(spelling.token)].is(lamb::detail::Rule::excludes_keywords)) {
        return shown + " is a keyword";
      }
      const bool has_pattern = token.kind == TokenKind::pattern || token.kind == TokenKind::number;
      forms.push_back(has_pattern ? "text matching `" + std::string(language_.text(token.pattern)) + '`'
                                  : std::string(language_.text(token.name)));
    }
    return shown + " cannot be written as " + list_words(forms);
  }

  const Probe& probe_;
  Speller& speller_;
  const Language& language_;
  const Tree& tree_;
  const Choices& choices_;
  std::vector<Liberty>& liberties_;
  Arrangement arrangement_;
  Script script_;
  std::vector<Cue> agenda_;
  std::vector<Range> joints_;
  std::uint32_t current_ = 0;
};

}  // namespace

// Where a converter cannot write, the value's own text may still be one that it reads.
std::vector<Spelt> spellings_of(const Language& language, const Speller& speller, const Tree& tree, const Node& leaf,
                                std::size_t count) {
  const Value& value = tree[leaf.value];
  const Shape& shape = language[value.shape];
  ValueId source = leaf.value;
  if (shape.kind == ShapeKind::converted && !shape.has(Shape::has_writer) && value.end == 0) {
    if (value.children.count == 0) return {};
    source = tree.children(leaf.value).front();
  }
  return speller.of_leaf(value.shape, tree.text(source), leaf.slot, count);
}

Script write_script(const Probe& probe, Speller& speller, const Tree& tree, const Choices& choices,
                    std::vector<Liberty>& liberties) {
  return ScriptWriter(probe, speller, tree, choices, liberties).run();
}

}  // namespace modelcc::detail::printing

#include "modelcc/runtime/tree/json.hpp"

#include <algorithm>
#include <stdexcept>

#include "modelcc/detail/wording.hpp"

namespace modelcc::detail {
namespace {

class JsonWriter {
 public:
  JsonWriter(const Language& language, const Tree& tree) : language_(language), tree_(tree) {}

  std::string run(ValueId top) && {
    begin(top);
    while (!path_.empty()) {
      Frame& frame = path_.back();
      const Value& value = tree_[frame.value];
      const std::uint32_t index = frame.next++;
      if (index == value.children.count) {
        out_ += value.kind == Value::Kind::object ? '}' : ']';
        path_.pop_back();
      } else if (value.kind == Value::Kind::object) {
        member(language_.members_of(value.type)[index], tree_.children(frame.value)[index]);
      } else {
        if (index != 0) out_ += ',';
        begin(tree_.sorted_children(frame.value)[index]);
      }
    }
    return std::move(out_);
  }

 private:
  struct Frame {
    ValueId value;
    std::uint32_t next;
  };

  void member(const Member& member, ValueId value) {
    const ShapeKind kind = language_[member.shape].kind;
    if (kind == ShapeKind::span) return;
    out_ += ',';
    append_json_string(out_, language_.text(member.name));
    out_ += ':';
    if (value != none<ValueId>) return begin(value);
    if (kind == ShapeKind::flag) {
      out_ += "false";
    } else {
      out_ += member.absent_json.count != 0 ? language_.text(member.absent_json) : "null";
    }
  }

  void begin(ValueId id) {
    if (tree_[id].kind == Value::Kind::leaf && tree_[id].children.count != 0) id = tree_.children(id).front();
    const Value& value = tree_[id];
    switch (value.kind) {
      case Value::Kind::null:
        out_ += "null";
        return;
      case Value::Kind::leaf:
        return leaf(language_[value.shape].kind, tree_.text(id));
      case Value::Kind::reference:
        out_ += R"({"$ref":)";
        append_json_string(out_, pointer_to(value.target));
        out_ += '}';
        return;
      case Value::Kind::object:
        out_ += R"({"$type":)";
        append_json_string(out_, language_.text(language_[value.type].name));
        break;
      default:
        out_ += '[';
    }
    path_.push_back({id, 0});
  }

  // JSON has no number for infinity or NaN, so those are strings.
  void leaf(ShapeKind kind, std::string_view text) {
    const bool is_number = kind == ShapeKind::integer || (kind == ShapeKind::floating && text.find('n') == text.npos);
    if (is_number || kind == ShapeKind::boolean || kind == ShapeKind::flag) {
      out_ += text;
    } else {
      append_json_string(out_, text);
    }
  }

  // A member's name holds neither `/` nor `~`, so nothing in a pointer needs escaping.
  std::string pointer_to(ValueId target) {
    if (target == none<ValueId>) throw std::invalid_argument("a reference points to an object outside the tree");
    if (parents_.empty()) find_parents();
    std::vector<Frame> steps;
    for (ValueId id = target; id != tree_.root; id = parents_[raw(id)].value) steps.push_back(parents_[raw(id)]);
    std::string pointer;
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      const Value& parent = tree_[step->value];
      pointer += '/';
      if (parent.kind == Value::Kind::object) {
        pointer += language_.text(language_.members_of(parent.type)[step->next].name);
      } else {
        pointer += std::to_string(step->next);
      }
    }
    return pointer;
  }

  void find_parents() {
    parents_.resize(tree_.values.size());
    for (std::uint32_t id = 0; id < tree_.values.size(); ++id) {
      const View<ValueId> children = tree_.sorted_children(ValueId{id});
      for (std::uint32_t i = 0; i < children.size(); ++i) {
        if (children[i] != none<ValueId>) parents_[raw(children[i])] = {ValueId{id}, i};
      }
    }
  }

  const Language& language_;
  const Tree& tree_;
  std::string out_;
  std::vector<Frame> path_;
  std::vector<Frame> parents_;  // by value: what holds it, and as which child
};

}  // namespace

std::string write_json(const Language& language, const Tree& tree) { return write_json(language, tree, tree.root); }

std::string write_json(const Language& language, const Tree& tree, ValueId value) {
  return JsonWriter(language, tree).run(value);
}

}  // namespace modelcc::detail

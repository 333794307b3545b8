#include "modelcc/runtime/objects/snapshot.hpp"

#include <cstring>
#include <map>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

#include "modelcc/detail/scalars.hpp"
#include "modelcc/detail/shapes.hpp"
#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/runtime/tree/keys.hpp"

namespace modelcc::detail {
namespace {

template <class T>
T load(const void* address) {
  T value;
  std::memcpy(&value, address, sizeof value);
  return value;
}

template <class Signed>
void append_integer(bool is_signed, const void* address, std::string& out) {
  if (is_signed) return append_number(out, static_cast<long long>(load<Signed>(address)));
  append_number(out, static_cast<unsigned long long>(load<std::make_unsigned_t<Signed>>(address)));
}

void append_numeric(const Shape& shape, const void* address, std::string& out) {
  if (shape.kind == ShapeKind::floating) {
    if (shape.bits == 32) return append_number(out, load<float>(address));
    return shape.bits == 64 ? append_number(out, load<double>(address))
                            : append_number(out, load<long double>(address));
  }
  const bool is_signed = shape.has(Shape::is_signed);
  if (shape.bits == 8) return append_integer<std::int8_t>(is_signed, address, out);
  if (shape.bits == 16) return append_integer<std::int16_t>(is_signed, address, out);
  if (shape.bits == 32) return append_integer<std::int32_t>(is_signed, address, out);
  append_integer<std::int64_t>(is_signed, address, out);
}

class Copier {
 public:
  Copier(const Parser& parser, Tree& tree)
      : parser_(parser), language_(parser.language), tree_(tree), reflector_(parser) {}

  ValueId run(const Located& root) {
    const ValueId id = add(root);
    finish();
    return id;
  }

  void convert(ValueId leaf, void* address) {
    fill_converted(leaf, address);
    finish();
  }

 private:
  struct Task {
    ValueId id;
    Located value;
    std::size_t shared_above;
  };

  void finish() {
    while (!agenda_.empty()) {
      const Task task = agenda_.back();
      agenda_.pop_back();
      shared_above_ = task.shared_above;
      fill(task.id, task.value);
    }
    for (auto list = unordered_.rbegin(); list != unordered_.rend(); ++list) sort_elements(language_, tree_, *list);
    find_targets();
    for (const ValueId list : by_reference_) sort_elements(language_, tree_, list);
  }

  ValueId add(const Located& value) {
    const ValueId id = tree_.add({.alternative = value.alternative, .shape = value.shape, .text = {}, .children = {}});
    if (value.address != nullptr) agenda_.push_back({id, value, shared_above_});
    return id;
  }

  void fill(ValueId id, const Located& value) {
    const Shape& shape = language_[value.shape];
    if (value.is_object(language_)) return fill_object(id, value);
    if (shape.kind == ShapeKind::list) return fill_list(id, value);
    if (shape.kind == ShapeKind::reference) {
      if (load<void*>(value.address) == nullptr) return;
      tree_[id].kind = Value::Kind::reference;
      tree_[id].type = shape.target;
      references_[value.shape].emplace_back(id, load<void*>(value.address));
      return;
    }
    tree_[id].kind = Value::Kind::leaf;
    if (shape.kind == ShapeKind::converted) return fill_converted(id, value.address);
    const std::size_t size = tree_.characters.size();
    append_leaf(value, tree_.characters);
    tree_[id].text = tree_.text_since(size);
  }

  void append_leaf(const Located& value, std::string& out) {
    const Shape& shape = language_[value.shape];
    switch (shape.kind) {
      case ShapeKind::boolean:
      case ShapeKind::flag:
        out += load<bool>(value.address) ? "true" : "false";
        return;
      case ShapeKind::character:
        out += load<char>(value.address);
        return;
      case ShapeKind::code_point:
        return lamb::detail::append_utf8(out, load<char32_t>(value.address));
      case ShapeKind::string:
        out += *static_cast<const std::string*>(value.address);
        return;
      case ShapeKind::enumeration:
        return append_enumerator(value, out);
      default:
        return append_numeric(shape, value.address, out);
    }
  }

  // A value that no enumerator has gives an empty name.
  void append_enumerator(const Located& value, std::string& out) {
    const ShapeId plain = language_.children(value.shape).empty() ? value.shape : element_of(language_, value.shape);
    const Held held = reflector_.open(plain, value.address);
    if (held.address != nullptr)
      out += language_.text(language_[plain].spellings.of(language_.spellings)[held.index].value);
  }

  void fill_converted(ValueId id, void* address) {
    const ShapeId shape = tree_[id].shape;
    if (const auto write = parser_.code->shapes[raw(shape)].write) {
      const std::size_t size = tree_.characters.size();
      tree_.characters += write(address);
      tree_[id].text = tree_.text_since(size);
    }
    if (language_.children(shape).empty()) return;
    const ValueId plain = add(reflector_.locate(element_of(language_, shape), address));
    tree_[id].children = append(tree_.links, std::array{plain});
  }

  void fill_object(ValueId id, const Located& object) {
    const auto name = [&] { return std::string(language_.text(language_[language_[object.shape].target].name)); };
    if (object.type == none<ClassId>) {
      throw Uncopiable("a pointer to " + name() + " holds an object of a class that the model does not read", id);
    }
    if (language_[object.shape].has(Shape::shared)) {
      shared_.insert(object.address);
      if (++shared_above_ > shared_.size()) throw Uncopiable("a shared " + name() + " holds itself", id);
    }
    const View<Member> members = language_.members_of(object.type);
    const Range links = tree_.add_links(next_index<std::uint32_t>(members));
    tree_[id].kind = Value::Kind::object;
    tree_[id].type = object.type;
    tree_[id].children = links;
    for (std::uint32_t i = 0; i < members.size(); ++i) {
      if (language_[members[i].shape].kind != ShapeKind::span)
        tree_.links[links.first + i] = add(reflector_.member(object, i));
    }
    if (std::ranges::any_of(members, [](const Member& member) { return member.has(Member::id); })) {
      definitions_.emplace_back(id, object.address);
    }
  }

  void fill_list(ValueId id, const Located& list) {
    const ShapeId element = element_of(language_, list.shape);
    const std::vector<Located> values = reflector_.elements(list);
    std::vector<ValueId> elements;
    for (std::size_t i = 0; i < values.size(); ++i) {
      elements.push_back(add(values[i]));
      if (language_[element].kind != ShapeKind::entry) continue;
      const Range halves = append(tree_.links, std::array{elements.back(), add(values[++i])});
      elements.back() = tree_.add({.kind = Value::Kind::entry, .shape = element, .text = {}, .children = halves});
    }
    tree_[id].kind = Value::Kind::list;
    tree_[id].children = append(tree_.links, elements);
    const Container container = language_[list.shape].container;
    const bool by_address =
        is_unique(language_[list.shape]) && language_[key_shape(language_, list.shape)].kind == ShapeKind::pointer;
    if (is_keyed_by_reference(language_, list.shape)) {
      by_reference_.push_back(id);
    } else if (by_address || container == Container::unordered_set || container == Container::unordered_map) {
      unordered_.push_back(id);
    }
  }

  void find_targets() {
    for (const auto& [shape, references] : references_) {
      std::unordered_map<void*, ValueId> targets;
      for (const auto& [id, address] : definitions_) {
        if (!is_a(language_, tree_[id].type, language_[shape].target)) continue;
        targets.emplace(parser_.code->shapes[raw(shape)].upcast(tree_[id].type, address), id);
      }
      for (const auto& [id, address] : references) {
        if (const auto target = targets.find(address); target != targets.end()) tree_[id].target = target->second;
      }
    }
  }

  const Parser& parser_;
  const Language& language_;
  Tree& tree_;
  Reflector reflector_;
  std::vector<Task> agenda_;
  std::vector<ValueId> unordered_;  // each before those inside it
  std::vector<ValueId> by_reference_;
  std::vector<std::pair<ValueId, void*>> definitions_;
  std::map<ShapeId, std::vector<std::pair<ValueId, void*>>> references_;
  // A path with more shared pointers than there are shared objects has gone round.
  std::unordered_set<void*> shared_;
  std::size_t shared_above_ = 0;
};

}  // namespace

ValueId add_snapshot(const Parser& parser, Tree& tree, const Located& value) { return Copier(parser, tree).run(value); }

Tree snapshot(const Parser& parser, Held root) {
  Tree tree;
  tree.root = add_snapshot(parser, tree, Reflector(parser).root(root));
  return tree;
}

void convert_leaf(const Parser& parser, Tree& tree, ValueId leaf) {
  struct Context {
    Copier copier;
    ValueId leaf;
  } context{{parser, tree}, leaf};
  const auto use = [](void* given, void* value) {
    auto& [copier, id] = *static_cast<Context*>(given);
    copier.convert(id, value);
  };
  parser.code->shapes[raw(tree[leaf].shape)].read(std::string(tree.text(leaf)), use, &context);
}

}  // namespace modelcc::detail

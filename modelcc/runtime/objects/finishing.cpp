#include "modelcc/runtime/objects/finishing.hpp"

#include <cstring>
#include <map>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/objects/snapshot.hpp"
#include "modelcc/runtime/tree/keys.hpp"

namespace modelcc::detail {
namespace {

bool has_id(const Language& language, ClassId type) {
  return std::ranges::any_of(language.members_of(type), [](const Member& member) { return member.has(Member::id); });
}

bool has_setup(const Language& language, ClassId type) { return language[type].setups.count != 0; }

// Walks the objects and the tree side by side.
class Binder {
 public:
  Binder(const Parser& parser, const Tree& tree)
      : parser_(parser),
        language_(parser.language),
        tree_(tree),
        reflector_(parser),
        matters_(shapes_that_hold(language_, has_id, ShapeKind::reference)),
        addresses_(tree.values.size()) {}

  void run(const Located& root) {
    for (add(tree_.root, root); !agenda_.empty();) {
      const auto [id, value] = agenda_.back();
      agenda_.pop_back();
      if (tree_[id].kind == Value::Kind::object) visit_object(id, value);
      if (tree_[id].kind == Value::Kind::list) visit_list(id, value);
    }
    for (const ValueId id : references_) {
      void* const pointer = target_of(id);
      std::memcpy(addresses_[raw(id)], &pointer, sizeof pointer);
    }
    for (const ValueId list : by_reference_) {
      std::vector<void*> targets;
      for (const ValueId element : tree_.children(list)) {
        const bool is_entry = tree_[element].kind == Value::Kind::entry;
        targets.push_back(target_of(is_entry ? tree_.children(element).front() : element));
      }
      parser_.code->shapes[raw(tree_[list].shape)].bind_keys(addresses_[raw(list)], targets.data());
    }
  }

 private:
  void* target_of(ValueId id) const {
    const Value& reference = tree_[id];
    const auto upcast = parser_.code->shapes[raw(reference.shape)].upcast;
    return upcast(tree_[reference.target].type, addresses_[raw(reference.target)]);
  }

  void add(ValueId id, const Located& value) {
    if (value.address == nullptr || !matters_[raw(value.shape)]) return;
    addresses_[raw(id)] = value.address;
    if (tree_[id].kind == Value::Kind::reference) return references_.push_back(id);
    agenda_.emplace_back(id, value);
  }

  void visit_object(ValueId id, const Located& object) {
    const View<ValueId> children = tree_.children(id);
    for (std::uint32_t i = 0; i < children.size(); ++i) {
      if (children[i] != none<ValueId> && matters_[raw(tree_[children[i]].shape)])
        add(children[i], reflector_.member(object, i));
    }
  }

  void visit_list(ValueId id, const Located& list) {
    const std::vector<Located> values = reflector_.elements(list);
    const std::size_t stride = language_[element_of(language_, list.shape)].kind == ShapeKind::entry ? 2 : 1;
    const View<ValueId> in_text = tree_.children(id);
    if (is_keyed_by_reference(language_, list.shape)) {
      by_reference_.push_back(id);
      for (std::size_t i = 0; stride == 2 && i < values.size(); i += 2) {
        std::uintptr_t number = 0;
        std::memcpy(&number, values[i].address, sizeof number);
        add(tree_.children(in_text[number - 1]).back(), values[i + 1]);
      }
      return;
    }
    const std::vector<ValueId> elements = is_unique(language_[list.shape])
                                              ? pair_up(in_text, values, stride)
                                              : std::vector(in_text.begin(), in_text.end());
    for (std::size_t i = 0; i < values.size(); ++i) {
      add(stride == 1 ? elements[i] : tree_.children(elements[i / 2])[i % 2], values[i]);
    }
  }

  // The elements in the container's own order, found by value. Where a constructor or an initialiser has given a value
  // that the tree cannot know, the nearest one serves.
  std::vector<ValueId> pair_up(View<ValueId> elements, const std::vector<Located>& values, std::size_t stride) const {
    std::multimap<std::string, ValueId> by_key;
    for (const ValueId element : elements) {
      std::string key;
      append_key(language_, tree_, element, Pointers::by_value, key);
      by_key.emplace(std::move(key), element);
    }
    std::vector<ValueId> result;
    for (std::size_t i = 0; i < values.size(); i += stride) {
      Tree copy;
      std::string key;
      append_key(language_, copy, add_snapshot(parser_, copy, values[i]), Pointers::by_value, key);
      auto found = by_key.lower_bound(key);
      if (found == by_key.end()) --found;
      result.push_back(by_key.extract(found).mapped());
    }
    return result;
  }

  const Parser& parser_;
  const Language& language_;
  const Tree& tree_;
  Reflector reflector_;
  std::vector<bool> matters_;     // by shape
  std::vector<void*> addresses_;  // by value
  std::vector<ValueId> references_;
  std::vector<ValueId> by_reference_;  // the sets and maps whose keys are references
  std::vector<std::pair<ValueId, Located>> agenda_;
};

}  // namespace

void bind_references(const Parser& parser, const Located& root, const Tree& tree) { Binder(parser, tree).run(root); }

void run_setups(const Parser& parser, const Located& root) {
  const Language& language = parser.language;
  const std::vector<bool> matters = shapes_that_hold(language, has_setup, ShapeKind::converted);
  Reflector reflector(parser);
  struct Task {
    Located value;
    bool children_done;
  };
  for (std::vector<Task> agenda{{root, false}}; !agenda.empty();) {
    const auto [value, children_done] = agenda.back();
    agenda.pop_back();
    if (value.address == nullptr || !matters[raw(value.shape)]) continue;
    if (children_done) {
      parser.code->classes[raw(value.type)].set_up(value.address);
    } else if (language[value.shape].kind == ShapeKind::list) {
      const std::vector<Located> elements = reflector.elements(value);
      for (auto element = elements.rbegin(); element != elements.rend(); ++element) agenda.push_back({*element, false});
    } else if (value.type != none<ClassId>) {
      if (has_setup(language, value.type)) agenda.push_back({value, true});
      const View<Member> members = language.members_of(value.type);
      for (auto i = next_index<std::uint32_t>(members); i-- > 0;) {
        if (matters[raw(members[i].shape)]) agenda.push_back({reflector.member(value, i), false});
      }
    }
  }
}

}  // namespace modelcc::detail

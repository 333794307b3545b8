#include "modelcc/runtime/tree/names.hpp"

#include <algorithm>
#include <cstring>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/runtime/tree/keys.hpp"

namespace modelcc::detail {
namespace {

template <class Id>
void append_id(Id id, std::string& bytes) {
  bytes.append(reinterpret_cast<const char*>(&id), sizeof id);
}

std::vector<std::uint32_t> ids_as(const Language& language, ClassId type, ClassId base) {
  std::vector<std::uint32_t> members;
  for (const Member& member : language.members_of(base)) {
    if (member.has(Member::id)) members.push_back(inherited_index(language, type, member));
  }
  return members;
}

}  // namespace

IdKeys::IdKeys(const Language& language) : language_(language), keys_(language.classes.size()) {
  for (std::uint32_t index = 0; index < keys_.size(); ++index) {
    const ClassId type{index};
    const std::vector<std::uint32_t> own = ids_as(language, type, type);
    if (own.empty()) continue;
    std::vector<Key>& keys = keys_[index];
    keys.push_back({language.members_of(type)[own.back()].declared_by, own, true});
    for (const Shape& shape : language.shapes) {
      if (shape.kind != ShapeKind::reference || !is_a(language, type, shape.target)) continue;
      Key key{shape.target, ids_as(language, type, shape.target), false};
      const auto same = [&](const Key& other) { return other.as == key.as && other.members == key.members; };
      if (std::ranges::none_of(keys, same)) keys.push_back(std::move(key));
    }
  }
}

void IdKeys::write(const Tree& tree, ValueId object, const Key& key, std::string& bytes) const {
  append_id(key.as, bytes);
  for (const std::uint32_t member : key.members) {
    append_member_key(language_, tree, language_.members_of(tree[object].type)[member], tree.children(object)[member],
                      bytes);
  }
}

void IdKeys::write_reference(const Tree& tree, ValueId reference, std::string& bytes) const {
  const ClassId target = tree[reference].type;
  append_id(target, bytes);
  for (const std::uint32_t member : of(target).front().members) {
    append_member_key(language_, tree, language_.members_of(target)[member], tree.children(reference)[member], bytes);
  }
}

Range id_text(const Language& language, const Tree& tree, ValueId value) {
  std::uint32_t begin = no_index;
  std::uint32_t end = 0;
  const View<Member> members = language.members_of(tree[value].type);
  for (std::size_t i = 0; i < members.size(); ++i) {
    const ValueId child = tree.children(value)[i];
    if (!members[i].has(Member::id) || child == none<ValueId> || tree[child].begin == tree[child].end) continue;
    begin = std::min(begin, tree[child].begin);
    end = std::max(end, tree[child].end);
  }
  return begin == no_index ? Range{tree[value].begin, 0} : Range{begin, end - begin};
}

Names::Names(const Language& language, Tree& tree, fence::detail::Budget& budget)
    : language_(language), tree_(tree), budget_(budget), keys_(language) {
  collect();
  const auto begin = [&](const Occurrence& occurrence) {
    return std::pair(tree[occurrence.value].begin, ~raw(occurrence.value));
  };
  std::ranges::sort(definitions_, {}, begin);
  for (const Occurrence definition : definitions_) define(definition);
  for (const Occurrence reference : references_) resolve(reference);

  // Only a failure needs the definitions of other scopes.
  if (problems_.empty()) return;
  for (const Occurrence definition : definitions_) define({definition.value, none<ScopeId>});
  for (Problem& problem : problems_) {
    if (problem.kind != Problem::Kind::unresolved) continue;
    bytes_.clear();
    append_id(none<ScopeId>, bytes_);
    keys_.write_reference(tree_, problem.at.value, bytes_);
    if (const auto found = table_.find(bytes_)) problem = {Problem::Kind::hidden, problem.at, found->first};
  }
  std::ranges::sort(problems_, {}, [&](const Problem& problem) { return begin(problem.at); });
}

void Names::collect() {
  scopes_.push_back({tree_.root, none<ScopeId>});
  for (std::vector<Occurrence> agenda{{tree_.root, ScopeId{}}}; !agenda.empty();) {
    auto [id, scope] = agenda.back();
    agenda.pop_back();
    const Value& value = tree_[id];
    if (value.kind == Value::Kind::reference) {
      references_.push_back({id, scope});
      continue;
    }
    if (value.kind == Value::Kind::object) {
      if (!keys_.of(value.type).empty()) definitions_.push_back({id, scope});
      const detail::Scope kind = language_[value.type].scope;
      if (kind == detail::Scope::global) scope = ScopeId{};
      if ((kind == detail::Scope::nested || kind == detail::Scope::local) && id != tree_.root) {
        scopes_.push_back({id, kind == detail::Scope::nested ? scope : none<ScopeId>});
        scope = static_cast<ScopeId>(scopes_.size() - 1);
      }
    }
    const View<ValueId> children = tree_.children(id);
    for (auto child = children.rbegin(); child != children.rend(); ++child) {
      if (*child != none<ValueId> && tree_[*child].kind > Value::Kind::leaf) agenda.push_back({*child, scope});
    }
  }
}

void Names::define(Occurrence definition) {
  for (const IdKeys::Key& key : keys_.of(tree_[definition.value].type)) {
    bytes_.clear();
    append_id(definition.scope, bytes_);
    keys_.write(tree_, definition.value, key, bytes_);
    budget_.spend(1 + (bytes_.size() / 8));
    const std::optional<Found> found = table_.find(bytes_);
    if (!found) table_.set(bytes_, {definition.value, none<ValueId>});
    if (!found || definition.scope == none<ScopeId>) continue;
    if (key.is_own) return problems_.push_back({Problem::Kind::duplicate, definition, found->first});
    if (found->second == none<ValueId>) table_.set(bytes_, {found->first, definition.value});
  }
}

void Names::set_scope(ScopeId scope) { std::memcpy(bytes_.data(), &scope, sizeof scope); }

void Names::resolve(Occurrence reference) {
  Value& value = tree_[reference.value];
  const auto counts = [&](ValueId definition) {
    return definition != none<ValueId> &&
           (!language_[value.shape].has(Shape::earlier) || tree_[definition].end <= value.begin);
  };
  bytes_.assign(sizeof(ScopeId), 0);
  keys_.write_reference(tree_, reference.value, bytes_);
  ValueId later = none<ValueId>;
  for (ScopeId scope = reference.scope; scope != none<ScopeId>; scope = scopes_[raw(scope)].outer) {
    budget_.spend(1);
    set_scope(scope);
    const std::optional<Found> found = table_.find(bytes_);
    if (!found) continue;
    const auto [first, second] = *found;
    if (counts(first) && counts(second)) return problems_.push_back({Problem::Kind::several, reference, first});
    if (counts(first) || counts(second)) {
      value.target = counts(first) ? first : second;
      return;
    }
    if (later == none<ValueId>) later = first;
  }
  problems_.push_back({later == none<ValueId> ? Problem::Kind::unresolved : Problem::Kind::too_late, reference, later});
}

std::vector<ValueId> Names::visible(ScopeId scope, ClassId type) const {
  std::vector<bool> passed(scopes_.size());
  for (; scope != none<ScopeId>; scope = scopes_[raw(scope)].outer) passed[raw(scope)] = true;
  std::vector<ValueId> result;
  for (const Occurrence definition : definitions_) {
    if (passed[raw(definition.scope)] && is_a(language_, tree_[definition.value].type, type))
      result.push_back(definition.value);
  }
  return result;
}

}  // namespace modelcc::detail

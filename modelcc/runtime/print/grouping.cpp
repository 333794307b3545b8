// Every reason for brackets is a path down one edge of an operand, from the operand to an object that would bind with
// what stands outside. Brackets anywhere on the path remove it. Going from the leaves up, and cutting each path that is
// still whole at its top, cuts all of them with the fewest brackets: no lower place lies on more of the paths to come.
//
// An edge is kept as a list without repeats that shares its tail with the child's, so the cost is the number of nodes
// times the number of operators.
#include "modelcc/runtime/print/grouping.hpp"

#include <algorithm>

namespace modelcc::detail::printing {
namespace {

// An object on an edge: one that is open there, or one whose optional end may or does begin with `token`.
struct Exposed {
  ClassId type{};
  Binding binding = {};
  ShapeId operand = none<ShapeId>;
  TokenType token = none<TokenType>;
  std::uint32_t next = no_index;
};

struct NodeEdges {
  std::uint32_t left = no_index;
  std::uint32_t right = no_index;
  std::uint32_t hungry = no_index;  // could go on with the token
  std::uint32_t fed = no_index;     // has gone on with it
};

bool is_looser(const Binding& inner, const Binding& outer) {
  return inner.has_priority != 0 && outer.has_priority != 0 && inner.priority > outer.priority;
}

// Whether binding discards the reading in which the earlier operator is inside the later one, or else the reverse.
bool is_barred(const Exposed& earlier, const Exposed& later, bool nests_left) {
  const Binding& a = earlier.binding;
  const Binding& b = later.binding;
  if (nests_left ? is_looser(a, b) : is_looser(b, a)) return true;
  if (a.has_priority != b.has_priority ||
      (a.has_priority != 0 ? a.priority != b.priority : earlier.type != later.type)) {
    return false;
  }
  const Associativity deciding = b.associativity != Associativity::unstated ? b.associativity : a.associativity;
  return deciding == Associativity::none || deciding == (nests_left ? Associativity::right : Associativity::left);
}

void complete(Binding& binding, const Binding& from) {
  if (binding.has_priority == 0) binding = {from.has_priority, from.priority, binding.associativity};
  if (binding.associativity == Associativity::unstated) binding.associativity = from.associativity;
}

class Grouper {
 public:
  Grouper(const Script& script, const Choices& choices, std::vector<Liberty>& liberties)
      : script_(script),
        language_(*script.language),
        nodes_(script.nodes),
        choices_(choices),
        liberties_(liberties),
        groups_(nodes_.size()),
        edges_(nodes_.size()) {}

  std::vector<std::uint32_t> run() && {
    for (auto node = next_index<std::uint32_t>(nodes_); node-- > 0 && !language_.groups.empty();) {
      if (script_.class_of(node) == nullptr) continue;
      children_.clear();
      for (std::uint32_t child = node + 1; child < nodes_[node].after; child = nodes_[child].after)
        children_.push_back(child);
      bind(node);
      dangle(node);
      if (node != 0 && can_group(node)) groups_[node] = choices_.option(site_of(Aspect::brackets, nodes_[node]));
    }
    return std::move(groups_);
  }

 private:
  bool can_group(std::uint32_t node) const {
    const Class* type = script_.class_of(node);
    return type != nullptr && type->groups.count != 0;
  }

  NodeEdges seen(std::uint32_t node) const { return groups_[node] != 0 ? NodeEdges{} : edges_[node]; }

  std::uint32_t with(std::uint32_t list, Exposed added) {
    for (std::uint32_t at = list; at != no_index; at = exposed_[at].next) {
      const Exposed& known = exposed_[at];
      const Binding& binding = known.binding;
      if (known.type == added.type && known.operand == added.operand && known.token == added.token &&
          binding.has_priority == added.binding.has_priority && binding.priority == added.binding.priority &&
          binding.associativity == added.binding.associativity) {
        return list;
      }
    }
    added.next = list;
    exposed_.push_back(added);
    return next_index<std::uint32_t>(exposed_) - 1;
  }

  void doubt(std::uint32_t node, ClassId outer, ClassId inner, std::uint32_t reason) {
    const Site site = site_of(Aspect::brackets, nodes_[node]);
    if (groups_[node] != 0 || !can_group(node) || choices_.option(site, 1) == 0) return;
    groups_[node] = 1;
    liberties_.push_back({{raw(Aspect::brackets), raw(outer), raw(inner), reason}, site});
  }

  Binding binding_of(std::uint32_t node) const {
    Binding binding;
    for (const std::uint32_t child : children_) {
      const Value& value = script_.value(child);
      if (nodes_[child].list != none<ShapeId> || admits(language_, nodes_[child].slot, script_.value(node).type))
        continue;
      if (const Class* type = script_.class_of(child); type != nullptr && type->has(Class::is_token)) {
        complete(binding, type->binding);
      }
      for (const Spelling& spelling : language_[value.shape].spellings.of(language_.spellings)) {
        if (spelling.token == script_.words[nodes_[child].first].type) complete(binding, spelling.binding);
      }
    }
    complete(binding, script_.class_of(node)->binding);
    return binding;
  }

  bool is_just_a_list(std::uint32_t node) const {
    const Class& type = *script_.class_of(node);
    const auto is_read = [&](const Member& member) { return language_[member.shape].kind != ShapeKind::span; };
    const Node& first = nodes_[children_.front()];
    return first.list != none<ShapeId> && std::ranges::count_if(type.members.of(language_.members), is_read) == 1 &&
           type.prefix.count + type.suffix.count + first.member->prefix.count + first.member->suffix.count == 0;
  }

  void bind(std::uint32_t node) {
    if (children_.empty()) return;
    Exposed own{script_.value(node).type, binding_of(node)};
    const bool is_nary = is_just_a_list(node);
    for (const std::uint32_t child : children_) {
      const bool is_first = nodes_[child].first == nodes_[node].first;
      const bool is_last = nodes_[child].end == nodes_[node].end;
      own.operand = nodes_[child].slot;
      if (!(is_first || is_last || is_nary) || !admits(language_, own.operand, own.type)) continue;
      if (is_nary && script_.value(child).type == own.type && can_group(child))
        groups_[child] = std::max(groups_[child], 1U);
      if (is_nary ? !is_last : is_first) meet(own, child, true, !is_last);
      if (is_nary ? !is_first : is_last) meet(own, child, false, !is_first);
      if (is_first) edges_[node].left = with(seen(child).left, own);
      if (is_last) edges_[node].right = with(seen(child).right, own);
    }
  }

  // The operand is on the left or right of its owner's operator, if that has any text.
  void meet(const Exposed& outer, std::uint32_t operand, bool on_left, bool has_operator) {
    const auto bars = [&](const Exposed& inner, bool ours) {
      return on_left ? is_barred(inner, outer, ours) : is_barred(outer, inner, !ours);
    };
    const std::uint32_t edge = on_left ? seen(operand).right : seen(operand).left;
    for (std::uint32_t at = edge; at != no_index; at = exposed_[at].next) {
      if (bars(exposed_[at], true)) return cut(operand, on_left);
    }
    for (std::uint32_t at = edge; at != no_index && has_operator; at = exposed_[at].next) {
      const Exposed& inner = exposed_[at];
      if (!bars(inner, false) && admits(language_, inner.operand, outer.type)) {
        doubt(operand, outer.type, inner.type, on_left ? 0 : 1);
      }
    }
  }

  // Where only some classes of a choice have brackets, the first of them on the edge takes them.
  void cut(std::uint32_t operand, bool along_right) {
    (along_right ? edges_[operand].right : edges_[operand].left) = no_index;
    std::uint32_t node = operand;
    while (!can_group(node)) {
      if (node + 1 == nodes_[node].after) return;
      const std::uint32_t after = nodes_[node++].after;
      while (along_right && nodes_[node].after != after) node = nodes_[node].after;
    }
    groups_[node] = std::max(groups_[node], 1U);
  }

  // The dangling else and its kin: a token that could continue either of two objects that end in one place.
  void dangle(std::uint32_t node) {
    const ClassId own = script_.value(node).type;
    const Class& type = language_[own];
    for (const std::uint32_t child : children_) {
      const std::uint32_t next = nodes_[child].end;
      if (next == nodes_[node].end || script_.words[next].node != node) continue;
      for (std::uint32_t at = seen(child).hungry; at != no_index; at = exposed_[at].next) {
        if (exposed_[at].token == script_.words[next].type) doubt(child, own, exposed_[at].type, 2);
      }
    }
    if (type.suffix.count != 0 || children_.empty()) return;
    const std::uint32_t last = children_.back();
    const Member& ending = *nodes_[last].member;
    const bool is_open = nodes_[last].end == nodes_[node].end;
    std::vector<TokenType> wanted;
    const auto want = [&](Range tokens) {
      if (tokens.count != 0) wanted.push_back(language_.delimiters[tokens.first]);
    };
    if (is_open && nodes_[last].list != none<ShapeId>) want(language_[nodes_[last].list].delimiters);
    for (const Member& member : type.members.of(language_.members)) {
      if (&member > &ending && member.has(Member::optional)) want(type.infix.count != 0 ? type.infix : member.prefix);
    }
    const bool may_take = is_open && type.composition != Composition::eager;
    for (std::uint32_t at = may_take ? seen(last).fed : no_index; at != no_index; at = exposed_[at].next) {
      if (std::ranges::count(wanted, exposed_[at].token) != 0) doubt(last, own, exposed_[at].type, 3);
    }
    NodeEdges& edges = edges_[node];
    if (is_open) edges = {edges.left, edges.right, seen(last).hungry, seen(last).fed};
    for (const TokenType token : wanted) edges.hungry = with(edges.hungry, {.type = own, .token = token});
    if (const Range opening = type.infix.count != 0 ? type.infix : ending.prefix;
        ending.has(Member::optional) && opening.count != 0) {
      edges.fed = with(edges.fed, {.type = own, .token = language_.delimiters[opening.first]});
    }
  }

  const Script& script_;
  const Language& language_;
  const std::vector<Node>& nodes_;
  const Choices& choices_;
  std::vector<Liberty>& liberties_;
  std::vector<std::uint32_t> groups_;
  std::vector<NodeEdges> edges_;  // by node, as it is without its own brackets
  std::vector<Exposed> exposed_;
  std::vector<std::uint32_t> children_;  // of the node in hand
};

}  // namespace

std::vector<std::uint32_t> choose_groups(const Script& script, const Choices& choices,
                                         std::vector<Liberty>& liberties) {
  return Grouper(script, choices, liberties).run();
}

}  // namespace modelcc::detail::printing

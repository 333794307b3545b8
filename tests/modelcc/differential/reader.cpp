// Top down: a value is read from a given stretch of text, in given surroundings, by trying every class and every split.
// The surroundings are what the contract lets matter: the operators whose binding reaches here, and the choices and
// classes above that cover the same text.
#include "tests/modelcc/differential/reader.hpp"

#include <set>
#include <tuple>
#include <utility>

#include "tests/modelcc/differential/splitter.hpp"

namespace differential {
namespace {

struct NoVerdict {};
constexpr std::size_t most_readings = 150;
constexpr std::size_t most_splits = 4000;

// A definition or a reference.
struct Name {
  int type;  // the object's class, or the reference's target
  std::string id;
  int begin;
  int end;
  bool is_reference = false;
  bool earlier = false;
  std::vector<std::pair<std::string, std::string>> scopes;  // which and of what kind, from the nearest outward
};

struct Value {
  std::string shown;  // with `&` for each reference
  std::string key;    // what else tells readings apart
  double probability = 1;
  int type = -1;
  Binding lends;  // as a token or an enumerator
  std::vector<Name> names;
};
using Values = std::vector<Value>;

struct Operator {
  int type;
  Binding binding;

  auto operator<=>(const Operator&) const = default;
};

struct Surroundings {
  std::set<Operator> before;  // right-open objects that end with this text
  std::set<Operator> after;   // left-open objects that begin with it
  int sum = -1;               // the n-ary object that it is an element of
  std::set<std::string> path;
  bool is_loose = false;  // any one reading will do, and only the cycle rule holds
  bool lends = false;     // it may say how the object that holds it binds

  auto operator<=>(const Surroundings&) const = default;
};

using Ids = std::set<std::pair<int, std::string>>;

class Reader {
 public:
  // Without `defined`, no preference applies and no reference is discarded.
  Reader(const Sketch& sketch, const std::string& text, const Ids* defined, std::map<std::string, int>& rules)
      : sketch_(sketch), text_{text}, defined_(defined), rules_(rules) {
    root_.kind = Type::pointer;
    for (int type = 0; type < sketch.size(); ++type) classes_.push_back(sketch.whole(type));
    reach(root_);
  }

  Values all() { return value(root_, text_.skip(0), text_.size(), {}); }

 private:
  void reach(const Type& type) {
    for (const Type& alternative : type.alternatives) reach(alternative);
    for (const int filler : sketch_.fillers(type)) {
      if (!reached_.insert(filler).second) continue;
      for (const Member& member : classes_[filler].members) reach(member.type);
    }
  }

  bool broken(const char* rule, bool is_broken) {
    if (is_broken) ++rules_[rule];
    return is_broken;
  }

  bool precedes(int winner, int loser, int steps = 0) const {
    for (int other = 0; other < sketch_.size() && steps < sketch_.size(); ++other) {
      const auto covers = [&](int named) { return sketch_.is_a(other, named); };
      if (other == winner || std::ranges::none_of(classes_[winner].precedes, covers)) continue;
      if (other == loser || precedes(other, loser, steps + 1)) return true;
    }
    return false;
  }

  std::string text(int from, int to) const { return text_.bytes.substr(from, text_.end(from, to) - from); }
  std::string place(int from, int to) const { return show_place(from, text_.end(from, to)); }

  const Values& value(const Type& type, int from, int to, const Surroundings& around) {
    const auto key = std::tuple(&type, from, to, around);
    if (const auto known = values_.find(key); known != values_.end()) return known->second;
    const bool is_leaf = type.kind != Type::variant && type.kind != Type::object && type.kind != Type::pointer;
    Values found = is_leaf ? leaves(type, from, to, around) : choose(type, from, to, around);
    return values_[key] = std::move(found);
  }

  Values leaves(const Type& type, int from, int to, const Surroundings& around) {
    Values found;
    const auto add = [&](const Token& token, const std::string& value, const Binding& binding) {
      if (text_.after(token, from) == to)
        found.push_back({"'" + value + "'" + place(from, to), "", 1, -1, binding, {}});
    };
    if (type.kind == Type::enumeration) {
      for (std::size_t i = 0; i < sketch_.enums[type.target].size(); ++i) {
        const Enumerator& enumerator = sketch_.enums[type.target][i];
        add({enumerator.literal}, "e" + std::to_string(i), enumerator.binding);
      }
    } else if (type.kind != Type::reference) {
      add(type.token, type.kind == Type::flag ? "true" : text(from, to), {});
    } else if (text_.after(sketch_.id_of(*sketch_.id_owner(type.target))->type.token, from) == to) {
      const auto is_it = [&](const auto& id) {
        return sketch_.is_a(id.first, type.target) && id.second == text(from, to);
      };
      if (!around.is_loose && defined_ != nullptr && broken("undefined", std::ranges::none_of(*defined_, is_it)))
        return {};
      found.push_back({"&", place(from, to), 1, -1, {}, {{type.target, text(from, to), from, to, true, false, {}}}});
    }
    return found;
  }

  static std::string spelling(const Type& type) {
    std::string text = std::to_string(type.kind) + class_name(type.target) + "<";
    for (const Type& alternative : type.alternatives) text += spelling(alternative);
    return text + ">";
  }

  bool is_choice(const Type& type) const {
    return type.kind == Type::variant || (type.kind == Type::pointer && sketch_.has_subclasses(type.target));
  }

  // Rivals that would make their owner bind differently are not at one place, in one binding. The engines keep both.
  static void check_lenders(const Values& some, const Values& others, const Surroundings& around) {
    for (const Value& one : some) {
      if (around.lends && std::ranges::any_of(others, [&](const Value& other) { return other.lends != one.lends; }))
        throw NoVerdict{};
    }
  }

  Values choose(const Type& type, int from, int to, Surroundings around) {
    if (is_choice(type) && !around.path.insert(spelling(type)).second) return {};
    Values found;
    for (std::size_t i = 0; i < type.alternatives.size(); ++i) {
      Values more = value(type.alternatives[i], from, to, around);
      check_lenders(found, more, around);
      if (defined_ != nullptr && broken("variant", !found.empty() && !more.empty())) continue;
      for (Value& one : more) {
        one.shown = std::to_string(i) + one.shown;
        found.push_back(std::move(one));
      }
    }
    for (const int filler : sketch_.fillers(type)) add_in_groups(found, filler, from, to, around, spelling(type));
    if (type.kind != Type::pointer || defined_ == nullptr) return found;
    std::set<int> rivals;
    for (const Value& one : found) rivals.insert(one.type);
    const Values all = found;
    std::erase_if(found, [&](const Value& one) {
      return broken("precedes", std::ranges::any_of(rivals, [&](int rival) { return precedes(rival, one.type); }));
    });
    if (found.size() != all.size()) check_lenders(all, all, around);
    return found;
  }

  static void add_once(Values& values, const Value& value) {
    const auto is_same = [&](const Value& other) { return other.shown == value.shown && other.key == value.key; };
    if (std::ranges::none_of(values, is_same)) values.push_back(value);
    if (values.size() > most_readings) throw NoVerdict{};
  }

  // What stands in brackets still fills the same choice.
  void add_in_groups(Values& found, int type, int from, int to, const Surroundings& around, const std::string& choice) {
    for (const Value& one : object(type, from, to, around)) add_once(found, one);
    for (const Delimiters& group : sketch_.groups(type)) {
      const std::optional<int> inner = text_.after(group[0], from);
      for (int end = inner.value_or(to); end < to; ++end) {
        if (text_.after(group[1], end) == to)
          add_in_groups(found, type, *inner, end, {{}, {}, -1, {choice}, around.is_loose}, choice);
      }
    }
  }

  const Values& object(int type, int from, int to, const Surroundings& around) {
    const auto key = std::tuple(type, from, to, around);
    if (const auto known = objects_.find(key); known != objects_.end()) return known->second;
    Surroundings inside = around;
    Values found;
    const bool is_new = classes_[type].inner_list_of || inside.path.insert(class_name(type)).second;
    if (is_new && !broken("n-ary", around.sum == type))
      found = classes_[type].token ? token_object(type, from, to) : compose(type, from, to, inside);
    return objects_[key] = std::move(found);
  }

  Values token_object(int type, int from, int to) {
    const Class& self = classes_[type];
    const std::optional<int> begin = text_.after(self.prefix.value_or(Delimiters{}), from);
    const std::optional<int> end = begin ? text_.after(*self.token, *begin) : begin;
    if (!end || text_.after(self.suffix.value_or(Delimiters{}), *end) != to) return {};
    for (const int rival : reached_) {
      if (!classes_[rival].token || !precedes(rival, type)) continue;
      if (broken("token precedence", text_.after(*classes_[rival].token, *begin) >= end)) return {};
    }
    return {{class_name(type) + place(from, to) + "()", "", self.probability.value_or(1), type, self.binding, {}}};
  }

  // How much text each member has, and after a list each of its elements.
  std::vector<std::vector<int>> amounts(const Class& self, const Split& split) const {
    std::vector<std::vector<int>> found;
    for (const Split::Share& share : split.shares) found.push_back({share.length});
    for (const Slot& slot : split.slots) {
      if (self.members[slot.member].container != Member::single)
        found[slot.member].push_back(text_.length(slot.from, slot.to));
    }
    return found;
  }

  std::string key_of(const Class& self, const Split& split) const {
    std::string key;
    for (std::size_t member = 0; member < self.members.size(); ++member) {
      const Split::Share& share = split.shares[member];
      key += (share.is_present ? ";" : "_") + std::to_string(share.length) + "/" + std::to_string(share.end);
      for (const Slot& slot : split.slots) {
        if (std::cmp_equal(slot.member, member)) key += "," + place(slot.from, slot.to);
        // Of two elements with no text, each has its own place.
        if (std::cmp_equal(slot.member, member) && self.members[member].container != Member::single)
          key += std::to_string(slot.from);
      }
    }
    return key;
  }

  Values compose(int type, int from, int to, const Surroundings& around) {
    const Class& self = classes_[type];
    const auto fits = [&](const Type& held, int begin, int end) {
      const bool is_all = begin == from && end == to;
      return !value(held, begin, end, {{}, {}, -1, is_all ? around.path : std::set<std::string>{}, true}).empty();
    };
    const Splits splits = Splitter(text_, self, from, to, fits).all();
    if ((work_ += splits.size()) > most_splits) throw NoVerdict{};
    if (around.is_loose) return splits.empty() ? Values{} : Values{{"", "", 1, type, {}, {}}};

    std::vector<std::pair<const Split*, Values>> viable;
    std::set<std::string> keys;
    for (const Split& split : splits) {
      Values values = fill(type, from, to, split, around);
      if (values.empty()) continue;
      viable.emplace_back(&split, std::move(values));
      keys.insert(key_of(self, split));
    }
    if (defined_ != nullptr &&
        broken("explicit", self.composition == "explicit" && !self.inner_list_of && keys.size() > 1))
      return {};
    Values found;
    for (const auto& [split, values] : viable) {
      const auto wins = [&, mine = amounts(self, *split)](const auto& rival) {
        return self.composition == "eager" ? amounts(self, *rival.first) > mine
                                           : self.composition == "lazy" && amounts(self, *rival.first) < mine;
      };
      if (defined_ != nullptr && broken("composition", std::ranges::any_of(viable, wins))) continue;
      for (const Value& one : values) add_once(found, one);
    }
    return found;
  }

  bool belongs(int type, const Type& choice) const {
    const std::vector<int> fillers = sketch_.fillers(choice);
    return std::ranges::count(fillers, type) != 0 ||
           std::ranges::any_of(choice.alternatives, [&](const Type& one) { return belongs(type, one); });
  }
  bool is_operand(int type, const Type& held) const {
    return !classes_[type].inner_list_of && is_choice(held) && belongs(type, held);
  }
  bool is_sum(int type) const {
    const Class& self = classes_[type];
    if (self.members.size() != 1 || !is_operand(type, self.members[0].type)) return false;
    if (self.members[0].container == Member::single || self.members[0].container == Member::map) return false;
    return self.prefix.value_or(Delimiters{}).empty() && self.suffix.value_or(Delimiters{}).empty() &&
           self.members[0].prefix.empty() && self.members[0].suffix.empty();
  }

  // Whether `inner` may not stand at the open side of `outer`.
  bool clashes(const Operator& outer, const Operator& inner, bool nests_left) {
    const std::optional<int>& mine = outer.binding.priority;
    const std::optional<int>& theirs = inner.binding.priority;
    if (mine && theirs && *mine != *theirs) return broken("priority", *theirs > *mine);
    if (mine != theirs || (!mine && outer.type != inner.type)) return false;
    const std::string& later = (nests_left ? outer : inner).binding.associativity;
    const std::string& rule = !later.empty() ? later : (nests_left ? inner : outer).binding.associativity;
    return broken("associativity", rule == "none" || rule == (nests_left ? "right" : "left"));
  }

  // One value for each slot.
  using Picks = std::vector<std::vector<const Value*>>;
  static void extend(Picks& picks, std::size_t slot, const Values& values) {
    for (std::vector<const Value*> pick : std::exchange(picks, {})) {
      for (const Value& one : values) {
        pick[slot] = &one;
        picks.push_back(pick);
      }
    }
    if (picks.size() > most_readings) throw NoVerdict{};
  }

  Binding binding_of(int type, const Split& split, const std::vector<const Value*>& pick) const {
    Binding binding = classes_[type].binding;
    for (std::size_t member = classes_[type].members.size(); member-- > 0;) {
      if (classes_[type].members[member].container != Member::single) continue;
      for (std::size_t i = 0; i < pick.size(); ++i) {
        if (pick[i] == nullptr || std::cmp_not_equal(split.slots[i].member, member)) continue;
        if (pick[i]->lends.priority) binding.priority = pick[i]->lends.priority;
        if (!pick[i]->lends.associativity.empty()) binding.associativity = pick[i]->lends.associativity;
      }
    }
    return binding;
  }

  // The members that are no operands come first, since they say how the object binds.
  Values fill(int type, int from, int to, const Split& split, const Surroundings& around) {
    const auto read = [&](const Slot& slot, Surroundings inside) -> const Values& {
      if (slot.from == from && slot.to == to) inside.path = around.path;
      return value(*slot.type, slot.from, slot.to, inside);
    };
    const std::vector<Slot>& slots = split.slots;
    const bool has_operands = std::ranges::any_of(classes_[type].members,
                                                  [&](const Member& member) { return is_operand(type, member.type); });
    Picks operators{std::vector<const Value*>(slots.size())};
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const bool lends = has_operands && classes_[type].members[slots[i].member].container == Member::single;
      if (!is_operand(type, *slots[i].type)) extend(operators, i, read(slots[i], {{}, {}, -1, {}, false, lends}));
    }
    Values found;
    for (const std::vector<const Value*>& pick : operators) {
      const Operator self{type, binding_of(type, split, pick)};
      Picks picks{pick};
      for (std::size_t i = 0; i < slots.size(); ++i) {
        if (!is_operand(type, *slots[i].type)) continue;
        Surroundings inside;
        if (slots[i].from == from && slots[i].to != from) {
          if (std::ranges::any_of(around.before, [&](const Operator& outer) { return clashes(outer, self, false); }))
            picks.clear();
          inside.before = around.before;
          if (!is_sum(type)) inside.after.insert(self);
        }
        if (slots[i].to == to && slots[i].from != to) {
          if (std::ranges::any_of(around.after, [&](const Operator& outer) { return clashes(outer, self, true); }))
            picks.clear();
          inside.after.insert(around.after.begin(), around.after.end());
          if (!is_sum(type)) inside.before.insert(self);
        }
        if (is_sum(type)) {
          inside.sum = type;
          if (slots[i].from != from) inside.before.insert(self);
          if (slots[i].to != to) inside.after.insert(self);
        }
        extend(picks, i, read(slots[i], inside));
      }
      for (const std::vector<const Value*>& whole : picks) {
        if (!repeats_an_element(type, split, whole)) found.push_back(assemble(type, from, to, split, whole));
      }
    }
    return found;
  }

  // The elements of a set and the keys of a map are leaves, which are shown first and in quotes.
  bool repeats_an_element(int type, const Split& split, const std::vector<const Value*>& pick) {
    std::set<std::pair<int, std::string>> seen;
    for (std::size_t i = 0; i < pick.size(); ++i) {
      const int member = split.slots[i].member;
      const Member& list = classes_[type].members[member];
      if (list.container != Member::set && split.slots[i].type != &list.key) continue;
      const std::string& shown = pick[i]->shown;
      const std::string word = shown.substr(0, shown.find('\'', shown.find('\'') + 1));
      if (broken("set", !seen.emplace(member, word).second)) return true;
    }
    return false;
  }

  Value assemble(int type, int from, int to, const Split& split, const std::vector<const Value*>& pick) const {
    const Class& self = classes_[type];
    Value whole{"", key_of(self, split), self.probability.value_or(1), type, {}, {}};
    std::vector<Name> own;
    for (std::size_t index = 0; index < self.members.size(); ++index) {
      const Member& member = self.members[index];
      const bool is_present = split.shares[index].is_present;
      if (member.probability) whole.probability *= is_present ? *member.probability : 1 - *member.probability;
      std::string shown;
      for (std::size_t i = 0; i < pick.size(); ++i) {
        const Slot& slot = split.slots[i];
        if (std::cmp_not_equal(slot.member, index)) continue;
        shown += (shown.empty() ? "" : " ") + std::string(slot.type == &member.key ? "(" : "") + pick[i]->shown;
        if (member.container == Member::map && slot.type == &member.type) shown += ")";
        whole.key += "(" + pick[i]->key + ")";
        whole.probability *= pick[i]->probability;
        for (Name name : pick[i]->names) {
          name.earlier |= member.earlier && pick[i]->type < 0;
          // A name has text, so a scope that holds one is known by its class and its place.
          if (!self.scope.empty()) name.scopes.emplace_back(class_name(type) + place(from, to), self.scope);
          whole.names.push_back(std::move(name));
        }
        if (member.is_id) own.push_back({type, text(slot.from, slot.to), from, text_.end(from, to), false, false, {}});
      }
      if (member.container != Member::single) shown = "[" + shown + "]";
      whole.shown += (index == 0 ? "" : " ") + (is_present ? shown : "_");
    }
    whole.names.insert(whole.names.end(), own.begin(), own.end());
    if (!self.inner_list_of) whole.shown = class_name(type) + place(from, to) + "(" + whole.shown + ")";
    return whole;
  }

  const Sketch& sketch_;
  const Text text_;
  const Ids* defined_;
  std::map<std::string, int>& rules_;
  Type root_;
  std::vector<Class> classes_;  // with what they inherit
  std::set<int> reached_;
  std::size_t work_ = 0;
  std::map<std::tuple<const Type*, int, int, Surroundings>, Values> values_;
  std::map<std::tuple<int, int, int, Surroundings>, Values> objects_;
};

// Where a name is looked for, in order; a definition belongs to the first. The root's scope has no name.
std::vector<std::string> scopes_of(const Name& name, const Value& root) {
  std::vector<std::string> found;
  for (const auto& [which, kind] : name.scopes) {
    if (kind == "global" || root.shown.starts_with(which + "(")) break;
    found.push_back(which);
    if (kind == "local") return found;
  }
  found.emplace_back();
  return found;
}

const Name* look_up(const Sketch& sketch, const Value& root, const Name& reference) {
  for (const std::string& scope : scopes_of(reference, root)) {
    for (const Name& name : root.names) {
      if (name.is_reference || name.id != reference.id || !sketch.is_a(name.type, reference.type)) continue;
      if (scopes_of(name, root).front() == scope && (!reference.earlier || name.end <= reference.begin)) return &name;
    }
  }
  return nullptr;
}

// Nothing if an id is unresolved or a duplicate.
std::optional<Reading> resolve(const Sketch& sketch, const Value& root) {
  Reading reading{root.shown, root.probability};
  std::set<std::tuple<std::string, int, std::string>> defined;
  std::size_t mark = 0;
  for (const Name& name : root.names) {
    if (!name.is_reference) {
      if (!defined.emplace(scopes_of(name, root).front(), *sketch.id_owner(name.type), name.id).second) return {};
      continue;
    }
    const Name* target = look_up(sketch, root, name);
    if (target == nullptr) return {};
    mark = reading.shown.find('&', mark) + 1;
    reading.shown.insert(mark, class_name(target->type) + show_place(target->begin, target->end));
  }
  return reading;
}

}  // namespace

std::optional<Verdict> read_by_brute_force(const Sketch& sketch, const std::string& text) try {
  Verdict verdict;
  Ids defined;
  bool has_ids = false;
  for (int type = 0; type < sketch.size(); ++type) has_ids |= sketch.id_of(type) != nullptr;
  for (const Value& root : has_ids ? Reader(sketch, text, nullptr, verdict.rules).all() : Values{}) {
    for (const Name& name : root.names) {
      if (!name.is_reference) defined.emplace(name.type, name.id);
    }
  }
  for (const Value& root : Reader(sketch, text, &defined, verdict.rules).all()) {
    const std::optional<Reading> reading = resolve(sketch, root);
    if (reading) verdict.readings.push_back(*reading);
    if (!reading) ++verdict.rules["names"];
  }
  return verdict;
} catch (const NoVerdict&) {
  return std::nullopt;
}

}  // namespace differential

// Attributes meet only where there are few of them and few tokens, so each model draws its own mix of both.
#include "tests/modelcc/differential/generator.hpp"

#include <random>
#include <set>
#include <utility>

namespace differential {
namespace {

// The standard distributions differ between libraries; the engine does not.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  int below(std::size_t bound) { return static_cast<int>(engine_() % bound); }
  bool chance(int percent) { return below(100) < percent; }
  template <class T>
  T pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }
  template <class T>
  T pick(std::initializer_list<T> items) {
    return items.begin()[below(items.size())];
  }

 private:
  std::mt19937 engine_;
};

class Modeller : Dice {
 public:
  explicit Modeller(std::uint32_t seed) : Dice(seed) {}

  Sketch run() {
    if (chance(50)) literals_.insert(literals_.end(), {"*", ",", ";", "?"});
    if (chance(25)) literals_.insert(literals_.end(), {"++", "a"});
    if (chance(50)) words_.insert(words_.end(), {"a+", "[ab]", "[ab]+", "b"});
    if (positions_ == 0 && chance(25)) words_.insert(words_.end(), {"b*", "a?"});
    named_ = 3 + below(5);
    sketch_.classes.resize(named_);
    for (int type = 1; type < named_; ++type) {
      if (chance(operators_ + names_ != 0 ? 90 : 65)) sketch_.classes[type].base = chance(70) ? choice_ : below(type);
      if (sketch_.classes[type].base >= type) sketch_.classes[type].base.reset();
    }
    for (int i = 0; i < 2; ++i) {
      std::set<std::string> spellings{pick(literals_), pick(literals_), pick(literals_)};
      std::vector<Enumerator>& enumerators = sketch_.enums.emplace_back();
      for (const std::string& literal : spellings) enumerators.push_back({literal, binding()});
    }
    for (int type = 0; type < named_; ++type) {
      if ((type > choice_ || chance(10)) && !sketch_.id_owner(type) && chance(names_))
        sketch_.classes[type].members.push_back(id());
    }
    for (int type = 0; type < named_; ++type) describe(type);
    return sketch_;
  }

 private:
  // How often a feature occurs in this model, in percent.
  int rate(int percent_of_models, int percent) { return chance(percent_of_models) ? percent : 0; }

  Token delimiter() { return chance(regexes_) ? Token{pick(words_), true} : Token{pick(literals_)}; }
  Delimiters delimiters() { return chance(90) ? Delimiters{delimiter()} : Delimiters{delimiter(), delimiter()}; }

  Binding binding() {
    Binding binding;
    if (chance(bindings_)) binding.priority = 1 + below(3);
    if (chance(bindings_)) binding.associativity = pick({"left", "left", "right", "right", "none"});
    return binding;
  }

  static Type of(Type::Kind kind, int target) { return {kind, {}, target, {}}; }
  Type word() { return {Type::word, {pick(words_), true}, 0, {}}; }
  static Member holding(Type type) {
    Member member;
    member.type = std::move(type);
    return member;
  }

  Member id() {
    Member member = holding({Type::word, {pick({"[ab]", "[ab]", "[ab]+"}), true}, 0, {}});
    member.is_id = true;
    return member;
  }

  // A class by value comes later than its owner, which is no base, as in a header that compiles.
  Type class_type(int owner) {
    for (int tries = 0; tries < 3; ++tries) {
      if (const int target = below(named_); sketch_.id_owner(target) && chance(50)) return of(Type::reference, target);
    }
    const int target = below(named_);
    if (target > owner && !sketch_.has_subclasses(owner) && chance(30)) return of(Type::object, target);
    return of(Type::pointer, chance(40) ? choice_ : target);
  }

  Type inner_list(int owner) {
    Member list = holding(class_type(owner));
    if (list.type.kind == Type::reference) list.type.kind = Type::pointer;
    list.container = Member::vector;
    sketch_.classes.emplace_back().members = {list};
    sketch_.classes.back().inner_list_of = owner;
    return of(Type::object, sketch_.size() - 1);
  }

  Type any_type(int owner) {
    if (chance(variants_)) {
      Type variant = of(Type::variant, 0);
      for (int count = 2 + below(2); count > 0; --count)
        variant.alternatives.push_back(chance(15)            ? of(Type::enumeration, below(2))
                                       : chance(containers_) ? inner_list(owner)
                                                             : class_type(owner));
      return variant;
    }
    if (chance(60)) return class_type(owner);
    return chance(70) ? word() : of(Type::enumeration, below(2));
  }

  void make_list(Member& member) {
    member.container = Member::vector;
    if (chance(50)) member.separator = chance(90) ? delimiters() : Delimiters{};
    member.trailing_separator = member.separator && !member.separator->empty() && chance(25);
    if (chance(40)) member.minimum = 1 + below(2);
    if (chance(20)) member.maximum = std::max(member.minimum, 1) + below(2);
    if (member.maximum == member.minimum && chance(50)) member.container = Member::array;
  }

  Member any_member(int owner) {
    Member member = holding(any_type(owner));
    if (chance(lists_)) make_list(member);
    if (member.container == Member::vector && chance(containers_)) {
      member.container = pick({Member::vector, Member::set, Member::map});
      if (member.container == Member::vector) member.type = inner_list(owner);
      if (member.container == Member::set) member.type = word();
      if (member.container == Member::map) member.key = of(Type::enumeration, below(2));
      if (member.container == Member::map && chance(70)) member.infix = delimiters();
    }
    member.is_optional = chance(optionals_);
    member.is_std_optional = member.is_optional && chance(50);
    if (member.container == Member::single && !member.is_std_optional && member.is_optional && chance(30))
      member.type = {Type::flag, {pick(literals_)}, 0, {}};
    member.earlier = chance(30);
    decorate(member, delimited_);
    return member;
  }

  void decorate(Member& member, int percent) {
    if (chance(percent)) member.prefix = delimiters();
    if (chance(percent / 2)) member.suffix = delimiters();
    if (member.is_optional && chance(probabilities_)) member.probability = pick({0.25, 0.5, 0.875});
  }

  Type operator_type(int owner) {
    if (chance(60)) return of(Type::enumeration, below(2));
    return chance(50) ? class_type(owner) : Type{Type::word, {"[" + pick(literals_).substr(0, 1) + "]", true}, 0, {}};
  }

  Class with_dangling_else(int owner, Class type) {
    Member then = holding(of(Type::pointer, choice_));
    Member otherwise = chance(70) ? then : any_member(owner);
    then.prefix = delimiters();
    if (chance(80)) otherwise.prefix = delimiters();
    otherwise.is_optional = true;
    type.members.insert(type.members.end(), {then, otherwise});
    type.composition = pick({"eager", "eager", "eager", "lazy", "explicit"});
    return type;
  }

  // Prefix, postfix, infix, mixfix or n-ary.
  std::vector<Member> operator_members(int type) {
    Member operand = holding(of(Type::pointer, chance(85) ? choice_ : *sketch_.classes[type].base));
    if (chance(variants_ / 2)) operand.type = {Type::variant, {}, 0, {class_type(type), operand.type}};
    std::vector<Member> members;
    for (const char part : std::string(pick({"xox", "xox", "xox", "ox", "xo", "xoxox", "xoxo", "oxox", "xx", "n"}))) {
      Member member = part != 'o' ? operand : holding(operator_type(type));
      if (part == 'n' || chance(lists_ / 5)) make_list(member);
      if (part == 'n' && chance(70)) {
        member.container = Member::vector;
        member.minimum = 2;
        member.maximum.reset();
      }
      member.is_optional = chance(optionals_ / 2);
      decorate(member, delimited_ / 3);
      members.push_back(member);
    }
    return members;
  }

  // No two members take the same place, and none stands beside a member that stands in a list.
  void place(std::vector<Member>& members) {
    const int first = below(members.size());
    for (int count = 1 + below(2); count > 0; --count) {
      const int other = (first + 1 + below(members.size() - 1)) % static_cast<int>(members.size());
      Position position{pick({"before", "after"}), other, ""};
      if (members[other].container != Member::single && chance(80))
        position = {pick({"within", "before_last"}), other, pick({"", "after", "before", "extra", "replace"})};
      members[first].positions.push_back(position);
    }
  }

  void describe(int index) {
    const bool is_base = sketch_.has_subclasses(index);
    const Class inherited = sketch_.whole(index);
    const bool is_operator = !is_base && inherited.base && index + 1 < named_ && chance(operators_);
    Class type = sketch_.classes[index];
    if (is_operator && chance(danglings_)) {
      type = with_dangling_else(index, type);
    } else if (is_operator) {
      for (const Member& member : operator_members(index)) type.members.push_back(member);
    } else if (!is_base && index != 0 && inherited.members.empty() && chance(index + 1 == named_ ? 85 : 35)) {
      type.token = chance(60) ? Token{pick(words_), true} : Token{pick(literals_)};
    } else if (!is_base && (index == 0 ? names_ != 0 : chance(names_))) {
      type.members.push_back(holding(of(Type::pointer, choice_)));
      type.members.back().container = Member::vector;
      type.members.back().minimum = index == 0 ? 2 : 0;
      if (index != 0) type.members.back().prefix = {{"("}};
      if (index != 0 && chance(70)) type.members.back().suffix = {{")"}};
    } else if (!is_base && chance(wide_classes_)) {
      // So many ways to write it that the grammar reads it in parts.
      for (int count = 0; count < 6; ++count) type.members.emplace_back(any_member(index)).is_optional = true;
    } else {
      for (int count = is_base ? static_cast<int>(chance(8)) : pick({0, 1, 1, 1, 2, 2, 2, 3, 3}); count > 0; --count)
        type.members.insert(type.members.begin() + below(type.members.size() + 1), any_member(index));
    }
    const int rarely = is_base || is_operator || type.token ? 4 : 1;
    if (chance(delimited_ / rarely)) type.prefix = chance(90) ? delimiters() : Delimiters{};
    if (chance(delimited_ / rarely)) type.suffix = delimiters();
    if (!type.token && chance(delimited_ / rarely)) type.infix = delimiters();
    if (chance(delimited_ / 4)) type.separator = delimiters();
    if (is_base && chance(groups_))
      type.group = chance(85) ? Delimiters{{"("}, {")"}} : Delimiters{{pick(literals_)}, {pick(literals_)}};
    if (!type.group.empty() && chance(30)) literals_.insert(literals_.end(), {"(", ")"});
    type.concrete = is_base && chance(15);
    type.free_order = !type.token && chance(free_orders_ / rarely);
    if (!type.free_order && !inherited.free_order && type.members.size() > 1 && chance(positions_)) place(type.members);
    if (!is_base || chance(30)) type.binding = binding();
    if (!is_base && chance(precedences_)) type.precedes.push_back((index + 1 + below(named_ - 1)) % named_);
    if (!type.token && type.composition.empty() && chance(compositions_))
      type.composition = pick({"eager", "eager", "lazy", "lazy", "explicit"});
    if (!type.token && chance(names_)) type.scope = pick({"nested", "nested", "local", "global"});
    if (chance(probabilities_)) type.probability = pick({0.125, 0.25, 0.5, 0.75});
    sketch_.classes[index] = type;
  }

  Sketch sketch_;
  int named_ = 0;
  std::vector<std::string> literals_{"+", "!"};
  std::vector<std::string> words_{"a"};
  int names_ = rate(20, 35);
  int choice_ = names_ != 0 ? 1 : below(2);  // the base of most classes
  int operators_ = rate(names_ != 0 ? 10 : 50, 70);
  int danglings_ = rate(30, 40);
  int wide_classes_ = rate(6, 30);
  int bindings_ = operators_ != 0 ? pick({0, 30, 60, 60, 90}) : rate(40, 50);
  int delimited_ = rate(75, 30);
  int regexes_ = rate(20, 40);
  int lists_ = rate(65, 35);
  int containers_ = rate(25, 50);
  int optionals_ = rate(55, 30);
  int variants_ = rate(30, 30);
  int groups_ = rate(35, 70);
  int free_orders_ = rate(20, 60);
  int positions_ = rate(20, 70);
  int precedences_ = rate(40, 40);
  int compositions_ = rate(45, 50);
  int probabilities_ = rate(30, 50);
};

// Follows the model only roughly: positions, for one, come about by swapping tokens.
class Writer : Dice {
 public:
  Writer(const Sketch& sketch, std::uint32_t seed, std::size_t most_tokens)
      : Dice(seed), sketch_(sketch), most_tokens_(most_tokens) {}

  std::string text() {
    for (int tries = 0;
         tries == 0 || (tries < 8 && (tokens_.size() > most_tokens_ || tokens_.size() <= most_tokens_ / 4)); ++tries) {
      tokens_.clear();
      values_ = 0;
      write(Type{Type::pointer, {}, 0, {}}, 0);
    }
    tokens_.resize(std::min(tokens_.size(), most_tokens_));
    seen_.insert(seen_.end(), tokens_.begin(), tokens_.end());
    if (chance(5)) {
      for (std::string& token : tokens_) token = pick(seen_);
    } else if (!tokens_.empty() && chance(20)) {
      const auto at = tokens_.begin() + below(tokens_.size());
      if (chance(30)) {
        std::swap(*at, tokens_[below(tokens_.size())]);
      } else {
        *at = pick({std::string(), pick(seen_), *at + " " + pick(seen_)});
      }
    }
    const int spaces = pick({0, 70, 100, 100});
    std::string text = chance(5) ? " " : "";
    for (const std::string& token : tokens_) text += token + (chance(spaces) ? " " : "");
    return text;
  }

 private:
  void write(const Token& token) {
    if (!token.is_pattern) return tokens_.push_back(token.text);
    const char times = token.text.back();
    const std::string characters =
        token.text[0] == '[' ? token.text.substr(1, token.text.find(']') - 1) : token.text.substr(0, 1);
    std::string text;
    if ((times != '*' && times != '?') || chance(50)) text += characters[below(characters.size())];
    if ((times == '*' || times == '+') && chance(30)) text += characters[below(characters.size())];
    if (!text.empty()) tokens_.push_back(text);
  }

  void write(const std::optional<Delimiters>& delimiters) {
    for (const Token& token : delimiters.value_or(Delimiters{})) write(token);
  }

  void write(const Type& type, int depth) {
    // Objects with no text could multiply without ever reaching the number of tokens.
    if (++values_ > 20 * most_tokens_ || std::cmp_greater_equal(depth, most_tokens_) || tokens_.size() > most_tokens_)
      return;
    if (type.kind == Type::variant) return write(pick(type.alternatives), depth);
    if (type.kind == Type::enumeration) return tokens_.push_back(pick(sketch_.enums[type.target]).literal);
    if (type.kind == Type::reference) return write(sketch_.id_of(*sketch_.id_owner(type.target))->type.token);
    if (type.kind == Type::word || type.kind == Type::flag) return write(type.token);
    const std::vector<int> fillers = sketch_.fillers(type);
    const int filler = chance(depth * 175 / static_cast<int>(most_tokens_)) ? fillers.back() : pick(fillers);
    const std::vector<Delimiters> groups = sketch_.groups(filler);
    const Delimiters group = !groups.empty() && chance(20) ? pick(groups) : Delimiters{};
    if (!group.empty()) write(group[0]);
    write(sketch_.whole(filler), depth + 1);
    if (!group.empty()) write(group[1]);
  }

  void write(Class type, int depth) {
    for (Member& member : type.members) {
      if (type.free_order || !member.positions.empty()) std::swap(member, type.members[below(type.members.size())]);
    }
    write(type.prefix);
    if (type.token) write(*type.token);
    bool is_first = true;
    for (const Member& member : type.members) {
      if (member.is_optional && chance(40)) continue;
      if (!std::exchange(is_first, false)) write(type.infix);
      write(member.prefix);
      const int count =
          member.container == Member::single ? 1 : std::min(member.minimum + below(3), member.maximum.value_or(3));
      for (int i = 0; i < count; ++i) {
        if (member.container == Member::map) write(member.key, depth);
        write(member.infix);
        write(member.type, depth);
        if (i + 1 < count || (member.trailing_separator && chance(50))) write(member.separator);
      }
      write(member.suffix);
    }
    write(type.suffix);
  }

  const Sketch& sketch_;
  std::size_t most_tokens_;
  std::size_t values_ = 0;
  std::vector<std::string> tokens_;
  std::vector<std::string> seen_{"a"};
};

}  // namespace

Sketch random_sketch(std::uint32_t seed) { return Modeller(seed).run(); }

std::vector<std::string> random_texts(const Sketch& sketch, std::uint32_t seed, int count, std::size_t most_tokens) {
  Writer writer(sketch, seed, most_tokens);
  std::set<std::string> texts{""};
  while (count-- > 0) texts.insert(writer.text());
  return {texts.begin(), texts.end()};
}

std::vector<Sketch> simpler_sketches(const Sketch& sketch) {
  std::vector<Sketch> found;
  Sketch copy = sketch;
  // Tries the copy with one part of it changed.
  const auto with = [&](auto& part, bool differs, std::remove_reference_t<decltype(part)> simpler = {}) {
    if (!differs) return;
    std::swap(part, simpler);
    found.push_back(copy);
    std::swap(part, simpler);
  };
  const auto without = [&](auto&... parts) { (with(parts, static_cast<bool>(parts)), ...); };
  const auto emptied = [&](auto&... parts) { (with(parts, !parts.empty()), ...); };
  const auto shortened = [&](auto& parts, std::size_t least, const auto& may_go) {
    for (std::size_t i = 0; i < parts.size() && parts.size() > least; ++i) {
      auto rest = parts;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
      with(parts, may_go(parts[i]), rest);
    }
  };
  const auto is_list = [&](const Type& type) {
    return type.kind == Type::object && sketch.classes[type.target].inner_list_of;
  };
  const auto any = [](const auto&) { return true; };
  for (Class& type : copy.classes) {
    if (type.inner_list_of) continue;
    const bool has_positions =
        std::ranges::any_of(type.members, [](const Member& one) { return !one.positions.empty(); });
    with(type.base, type.base && !sketch.id_owner(*type.base));
    shortened(type.members, 0, [&](const Member& member) { return !has_positions && !member.is_id; });
    without(type.concrete, type.free_order, type.prefix, type.suffix, type.infix, type.separator, type.probability,
            type.binding.priority);
    emptied(type.group, type.precedes, type.composition, type.scope, type.binding.associativity);
    for (Member& member : type.members) {
      without(member.probability, member.trailing_separator, member.separator, member.earlier, member.is_std_optional);
      emptied(member.prefix, member.suffix);
      shortened(member.positions, 0, any);
      shortened(member.type.alternatives, 2, any);
      with(member.is_optional, member.is_optional && member.type.kind != Type::flag);
      if (member.container == Member::vector) without(member.minimum, member.maximum);
      if (member.container == Member::vector && !is_list(member.type)) without(member.container);
      for (const Type& alternative : std::vector(member.type.alternatives))
        with(member.type, !is_list(alternative), alternative);
      with(member.type, member.type.kind > Type::flag, {Type::word, {"a", true}, 0, {}});
    }
  }
  for (std::vector<Enumerator>& enumerators : copy.enums) {
    shortened(enumerators, 1, any);
    for (Enumerator& enumerator : enumerators) {
      without(enumerator.binding.priority);
      emptied(enumerator.binding.associativity);
    }
  }
  return found;
}

}  // namespace differential

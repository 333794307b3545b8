// Whether a member's attributes suit its type and each other.
#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

using Kind = Type::Kind;

bool is_reference(const Part& part) { return part.type->kind == Kind::raw_pointer && !part.is_converted; }

// Whether the member, or an object that it owns at any depth, has a reference.
bool holds_reference(const Hierarchy& hierarchy, const annotations::Member& member) {
  std::vector<const annotations::Member*> waiting{&member};
  std::set<ClassIndex> seen;
  while (!waiting.empty()) {
    const std::vector<Part> found = parts(hierarchy.model(), *waiting.back());
    waiting.pop_back();
    for (const Part& part : found) {
      if (is_reference(part)) return true;
      for (const ClassIndex owned : owned_classes(hierarchy, part)) {
        if (!seen.insert(owned).second) continue;
        for (const Field& field : hierarchy.fields(owned)) waiting.push_back(field.member);
      }
    }
  }
  return false;
}

class MemberCheck {
 public:
  MemberCheck(const Subject& subject, const annotations::Member& member)
      : subject_(subject),
        member_(member),
        spine_(spine(subject.model, member)),
        inner_(subject.model[spine_.back()]),
        is_converted_(has(member.attributes, "converter")) {}

  void run() const {
    if (is_span(subject_.model, member_)) {
      for (const Attribute& attribute : member_.attributes) {
        refuse({attribute.name}, "does not apply to a `modelcc::Span`, which reads nothing; remove it");
      }
      return;
    }
    check_conflicts();
    check_token();
    check_value();
    check_list();
    check_references();
    if (!is_optional(subject_.model, member_)) {
      refuse({"probability"}, "on a member is the chance that it is present; mark the member `optional`");
    }
  }

 private:
  // Reports each of these attributes that the member has.
  void refuse(Names names, const std::string& why) const {
    for (const Attribute* attribute : find_all(member_.attributes, names)) {
      subject_.report.add(attribute->location, code(attribute->name) + " " + why);
    }
  }

  void needs(Names names, const std::string& what, const std::string& advice) const {
    refuse(names, "needs " + what + ", but " + code(member_.name) + " is " +
                      code(subject_.model[member_.type].spelling) + "; " + advice);
  }

  void check_conflicts() const {
    const std::vector<const Attribute*> tokens =
        find_all(member_.attributes, {"pattern", "literal", "matcher", "identifier", "quoted", "unsigned_number"});
    for (const Attribute* token : tokens) {
      if (token->name == tokens.front()->name) continue;
      refuse({token->name}, "conflicts with " + code(tokens.front()->name) + ": both say what the token is; keep one");
    }
    if (is_flag(member_)) refuse({"converter", "value"}, "conflicts with `literal`, which makes a flag; keep one");
  }

  void check_token() const {
    const std::string elsewhere = inner_.kind == Kind::variant
                                      ? "wrap the alternative in a struct, and put the attribute on its member"
                                      : "put it on the member or token class that reads the text";
    const bool reads_string = inner_.kind == Kind::string || (is_converted_ && !is_leaf(inner_));
    if (!is_leaf(inner_) && !is_converted_) {
      const auto is_string = [](const Part& part) { return part.type->kind == Kind::string; };
      const std::string advice = elsewhere + ", or add a `converter`";
      needs({"pattern", "matcher"}, "a member that is one token", advice);
      if (inner_.kind != Kind::variant || std::ranges::none_of(parts(subject_.model, member_), is_string)) {
        needs({"excludes_keywords"}, "a member that is one token", advice);
      }
    }
    if (const Attribute* form = find_any(member_.attributes, {"identifier", "quoted", "unsigned_number"})) {
      const bool wants_number = form->name == "unsigned_number";
      const auto is_suited = [&](const Part& part) { return !part.is_key && suits(*form, *part.type); };
      const bool suits_alternative =
          inner_.kind == Kind::variant && std::ranges::any_of(parts(subject_.model, member_), is_suited);
      if (!suits_alternative && !(wants_number ? is_number(inner_) : reads_string)) {
        needs({form->name}, wants_number ? "a number" : "a `std::string`", is_leaf(inner_) ? "remove it" : elsewhere);
      }
    }
    if (subject_.model[member_.type].kind != Kind::boolean) {
      needs({"literal"}, "a plain `bool`, which it makes a flag", "for fixed text before a member, use `prefix`");
    }
    const bool is_keyword = inner_.kind == Kind::boolean || inner_.kind == Kind::enumeration;
    if (is_keyword && find_any(member_.attributes, {"pattern", "matcher", "value"}) == nullptr) {
      refuse({"excludes_keywords"}, "would leave nothing to read, since this member is itself a keyword; remove it");
    }
  }

  void check_value() const {
    if (!has(member_.attributes, "value")) return;
    if (spine_.size() > 1 || !(is_leaf(inner_) || is_converted_)) {
      needs({"value"}, "a string, number, character, `bool` or enum", "change its type, or add a `converter`");
    }
    refuse({"optional"}, "does not apply to a `value`; put it on the member that holds this token class");
  }

  void check_list() const {
    const auto is_map_at = [&](TypeIndex type) { return is_map(subject_.model[type]); };
    if (std::none_of(spine_.begin(), spine_.end() - 1, is_map_at)) {
      needs({"infix"}, "a map", "use `separator` between elements, or put `infix` on a class for between its members");
    }
    const Type* list = outer_list(subject_.model, member_);
    if (list == nullptr) {
      needs({"separator", "trailing_separator", "multiplicity"}, "a list", "use a `std::vector`, or remove it");
      return;
    }
    if (list->kind == Kind::array) {
      refuse({"multiplicity"}, "does not apply to a `std::array`, whose length is fixed; use a `std::vector`");
    }
    const Attribute* separator = find(member_.attributes, "separator");
    if (separator == nullptr) separator = default_separator(subject_.hierarchy, *list);
    if (separator == nullptr || separator->arguments.empty()) {
      refuse({"trailing_separator"}, "needs a separator; add `separator(\",\")` or the like");
    }
  }

  void check_references() const {
    if (std::ranges::none_of(parts(subject_.model, member_), is_reference)) {
      needs({"reference"}, "a raw pointer to a class, or a list or variant of them", "write `const T*`");
    }
    if (has(member_.attributes, "id") && holds_reference(subject_.hierarchy, member_)) {
      refuse({"id"}, "members are compared by value, so " + code(member_.name) +
                         " cannot be or hold a reference; identify the object by other members");
    }
  }

  const Subject& subject_;
  const annotations::Member& member_;
  std::vector<TypeIndex> spine_;
  const Type& inner_;
  bool is_converted_;
};

}  // namespace

void check_member_attributes(const Subject& subject, const annotations::Member& member) {
  MemberCheck(subject, member).run();
}

}  // namespace modelcc::analysis

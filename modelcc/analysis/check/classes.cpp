#include "modelcc/analysis/check/checks.hpp"
#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/text.hpp"

namespace modelcc::analysis {
namespace {

void report_undeletable(const Subject& subject, const annotations::Class& type) {
  subject.report.add(type.location,
                     "nothing can delete " + code(type.name) + "; make its destructor and `operator delete` public");
}

void check_construction(const Subject& subject, ClassIndex index) {
  const annotations::Class& type = subject.model[index];
  const std::string name = code(type.name);
  if (!type.is_complete) return;  // Reported at the member that names it.
  if (type.is_abstract) {
    subject.report.add(type.location,
                       name + (subject.hierarchy.is_choice(index)
                                   ? " is abstract, so it cannot be read itself; hold it in a `std::unique_ptr`, and "
                                     "do not mark it `concrete`"
                                   : " is abstract and has no subclass to read; implement its pure virtual methods, "
                                     "include the header of its subclasses, or mark it `ignore`"));
  } else if (!type.is_deletable) {
    report_undeletable(subject, type);
  } else if (!type.is_constructible) {
    subject.report.add(type.location, "the parser cannot make " + name +
                                          "; give it a default constructor, public or with `friend struct "
                                          "modelcc::Access;`");
  } else if (!type.can_be_allocated) {
    subject.report.add(type.location, "the parser cannot allocate " + name + "; make its `operator new` public");
  }
}

void check_bases(const Subject& subject, ClassIndex index) {
  const annotations::Class& type = subject.model[index];
  if (!type.has_public_bases) {
    subject.report.add(type.location, code(type.name) + " has a base that is not public; inherit with `public`");
  }
}

void check_methods(const Subject& subject, const annotations::Class& type) {
  bool has_probability = has(type.attributes, "probability");
  for (const annotations::Method& method : type.methods) {
    if (!method.accessible) {
      subject.report.add(method.location, "the parser cannot call " + code(method.name) +
                                              "; make it public, or add `friend struct modelcc::Access;` to its class");
    }
    const Attribute* probability = find(method.attributes, "probability");
    if (probability == nullptr) continue;
    if (has_probability) {
      subject.report.add(probability->location,
                         "this class has a `probability` already; keep one `probability(p)` or one method");
    }
    has_probability = true;
  }
}

void check_value_member(const Subject& subject, const annotations::Member& member, const Attribute* class_token) {
  const Attribute* own = find_any(member.attributes, {"pattern", "matcher", "identifier", "quoted", "unsigned_number"});
  if (own != nullptr && class_token != nullptr) {
    subject.report.add(own->location, code(own->name) + " conflicts with the " + code(class_token->name) +
                                          " of the class, which gives " + code(member.name) + " its text; keep one");
  }
}

void check_token_class(const Subject& subject, ClassIndex index) {
  std::vector<const annotations::Member*> values;
  std::vector<const annotations::Member*> others;
  for (const Field& field : subject.hierarchy.fields(index)) {
    if (is_span(subject.model, *field.member)) continue;
    (has(field.member->attributes, "value") ? values : others).push_back(field.member);
  }
  for (const annotations::Member* member : values) {
    check_value_member(subject, *member, subject.hierarchy.token_attribute(index));
    if (member == values.front()) continue;
    subject.report.add(member->location, "a token class has one `value` member, and that is " +
                                             code(values.front()->name) + "; mark " + code(member->name) + " `ignore`");
  }
  for (const annotations::Member* member : others) {
    subject.report.add(member->location,
                       code(member->name) + " is in a token class, which reads nothing but its token; " +
                           (values.empty() ? "mark it `value` to receive the text, or `ignore`; for fixed text "
                                             "before the members, use `prefix`"
                                           : "mark it `ignore`, or remove `value` to read the members in order"));
  }
}

void check_root_attributes(const Subject& subject, ClassIndex index, const Classes& roots) {
  const Hierarchy& hierarchy = subject.hierarchy;
  if (std::ranges::any_of(roots, [&](ClassIndex root) { return hierarchy.is_a(root, index); })) return;
  const Attributes& attributes = subject.model[index].attributes;
  for (const Attribute* attribute :
       find_all(attributes, {"skip", "keep_whitespace", "ignore_case", "raw_line_ends", "identifier"})) {
    subject.report.add(attribute->location,
                       code(attribute->name) + " describes a whole language; move it to the class marked `root`");
  }
  const Attribute* excludes = find(attributes, "excludes_keywords");
  const auto is_token = [&](ClassIndex below) { return hierarchy.is_token(below); };
  if (excludes != nullptr && std::ranges::none_of(hierarchy.downward(index), is_token)) {
    subject.report.add(excludes->location,
                       "`excludes_keywords` belongs on a token class, a member or a `root`; move it to one of these");
  }
}

void check_class_attributes(const Subject& subject, ClassIndex index) {
  const Attributes& attributes = subject.model[index].attributes;
  const std::vector<const Attribute*> tokens = find_all(attributes, {"pattern", "literal", "matcher"});
  if (tokens.size() > 1) {
    subject.report.add(tokens[1]->location, code(tokens[1]->name) + " conflicts with " + code(tokens[0]->name) +
                                                ": a class has one token; keep one");
  }
  const Attribute* group = find(attributes, "group");
  const auto is_subclass = [&](ClassIndex other) { return other != index && subject.hierarchy.is_a(other, index); };
  if (group != nullptr && std::ranges::none_of(subject.hierarchy.all(), is_subclass)) {
    subject.report.add(group->location,
                       "`group` belongs on the base class of a choice, and this class has no subclasses; move it to "
                       "the base, or read the brackets with `prefix` and `suffix` in an alternative of their own");
  }
}

void check_root(const Subject& subject, ClassIndex root) {
  const annotations::Class& type = subject.model[root];
  if (subject.hierarchy.is_ignored(root)) {
    subject.report.add(type.location,
                       code(type.name) + " is a `root`, but it or a base is marked `ignore`; remove one of the two");
  } else if (!type.is_complete) {
    subject.report.add(type.location, "the root " + code(type.name) + " is never defined; include its definition");
  } else {
    check_choice(subject, root, Type::Kind::unique_ptr);
  }
}

}  // namespace

void check_choice(const Subject& subject, ClassIndex base, Type::Kind pointer) {
  const annotations::Class& type = subject.model[base];
  if (!subject.hierarchy.is_choice(base)) return;
  if (pointer == Type::Kind::unique_ptr && !type.is_deletable) return report_undeletable(subject, type);
  if (type.has_virtual_destructor) return;
  // A shared pointer remembers how to delete its object, but to tell the object's class takes a virtual method.
  const auto is_abstract = [&](ClassIndex above) { return subject.model[above].is_abstract; };
  if (pointer == Type::Kind::shared_ptr && std::ranges::any_of(subject.hierarchy.upward(base), is_abstract)) return;
  subject.report.add(type.location, code(type.name) +
                                        " is a choice among its subclasses, so it needs a virtual destructor; add " +
                                        code("virtual ~" + type.name.substr(0, type.name.find('<')) + "() = default;"));
}

void check_classes(const Subject& subject) {
  const Classes roots = subject.hierarchy.roots();
  for (const ClassIndex root : roots) check_root(subject, root);
  for (const ClassIndex index : subject.hierarchy.all()) {
    if (subject.hierarchy.is_ignored(index)) continue;
    check_root_attributes(subject, index, roots);
    check_class_attributes(subject, index);
  }
  for (const Reach& reach : subject.reaches) {
    for (const ClassIndex index : reach.named) {
      check_bases(subject, index);
      check_methods(subject, subject.model[index]);
    }
  }
  for (const ClassIndex index : subject.read) check_construction(subject, index);
  for (const ClassIndex index : subject.with_members) {
    if (subject.hierarchy.is_token(index)) check_token_class(subject, index);
  }
}

}  // namespace modelcc::analysis

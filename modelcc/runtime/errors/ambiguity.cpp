#include "modelcc/runtime/errors/ambiguity.hpp"

#include <algorithm>
#include <optional>

#include "modelcc/detail/shapes.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/lamb/detail/unicode.hpp"
#include "modelcc/runtime/errors/breaches.hpp"

namespace modelcc::detail {
namespace {

constexpr std::size_t max_shown_depth = 4;
constexpr std::size_t max_shown_size = 160;
constexpr std::uint32_t shown_before_difference = 24;

// A value of one of the two readings.
struct Side {
  const Tree& tree;
  ValueId id;

  const Value* operator->() const { return &tree[id]; }
  Side child(std::size_t index) const { return {tree, tree.children(id)[index]}; }
  bool is_absent() const { return id == none<ValueId>; }
};

bool same_text(Side a, Side b) {
  if (a.is_absent() || b.is_absent()) return a.is_absent() == b.is_absent();
  return (a->begin == b->begin && a->end == b->end) || (a->begin == a->end && b->begin == b->end);
}

bool same_kind(Side a, Side b) {
  return a->kind == b->kind && a->shape == b->shape && a->type == b->type && a->token == b->token &&
         a->alternative == b->alternative;
}

bool same_split(Side a, Side b) {
  if (a->children.count != b->children.count) return false;
  for (std::uint32_t i = 0; i < a->children.count; ++i) {
    if (!same_text(a.child(i), b.child(i))) return false;
  }
  return true;
}

struct Parting {
  ValueId first;
  ValueId second;
  ClassId owner;  // the nearest object at or above them
};

// The first place where the readings differ in what a text is, or in how it is split.
Parting find_parting(const Tree& first, const Tree& second) {
  Parting deepest{first.root, second.root, first[first.root].type};
  for (std::vector<Parting> agenda{deepest}; !agenda.empty();) {
    Parting next = agenda.back();
    agenda.pop_back();
    const Side a{first, next.first};
    const Side b{second, next.second};
    if (!same_kind(a, b) || !same_text(a, b)) return next;
    if (a->kind == Value::Kind::object) next.owner = a->type;
    if (!same_split(a, b)) return next;
    for (std::uint32_t i = a->children.count; i-- > 0;) {
      if (!a.child(i).is_absent()) agenda.push_back({a.child(i).id, b.child(i).id, next.owner});
    }
  }
  return deepest;
}

// Writes text with each object in brackets after its class's name.
class Bracketer {
 public:
  Bracketer(const Language& language, std::string_view text, Range shown, bool names_members)
      : language_(language),
        text_(text),
        at_(shown.first),
        end_(shown.first + shown.count),
        names_members_(names_members) {}

  std::string run(Side value) && {
    write(value, "", 0);
    copy_to(end_);
    return std::move(out_);
  }

 private:
  void copy_to(std::uint32_t offset) {
    for (; at_ < std::min(offset, end_); ++at_) {
      const char byte = text_[at_];
      const bool is_blank = byte == ' ' || (byte >= '\t' && byte <= '\r');
      if (out_.size() > max_shown_size && !lamb::detail::is_continuation(byte)) {
        out_ += "...";
        end_ = at_;
      } else if (!is_blank || !out_.ends_with(' ')) {
        out_ += is_blank ? ' ' : byte;
      }
    }
  }

  std::string label_of(Side value, std::size_t depth) const {
    const auto class_name = [&] { return std::string(language_.text(language_[value->type].name)); };
    if (value->kind == Value::Kind::object) return class_name();
    if (value->kind == Value::Kind::reference) return "reference to " + class_name();
    if (value->kind != Value::Kind::leaf || (depth != 0 && !names_members_)) return "";
    return language_[value->token].kind == TokenKind::literal
               ? "keyword"
               : std::string(language_.text(language_[value->token].name));
  }

  // NOLINTNEXTLINE(misc-no-recursion): it stops at max_shown_depth.
  void write(Side value, std::string_view member, std::size_t depth) {
    const bool is_outside = value->begin != value->end && (value->end <= at_ || value->begin >= end_);
    const bool is_empty_list = value->kind == Value::Kind::list && value->children.count == 0;
    if (depth > max_shown_depth || is_outside || is_empty_list || out_.size() > max_shown_size) return;
    std::string label = label_of(value, depth);
    if (names_members_ && !member.empty()) label = std::string(member) + (label.empty() ? "" : ": ") + label;
    copy_to(value->begin);
    if (!label.empty()) out_ += (out_.ends_with(']') ? " " : "") + label + '[';
    std::vector<std::pair<std::uint32_t, std::uint32_t>> order;
    for (std::uint32_t i = 0; value->kind != Value::Kind::leaf && i < value->children.count; ++i) {
      if (!value.child(i).is_absent()) order.emplace_back(value.child(i)->begin, i);
    }
    std::ranges::sort(order);
    for (const auto& [begin, i] : order) {
      const bool has_members = value->type != none<ClassId>;
      write(value.child(i), has_members ? language_.text(language_.members_of(value->type)[i].name) : "", depth + 1);
    }
    copy_to(value->end);
    if (!label.empty()) out_ += ']';
  }

  const Language& language_;
  std::string_view text_;
  std::uint32_t at_;
  std::uint32_t end_;
  bool names_members_;
  std::string out_;
};

// Of two splits of a list, only the elements that differ.
Range differing_text(Side a, Side b) {
  std::uint32_t begin = std::min(a->begin, b->begin);
  std::uint32_t end = std::max(a->end, b->end);
  if (a->kind != Value::Kind::list || !same_kind(a, b)) return {begin, end - begin};
  const std::uint32_t shorter = std::min(a->children.count, b->children.count);
  std::uint32_t first = 0;
  while (first + 1 < shorter && same_text(a.child(first), b.child(first))) ++first;
  if (first != 0) begin = std::min(a.child(first)->begin, b.child(first)->begin);
  for (std::uint32_t i = first, k = first; i < a->children.count && k < b->children.count;) {
    if (a.child(i)->end == b.child(k)->end && a.child(i)->end > begin) return {begin, a.child(i)->end - begin};
    ++(a.child(i)->end < b.child(k)->end ? i : k);
  }
  return {begin, end - begin};
}

// The end of a long text, from a little before the first place where two splits of it differ.
Range from_difference(std::string_view text, Range whole, Side a, Side b) {
  const auto edges = [](Side side) {
    std::vector<std::uint32_t> offsets;
    for (const ValueId child : side.tree.children(side.id)) {
      if (child == none<ValueId>) continue;
      offsets.push_back(side.tree[child].begin);
      offsets.push_back(side.tree[child].end);
    }
    return offsets;
  };
  const std::vector<std::uint32_t> first = edges(a);
  const std::vector<std::uint32_t> second = edges(b);
  const std::uint32_t end = whole.first + whole.count;
  const auto [one, other] = std::ranges::mismatch(first, second);
  std::uint32_t at = std::min({end, one == first.end() ? end : *one, other == second.end() ? end : *other});
  if (at <= whole.first + shown_before_difference) return whole;
  at -= shown_before_difference;
  while (at < end && lamb::detail::is_continuation(text[at])) ++at;
  return {at, end - at};
}

// Whether an operand of the object lies at that end of its text.
bool is_open(const Language& language, Side object, bool at_left) {
  if (object->kind != Value::Kind::object) return false;
  const auto opens = [&](ValueId id) {
    if (id == none<ValueId> || object.tree[id].kind != Value::Kind::object) return false;
    const Value& child = object.tree[id];
    return (at_left ? child.begin == object->begin : child.end == object->end) &&
           (child.alternative != 0 || std::ranges::count(language.classes_of(child.shape), object->type) != 0);
  };
  return std::ranges::any_of(object.tree.children(object.id), [&](ValueId id) {
    const bool is_list = id != none<ValueId> && object.tree[id].kind == Value::Kind::list;
    return is_list ? std::ranges::any_of(object.tree.children(id), opens) : opens(id);
  });
}

std::string cure(const Language& language, Side a, Side b, ClassId owner) {
  const auto name = [&](ClassId type) { return std::string(language.text(language[type].name)); };
  const bool binds = (is_open(language, a, true) && is_open(language, b, false)) ||
                     (is_open(language, a, false) && is_open(language, b, true));
  // Binding does not reach an operand between two keywords, so the classes may have all that it asks for.
  const Binding first = binds ? language[a->type].binding : Binding{};
  const Binding second = binds ? language[b->type].binding : Binding{};
  const bool associates =
      first.associativity != Associativity::unstated || second.associativity != Associativity::unstated;
  if (binds && a->type == b->type && !(associates && first.has_priority != 0)) {
    const bool has_levels = first.has_priority == 0 && has_priority(language, a->type);
    return "give " + name(a->type) + " associativity(left) or associativity(right)" +
           (has_levels ? ", and each of its operators a priority" : "");
  }
  if (binds && !same_split(a, b)) {
    const std::string both = "give " + name(a->type) + " and " + name(b->type);
    if (first.has_priority == 0 || second.has_priority == 0) return both + " each a priority";
    if (first.priority == second.priority && !associates) return both + " an associativity";
  }
  if (a->kind == Value::Kind::object && b->kind == Value::Kind::object && a->type != b->type) {
    return "give " + name(a->type) + " precedes(" + name(b->type) + "), or the other way round";
  }
  if (a->kind == Value::Kind::leaf) return "make the tokens of " + name(owner) + " differ, or add excludes_keywords";
  if (language[owner].composition != Composition::unstated || language[owner].has(Class::free_order))
    return "give the members of " + name(owner) + " a prefix each";
  return "give " + name(owner) + " composition(eager) or composition(lazy)";
}

}  // namespace

Error ambiguity_error(const Language& language, const Source& source, const Tree& first, const Tree& second) {
  const Parting parting = find_parting(first, second);
  const Side a{first, parting.first};
  const Side b{second, parting.second};
  const Range shown = differing_text(a, b);
  Range excerpt = shown;
  const auto bracketed = [&](Side side, bool names_members) {
    return (excerpt.first != shown.first ? "..." : "") +
           Bracketer(language, source.text(), excerpt, names_members).run(side);
  };
  if (bracketed(a, true) == bracketed(b, true)) excerpt = from_difference(source.text(), shown, a, b);
  const bool names_members = bracketed(a, false) == bracketed(b, false);
  // The message does not depend on which reading was found first.
  const auto [one, other] =
      bracketed(a, names_members) <= bracketed(b, names_members) ? std::pair(a, b) : std::pair(b, a);
  return source.error(ErrorKind::ambiguous, shown.first, shown.first + shown.count,
                      quote(source.text().substr(shown.first, shown.count)) + " is ambiguous: it reads as " +
                          bracketed(one, names_members) + " and as " + bracketed(other, names_members) +
                          "; to decide, " + cure(language, one, other, parting.owner));
}

}  // namespace modelcc::detail

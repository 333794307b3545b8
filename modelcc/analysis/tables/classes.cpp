#include "modelcc/analysis/tables/classes.hpp"

#include <cstdint>
#include <set>
#include <utility>

#include "modelcc/analysis/members.hpp"
#include "modelcc/analysis/tables/absent_json.hpp"
#include "modelcc/analysis/tables/shapes.hpp"

namespace modelcc::analysis {
namespace {

using detail::append;
using detail::Class;
using detail::Member;
using detail::Position;
using detail::Range;
using detail::Real;

// The pairs of token classes, winner first, that the lexer decides between.
std::vector<std::pair<ClassIndex, ClassIndex>> token_rivals(const Tables& tables, const Precedence& precedence) {
  std::vector<std::pair<ClassIndex, ClassIndex>> rivals;
  for (const ClassIndex winner : tables.reach().read) {
    if (!tables.hierarchy().is_token(winner)) continue;
    for (const ClassIndex loser : tables.only_read(precedence.losers(winner))) {
      if (tables.hierarchy().is_token(loser)) rivals.emplace_back(winner, loser);
    }
  }
  return rivals;
}

class Builder {
 public:
  Builder(const Hierarchy& hierarchy, const Precedence& precedence, const Reach& reach)
      : hierarchy_(hierarchy),
        precedence_(precedence),
        tables_(hierarchy, reach),
        tokens_(tables_),
        shapes_(tables_, tokens_),
        language_(tables_.language()),
        rivals_(token_rivals(tables_, precedence)) {}

  Definition build() && {
    language_.root = shapes_.of_root();
    language_.raw_line_ends = tables_.root_attribute("raw_line_ends") != nullptr ? 1 : 0;
    for (const ClassIndex index : tables_.reach().named) {
      Class result = outline(index);
      if (tables_.reach().with_members.contains(index)) add_members(index, result);
      if (tables_.reach().read.contains(index)) add_reading(index, result);
      language_.classes.push_back(result);
    }
    for (const auto& [winner, loser] : rivals_) tokens_.add_precedence(winner, loser);
    tokens_.name_tokens();
    return std::move(tables_.definition());
  }

 private:
  // What every class has, even one that is only a base.
  Class outline(ClassIndex index) {
    const annotations::Class& source = tables_.model()[index];
    const auto inherited = [&](std::string_view name) { return hierarchy_.inherited(index, name); };
    Class result;
    result.name = tables_.text(source.name);
    result.qualified_name = tables_.text(source.qualified_name);
    result.comment = tables_.text(source.comment);
    result.ancestors = tables_.class_list({hierarchy_.upward(index).begin() + 1, hierarchy_.upward(index).end()});
    result.beats = tables_.class_list(tables_.only_read(precedence_.losers(index)));
    result.groups = groups(index);
    result.binding = binding_of(inherited("priority"), inherited("associativity"));
    result.composition =
        from_word<detail::Composition>(argument_text(inherited("composition")), {"", "eager", "lazy", "explicit"});
    result.scope = from_word<detail::Scope>(argument_text(inherited("scope")), {"", "nested", "local", "global"});
    return result;
  }

  Range groups(ClassIndex index) {
    std::vector<detail::Group> groups;
    std::set<std::pair<TokenType, TokenType>> seen;
    for (const ClassIndex above : hierarchy_.upward(index)) {
      for (const Attribute* group : find_all(tables_.model()[above].attributes, {"group"})) {
        const TokenType open = tokens_.delimiter(group->arguments.front(), group->location);
        const TokenType close = tokens_.delimiter(group->arguments.back(), group->location);
        if (seen.emplace(open, close).second) groups.push_back({open, close});
      }
    }
    return append(language_.groups, groups);
  }

  // What a token class says about its token.
  LeafSyntax token_syntax(ClassIndex index) const {
    LeafSyntax syntax;
    syntax.token = hierarchy_.token_attribute(index);
    syntax.request.name = tables_.model()[index].name;
    syntax.request.excludes_keywords = hierarchy_.inherited(index, "excludes_keywords") != nullptr;
    const auto involves = [&](const auto& pair) { return pair.first == index || pair.second == index; };
    if (std::ranges::any_of(rivals_, involves)) syntax.request.owner = index;
    return syntax;
  }

  void add_members(ClassIndex index, Class& result) {
    const std::vector<Field> fields = hierarchy_.fields(index);
    std::vector<Member> members;
    bool has_value = false;
    for (const Field& field : fields) {
      const bool is_value = has(field.member->attributes, "value");
      has_value = has_value || is_value;
      Member next = member(field, is_value ? std::optional(token_syntax(index)) : std::nullopt);
      next.positions = positions(fields, members.size());
      members.push_back(next);
      tables_.definition().member_locations.push_back(field.member->location);
    }
    result.members = append(language_.members, members);
    result.infix = tokens_.delimiters(hierarchy_.inherited(index, "infix"));
    if (hierarchy_.inherited(index, "free_order") != nullptr) result.flags |= Class::free_order;
    if (hierarchy_.is_token(index)) result.flags |= Class::is_token;
    if (LeafSyntax syntax = token_syntax(index); syntax.token != nullptr && !has_value) {
      describe(syntax.request, *syntax.token);
      result.token = tokens_.get(syntax.request);
    }
  }

  Member member(const Field& field, const std::optional<LeafSyntax>& by_class) {
    const annotations::Member& source = *field.member;
    Member result;
    result.name = tables_.text(source.name);
    result.declared_by = tables_.class_id(field.owner);
    result.prefix = tokens_.delimiters(find(source.attributes, "prefix"));
    result.shape = shapes_.of_member(source, by_class);
    result.suffix = tokens_.delimiters(find(source.attributes, "suffix"));
    if (has(source.attributes, "id")) result.flags |= Member::id;
    if (is_optional(tables_.model(), source)) {
      result.flags |= Member::optional;
      result.absent_json = tables_.text(absent_json(hierarchy_, source).value_or(""));
    }
    result.probability = Real::of(1);
    if (const Attribute* probability = find(source.attributes, "probability")) {
      result.flags |= Member::has_probability;
      result.probability = Real::of(probability->arguments.front().number);
    }
    return result;
  }

  Range positions(const std::vector<Field>& fields, std::size_t from) {
    std::vector<Position> positions;
    std::set<std::tuple<Position::Place, std::uint32_t, Position::Separator>> seen;
    for (const Attribute* attribute : find_all(fields[from].member->attributes, {"position"})) {
      const Position position{
          from_word<Position::Place>(argument_text(attribute), {"before", "after", "within", "before_last"}),
          static_cast<std::uint32_t>(find_field(hierarchy_, fields, from, argument_text(attribute, 1)).value_or(from)),
          from_word<Position::Separator>(argument_text(attribute, 2), {"after", "before", "extra", "replace"})};
      if (seen.emplace(position.place, position.other, position.separator).second) positions.push_back(position);
    }
    return append(language_.positions, positions);
  }

  // What only a class whose objects are read needs.
  void add_reading(ClassIndex index, Class& result) {
    result.flags |= Class::is_read;
    result.prefix = tokens_.delimiters(hierarchy_.inherited(index, "prefix"));
    result.suffix = tokens_.delimiters(hierarchy_.inherited(index, "suffix"));
    result.constraints = constraints(index);
    std::vector<detail::HookId> setups;
    for (const MarkedMethod& setup : hierarchy_.methods(index, "setup")) {
      setups.push_back(hook(Hook::Kind::setup, setup));
    }
    result.setups = append(language_.hook_lists, setups);
    add_probability(index, result);
  }

  Range constraints(ClassIndex index) {
    std::vector<detail::Constraint> constraints;
    for (const MarkedMethod& constraint : hierarchy_.methods(index, "constraint")) {
      std::string message = argument_text(constraint.attribute);
      if (message.empty()) {
        message = tables_.model()[index].name + " does not meet its constraint `" + constraint.method->name + "`";
      }
      constraints.push_back({hook(Hook::Kind::constraint, constraint), tables_.text(message)});
    }
    return append(language_.constraints, constraints);
  }

  // `probability(p)` is not inherited. A method is, as in C++, and the nearest counts.
  void add_probability(ClassIndex index, Class& result) {
    if (const Attribute* own = find(tables_.model()[index].attributes, "probability")) {
      result.probability = Real::of(own->arguments.front().number);
      return;
    }
    const std::vector<MarkedMethod> methods = hierarchy_.methods(index, "probability");
    for (const ClassIndex above : hierarchy_.upward(index)) {
      const auto nearest = std::ranges::find(methods, above, &MarkedMethod::owner);
      if (nearest == methods.end()) continue;
      result.probability_method = hook(Hook::Kind::probability, *nearest);
      return;
    }
  }

  detail::HookId hook(Hook::Kind kind, const MarkedMethod& marked) {
    return tables_.hook({kind, marked.method->name, "", tables_.class_id(marked.owner), marked.method->location});
  }

  const Hierarchy& hierarchy_;
  const Precedence& precedence_;
  Tables tables_;
  Tokens tokens_;
  Shapes shapes_;
  detail::LanguageOf<detail::Store>& language_;
  std::vector<std::pair<ClassIndex, ClassIndex>> rivals_;
};

}  // namespace

Definition build_definition(const Hierarchy& hierarchy, const Precedence& precedence, const Reach& reach) {
  return Builder(hierarchy, precedence, reach).build();
}

}  // namespace modelcc::analysis

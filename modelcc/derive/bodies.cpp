// A class whose operator is a member gets its rules once for each priority and associativity that the member can lend,
// so that every rule has one binding.
#include "modelcc/derive/bodies.hpp"

#include "modelcc/derive/members.hpp"

namespace modelcc::derive {
namespace {

struct Lending {
  Operator binding;
  std::map<std::uint32_t, Operator> lenders;
};

// Takes from `from` what `binding` does not have yet.
Operator completed(Operator binding, const Operator& from) {
  if (!binding.priority) binding.priority = from.priority;
  if (binding.associativity == fence::detail::Associativity::unstated) binding.associativity = from.associativity;
  return binding;
}

std::vector<Lending> lendings_of(const Symbols& symbols, const Symbols::Body& body) {
  const Language& language = symbols.language();
  const Facts& facts = symbols.facts();
  std::vector<Lending> lendings(1);
  if (body.reference != none<ShapeId> || !facts.has_operands(body.type)) return lendings;
  for (const std::uint32_t index : read_members(language, body.type)) {
    const Member& member = language.members_of(body.type)[index];
    if (facts.is_operand(body.type, member.shape)) continue;
    std::vector<Operator> lent = facts.lent_by(member.shape);
    if (member.has(Member::optional) && std::ranges::count(lent, Operator{}) == 0) lent.emplace_back();
    for (Lending& lending : std::exchange(lendings, {})) {
      const auto adds_nothing = [&](const Operator& op) { return completed(lending.binding, op) == lending.binding; };
      if (std::ranges::all_of(lent, adds_nothing)) {
        lendings.push_back(lending);
        continue;
      }
      for (const Operator& op : lent) {
        lending.lenders[index] = op;
        lendings.push_back({completed(lending.binding, op), lending.lenders});
      }
    }
  }
  for (Lending& lending : lendings) {
    lending.binding = completed(lending.binding, operator_of(language[body.type].binding));
    lending.binding.family = raw(body.type);
    lending.binding.nary = facts.is_nary(body.type);
  }
  return lendings;
}

std::vector<Network::Path> paths_of(Members& members) {
  Symbols& symbols = members.symbols();
  const Class& type = symbols.language()[members.type()];
  Piece opening;
  Piece closing;
  if (!members.is_reference()) {
    opening = symbols.delimiters(type.prefix);
    if (type.token != none<TokenType>) opening.items.push_back(symbols.token(type.token));
    closing = symbols.delimiters(type.suffix);
    closing.probability = type.probability.value();
  }
  Network network;
  const Junction first = network.then(Network::start, opening);
  const bool any_order = type.has(Class::free_order) && !symbols.facts().is_nary(members.type());
  const Junction last = (any_order ? link_in_any_order : link_in_order)(members, network, first);
  network.link(last, {}, Network::end);

  std::vector<Network::Path> paths = network.paths();
  if (!members.counters().empty()) closing.tally_steps.push_back({TallyStep::Kind::close});
  for (Network::Path& path : paths) {
    if (path.to == no_index) path.piece += closing;
  }
  return paths;
}

// See Facts::settles_dangling.
void settle_dangling(const Members& members, Rule& rule, Piece& piece) {
  const std::vector<std::uint32_t>& order = members.order();
  if (std::ranges::count(piece.items, order.back(), &Item::member) == 0) {
    rule.dangles = raw(members.type());
    return;
  }
  for (Item& item : piece.items) {
    if (item.member == order[order.size() - 2] && item.role == Role::operand) item.shuns = raw(members.type());
  }
}

// Through a box a class can hold itself by value, and objects that wait for their place would nest without bound.
bool holds_box(const Language& language, ClassId type) {
  std::vector<ShapeId> inside;
  for (const Member& member : language.members_of(type)) inside.push_back(member.shape);
  for (std::size_t next = 0; next < inside.size(); ++next) {
    if (is_box(language[inside[next]])) return true;
    if (language[inside[next]].kind != ShapeKind::list) append(inside, language.children(inside[next]));
  }
  return false;
}

class BodyWriter {
 public:
  BodyWriter(Symbols& symbols, const Symbols::Body& body, const Lending& lending)
      : symbols_(symbols),
        body_(body),
        type_(symbols.language()[body.type]),
        binding_(lending.binding),
        members_(symbols, body, lending.lenders),
        paths_(paths_of(members_)),
        counters_(append(symbols.draft().rules.counters, members_.counters())) {}

  bool has_parts() const {
    return std::ranges::any_of(paths_, [](const Network::Path& path) { return path.to != no_index; });
  }

  void write(bool in_place) {
    const bool dangles = !members_.is_reference() && !has_parts() && symbols_.facts().settles_dangling(body_.type);
    for (const Network::Path& path : paths_) {
      Rule rule{.symbol = path.to == no_index ? body_.symbol : part(path.to)};
      rule.traits = traits_of(path);
      if (path.to == no_index) rule.binding = binding_;
      Piece piece = path.from == no_index ? path.piece : Piece{{{part(path.from)}}} + path.piece;
      if (dangles) settle_dangling(members_, rule, piece);

      Action action{.kind = Action::Kind::object, .subject = raw(body_.type), .steps = {}};
      if (members_.is_reference())
        action = {.kind = Action::Kind::reference, .subject = raw(body_.reference), .steps = {}};
      if (path.from != no_index) action.flags |= Action::continues;
      if (path.to == no_index) action.flags |= Action::finishes;
      if (in_place) action.flags |= Action::in_place;
      symbols_.draft().add(rule, piece, action);
    }
  }

 private:
  SymbolId part(std::uint32_t junction) {
    const auto [entry, added] = parts_.try_emplace(junction);
    if (added) entry->second = symbols_.add_part(true);
    return entry->second;
  }

  Traits traits_of(const Network::Path& path) const {
    const bool checked = members_.is_reference() || symbols_.facts().is_checked(body_.type);
    Traits traits;
    traits.counters = counters_.count != 0 ? counters_ : Range{};
    if (counters_.count != 0 && path.from != no_index) traits.flags |= Traits::carries_tally;
    if (path.to == no_index || !checked) traits.composition = composition_of(type_.composition);
    if (path.to != no_index) return traits;
    if (checked) traits.flags |= Traits::checked;
    if (members_.is_reference()) return traits;
    traits.flags |= Traits::object;
    if (type_.probability_method != none<HookId>) traits.flags |= Traits::weighed;
    return traits;
  }

  Symbols& symbols_;
  Symbols::Body body_;
  const Class& type_;
  Operator binding_;
  Members members_;
  std::vector<Network::Path> paths_;
  Range counters_;
  std::map<std::uint32_t, SymbolId> parts_;
};

}  // namespace

bool add_body(Symbols& symbols, const Symbols::Body& body) {
  std::vector<BodyWriter> writers;
  for (const Lending& lending : lendings_of(symbols, body)) writers.emplace_back(symbols, body, lending);
  // User code has to see an object before the one that holds it is made.
  const bool in_place = body.by_value && !symbols.facts().is_checked(body.type) &&
                        symbols.language()[body.type].probability_method == none<HookId> &&
                        !holds_box(symbols.language(), body.type) &&
                        std::ranges::none_of(writers, &BodyWriter::has_parts);
  for (BodyWriter& writer : writers) writer.write(in_place);
  return in_place;
}

}  // namespace modelcc::derive

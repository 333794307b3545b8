// Members in order of declaration, and those that `position` moves.
//
// The network is built from left to right. Its frontier has a junction for each thing that the rest has to know: which
// moved members have been placed, and what came last. A moved member is forgotten after its last possible place, so
// the frontier stays small.
// NOLINTBEGIN(misc-no-recursion): a member may be placed by one that is itself placed, and never in a circle
#include <set>
#include <tuple>

#include "modelcc/derive/members.hpp"

namespace modelcc::derive {
namespace {

struct Progress {
  std::set<std::uint32_t> placed;
  // By member: that it is present or left out, if that has a probability, or the member itself, if it has no text.
  // This is said once, at the end, so that it does not tell apart two ways to write one text.
  std::map<std::uint32_t, Piece> deferred;
  std::uint32_t previous = no_index;

  auto operator<=>(const Progress&) const = default;
};
using Frontier = std::map<Progress, Junction>;

class FixedOrder {
 public:
  FixedOrder(Members& members, Network& network)
      : members_(members), symbols_(members.symbols()), language_(symbols_.language()), network_(network) {
    for (const std::uint32_t member : members.order()) {
      for (const Position& position : members[member].positions.of(language_.positions)) {
        if (std::ranges::count(members.order(), position.other) == 0) continue;
        guests_[position.other].push_back({member, position});
        has_choices_ |= !moved_.insert(member).second || position.place >= Position::Place::within;
      }
    }
  }

  Junction link(Junction from) {
    std::map<std::uint32_t, std::uint32_t> last_host;
    for (const std::uint32_t member : members_.order()) {
      if (!moved_.contains(member)) find_guests(member, member, last_host);
    }
    Frontier frontier{{{}, from}};
    for (const std::uint32_t member : members_.order()) {
      if (moved_.contains(member)) continue;
      frontier = visit(member, frontier, false);
      for (const auto& [guest, host] : last_host) {
        if (host == member) frontier = forget(guest, frontier);
      }
      if (!has_choices_) frontier = state_deferred(frontier);
    }
    const Junction last = network_.add_junction();
    for (const auto& [progress, junction] : state_deferred(frontier)) network_.link(junction, {}, last);
    return last;
  }

 private:
  struct Guest {
    std::uint32_t member;
    Position position;
  };
  // How far a list with members within it has come.
  enum class Phase { start, before_separator, after_separator, extra, after_guests, replacing, element, end };
  struct Spot {
    Progress progress;
    Phase phase;
    std::uint32_t countdown;  // 2: the next element is the last; 1: it has been read
    bool has_text;

    auto operator<=>(const Spot&) const = default;
  };
  struct ListWalk {
    std::uint32_t member;
    Piece element;
    std::map<Spot, Junction> junctions = {};
    std::vector<Spot> agenda = {};
  };

  void find_guests(std::uint32_t member, std::uint32_t host, std::map<std::uint32_t, std::uint32_t>& last_host) {
    for (const Guest& guest : guests_[member]) {
      last_host[guest.member] = host;
      find_guests(guest.member, host, last_host);
    }
  }

  Junction at(Frontier& frontier, const Progress& progress) {
    const auto [entry, added] = frontier.try_emplace(progress);
    if (added) entry->second = network_.add_junction();
    return entry->second;
  }

  static Progress deferring(std::uint32_t member, const Piece& piece, Progress progress) {
    if (piece != Piece{}) progress.deferred[member] += piece;
    return progress;
  }

  Progress without(std::uint32_t member, const Progress& progress) const {
    return deferring(member, members_.presence(member, false), progress);
  }

  Frontier forget(std::uint32_t member, const Frontier& before) {
    Frontier after;
    for (const auto& [known, junction] : before) {
      Progress progress = known;
      if (progress.placed.erase(member) != 0) {
        network_.link(junction, {}, at(after, progress));
      } else if (members_.may_be_absent(member)) {
        network_.link(junction, {}, at(after, without(member, progress)));
      }
    }
    return after;
  }

  Frontier state_deferred(const Frontier& before) {
    Frontier after;
    for (const auto& [progress, junction] : before) {
      Piece piece;
      for (const auto& [member, deferred] : progress.deferred) piece += deferred;
      network_.link(junction, piece, at(after, {progress.placed, {}, progress.previous}));
    }
    return after;
  }

  // A member with those before and after it. `inside` a list it has to be present, and brings no infix.
  Frontier visit(std::uint32_t member, Frontier frontier, bool inside) {
    for (const Position::Place place : {Position::Place::before, Position::Place::after}) {
      if (place == Position::Place::after) frontier = read(member, frontier, inside);
      for (const Guest& guest : guests_[member]) {
        if (guest.position.place != place) continue;
        Frontier after = place_here(guest.member, frontier, inside);
        for (const auto& [progress, junction] : frontier) network_.link(junction, {}, at(after, progress));
        frontier = std::move(after);
      }
    }
    return frontier;
  }

  Frontier place_here(std::uint32_t member, const Frontier& before, bool inside) {
    Frontier unplaced;
    for (const auto& [known, junction] : before) {
      Progress progress = known;
      if (progress.placed.insert(member).second) unplaced[progress] = junction;
    }
    return visit(member, std::move(unplaced), inside);
  }

  Frontier read(std::uint32_t member, const Frontier& before, bool inside) {
    Frontier after;
    const bool is_host = std::ranges::any_of(
        guests_[member], [](const Guest& guest) { return guest.position.place >= Position::Place::within; });
    for (const auto& [known, junction] : before) {
      if (members_.may_be_absent(member) && !inside) network_.link(junction, {}, at(after, without(member, known)));
      Progress progress = known;
      Piece joint = inside ? Piece{} : members_.joint(known.previous, member);
      if (is_host) {
        progress = deferring(member, members_.presence(member, true), progress);
      } else {
        joint += members_.presence(member, true);
      }
      if (!inside) progress.previous = members_.as_previous(member);
      if (is_host) {
        read_list(member, progress, network_.then(junction, joint), after);
        continue;
      }
      for (Piece& form : members_.forms(member)) {
        for (const Piece& way : has_choices_ ? symbols_.with_text(form) : std::vector{form})
          network_.link(junction, joint + way, at(after, progress));
        if (!has_choices_ || !symbols_.is_nullable(form)) continue;
        for (Item& item : form.items) item.extent = Extent::empty;
        network_.link(junction, joint, at(after, deferring(member, form, progress)));
      }
    }
    return after;
  }

  // A list with members within it is read element by element, straight into the object.
  void read_list(std::uint32_t member, const Progress& progress, Junction from, Frontier& after) {
    const Member& record = members_[member];
    const Shape& shape = language_[members_.shape(member)];
    ListWalk walk{member, members_.element(member)};
    if (const std::uint32_t note = symbols_.note_on_bounds(members_.shape(member), members_.use(member));
        note != no_index) {
      const auto [counter, added] = counters_.try_emplace(member, members_.counters().size());
      if (added)
        members_.counters().push_back({shape.minimum, shape.maximum, record.has(Member::optional) ? 1U : 0U, note});
      walk.element.tally_steps.push_back({TallyStep::Kind::add, counter->second});
    }
    const bool delimited = !members_.is_reference() && record.prefix.count + record.suffix.count != 0;
    Piece opening = delimited ? symbols_.delimiters(record.prefix, member) : Piece{};
    if (delimited && record.has(Member::optional)) opening.steps.push_back({Step::Kind::open, member});
    go(walk, from, opening, {progress, Phase::start, 0, false});
    for (std::size_t i = 0; i < walk.agenda.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows meanwhile
      const Spot spot = walk.agenda[i];
      step(walk, spot);
      const bool is_empty =
          spot.phase == Phase::start && shape.minimum == 0 && (delimited || !record.has(Member::optional));
      if (spot.countdown == 2 || !(is_empty || (spot.phase == Phase::end && spot.has_text))) continue;
      network_.link(walk.junctions[spot], delimited ? symbols_.delimiters(record.suffix, member) : Piece{},
                    at(after, spot.progress));
    }
  }

  void go(ListWalk& walk, Junction from, const Piece& piece, const Spot& spot) {
    const auto [entry, added] = walk.junctions.try_emplace(spot);
    if (added) {
      entry->second = network_.add_junction();
      walk.agenda.push_back(spot);
    }
    network_.link(from, piece, entry->second);
  }

  // A gap between two elements is: before* (separator (extra separator)* | replace+) after*.
  void step(ListWalk& walk, const Spot& spot) {
    const Shape& shape = language_[members_.shape(walk.member)];
    const auto move = [&](const Piece& piece, Phase phase, bool has_text) {
      go(walk, walk.junctions[spot], piece, {spot.progress, phase, spot.countdown, spot.has_text || has_text});
    };
    const auto separate = [&](Phase phase) {
      if (shape.delimiters.count == 0) move({}, phase, false);
      for (const Piece& way : symbols_.with_text(symbols_.delimiters(shape.delimiters, walk.member)))
        move(way, phase, true);
    };
    switch (spot.phase) {
      case Phase::start:
        invite(walk, spot, std::nullopt, Phase::start);
        return read_element(walk, spot);
      case Phase::element:
        move({}, Phase::end, false);
        if (shape.has(Shape::trailing_separator)) separate(Phase::end);
        if (spot.countdown == 0) move({}, Phase::before_separator, false);
        return;
      case Phase::before_separator:
        invite(walk, spot, Position::Separator::before, Phase::before_separator);
        invite(walk, spot, Position::Separator::replace, Phase::replacing);
        return separate(Phase::after_separator);
      case Phase::after_separator:
        invite(walk, spot, Position::Separator::extra, Phase::extra);
        return move({}, Phase::after_guests, false);
      case Phase::extra:
        return separate(Phase::after_separator);
      case Phase::replacing:
        invite(walk, spot, Position::Separator::replace, Phase::replacing);
        return move({}, Phase::after_guests, false);
      case Phase::after_guests:
        invite(walk, spot, Position::Separator::after, Phase::after_guests);
        return read_element(walk, spot);
      case Phase::end:
        return invite(walk, spot, std::nullopt, Phase::end);
    }
  }

  void read_element(ListWalk& walk, const Spot& spot) {
    Spot next{spot.progress, Phase::element, spot.countdown / 2, true};
    for (const Piece& way : symbols_.with_text(walk.element)) go(walk, walk.junctions[spot], way, next);
    if (language_[members_.shape(walk.member)].delimiters.count == 0 || !symbols_.is_nullable(walk.element)) return;
    Piece empty = walk.element;
    for (Item& item : empty.items) item.extent = Extent::empty;
    next.has_text = spot.has_text;
    go(walk, walk.junctions[spot], empty, next);
  }

  // At either end of the list there is no separator, so any guest may stand there.
  void invite(ListWalk& walk, const Spot& spot, std::optional<Position::Separator> separator, Phase phase) {
    for (const Guest& guest : guests_[walk.member]) {
      const bool before_last = guest.position.place == Position::Place::before_last;
      if (guest.position.place < Position::Place::within || (before_last && phase == Phase::end)) continue;
      if (separator && guest.position.separator != separator) continue;
      for (const auto& [progress, junction] : place_here(guest.member, {{spot.progress, walk.junctions[spot]}}, true)) {
        go(walk, junction, {}, {progress, phase, before_last ? 2 : spot.countdown, spot.has_text});
      }
    }
  }

  Members& members_;
  Symbols& symbols_;
  const Language& language_;
  Network& network_;
  std::map<std::uint32_t, std::vector<Guest>> guests_;  // by the member that places them
  std::set<std::uint32_t> moved_;
  bool has_choices_ = false;                         // some member has several places
  std::map<std::uint32_t, std::uint32_t> counters_;  // by list
};

}  // namespace

Junction link_in_order(Members& members, Network& network, Junction from) {
  return FixedOrder(members, network).link(from);
}

}  // namespace modelcc::derive
// NOLINTEND(misc-no-recursion)

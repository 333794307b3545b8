// Members in any order: a loop that reads any member, and a tally that sees to it that each comes as often as it must.
// So the grammar grows with the number of members, not with the number of orders. A member with no text is read after
// the loop, which is why its place among the others makes no difference.
#include "modelcc/derive/members.hpp"

namespace modelcc::derive {
namespace {

Piece tally(TallyStep::Kind kind, std::uint32_t counter) { return {.tally_steps = {{kind, counter}}}; }

class FreeOrder {
 public:
  FreeOrder(Members& members, Network& network)
      : members_(members), symbols_(members.symbols()), language_(symbols_.language()), network_(network) {}

  Junction link(Junction from) {
    for (const std::uint32_t member : members_.order()) add(member);
    Junction last = network_.add_junction();
    std::vector<std::uint32_t> previous{no_index};
    std::map<std::uint32_t, Junction> after{{no_index, from}};
    for (std::size_t i = 0; i < previous.size(); ++i) {
      network_.link(after[previous[i]], {}, last);
      for (const Entry& entry : entries_) {
        const std::uint32_t next = remembered(entry);
        if (after.try_emplace(next, network_.add_junction()).second) previous.push_back(next);
        link(after[previous[i]], previous[i], entry, after[next]);
      }
    }
    for (const Entry& entry : entries_) last = close(last, entry);
    return last;
  }

 private:
  struct Entry {
    std::uint32_t member;
    std::uint32_t counter;
    bool spread;
    std::vector<Piece> with_text;
    std::vector<Piece> without_text;
  };

  void add(std::uint32_t member) {
    Entry entry{member, next_index<std::uint32_t>(entries_), false, {}, {}};
    entry.spread = symbols_.facts().is_spread(members_.type(), members_[member]);
    Counter counter{members_.may_be_absent(member) ? 0U : 1U, 1};
    Note note{members_.type(), member};
    if (entry.spread) {
      note.list = members_.shape(member);
      counter = {language_[note.list].minimum, language_[note.list].maximum, members_.may_be_absent(member) ? 1U : 0U};
    }
    for (Piece& form : entry.spread ? std::vector{members_.element(member)} : members_.forms(member)) {
      append(entry.with_text, symbols_.with_text(form));
      if (entry.spread || !symbols_.is_nullable(form)) continue;
      counter.minimum = 0;
      for (Item& item : form.items) item.extent = Extent::empty;
      if (!form.items.empty()) entry.without_text.push_back(form);
    }
    counter.note = symbols_.draft().add_note(note);
    members_.counters().push_back(counter);
    entries_.push_back(std::move(entry));
  }

  // No infix stands between two elements of one list, so the loop has to know when it has just read one.
  std::uint32_t remembered(const Entry& entry) const {
    const bool matters = members_.is_reference() || (entry.spread && language_[members_.type()].infix.count != 0);
    return matters ? entry.member : next_index<std::uint32_t>(language_.members);
  }

  void link(Junction from, std::uint32_t previous, const Entry& entry, Junction to) {
    const Piece joint = entry.spread && previous == entry.member ? Piece{} : members_.joint(previous, entry.member);
    for (const Piece& form : entry.with_text) {
      network_.link(from, joint + tally(TallyStep::Kind::add, entry.counter) + form, to);
    }
  }

  // What depends on whether the loop has read the member.
  Junction close(Junction from, const Entry& entry) {
    const Piece absent = members_.presence(entry.member, false);
    const Piece present = members_.presence(entry.member, true);
    if (entry.without_text.empty() && absent == present && present == Piece{}) return from;
    const Junction to = network_.then(from, tally(TallyStep::Kind::require, entry.counter) + present);
    const Piece unread = tally(TallyStep::Kind::forbid, entry.counter);
    for (const Piece& form : entry.without_text) network_.link(from, unread + form, to);
    if (entry.without_text.empty()) network_.link(from, unread + absent, to);
    return to;
  }

  Members& members_;
  Symbols& symbols_;
  const Language& language_;
  Network& network_;
  std::vector<Entry> entries_;
};

}  // namespace

Junction link_in_any_order(Members& members, Network& network, Junction from) {
  return FreeOrder(members, network).link(from);
}

}  // namespace modelcc::derive

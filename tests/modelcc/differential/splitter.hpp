// Every way in which one class can share out one stretch of text among its delimiters, members and elements.
#pragma once

#include <functional>
#include <string_view>
#include <utility>

#include "tests/modelcc/differential/sketch.hpp"

namespace differential {

// A place is an offset at which no space stands.
struct Text {
  std::string bytes;

  int size() const { return static_cast<int>(bytes.size()); }
  int skip(int at) const { return at < size() && bytes[at] == ' ' ? skip(at + 1) : at; }
  // Where the last token between two places ends.
  int end(int from, int to) const { return to > from && bytes[to - 1] == ' ' ? end(from, to - 1) : to; }
  int length(int from, int to) const { return to - from - static_cast<int>(std::count(&bytes[from], &bytes[to], ' ')); }

  // The place after the token's longest match.
  std::optional<int> after(const Token& token, int at) const {
    const std::string_view rest = std::string_view(bytes).substr(at);
    if (!token.is_pattern) {
      const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
      const std::size_t length = token.text.size();
      if (!rest.starts_with(token.text)) return std::nullopt;
      if (is_letter(token.text.back()) && length < rest.size() && is_letter(rest[length])) return std::nullopt;
      return skip(at + static_cast<int>(length));
    }
    const char times = token.text.back();
    const std::string characters =
        token.text[0] == '[' ? token.text.substr(1, token.text.find(']') - 1) : token.text.substr(0, 1);
    std::size_t length = std::min(rest.find_first_not_of(characters), rest.size());
    if (times != '*' && times != '+') length = std::min<std::size_t>(length, 1);
    if (length == 0 && times != '*' && times != '?') return std::nullopt;
    return skip(at + static_cast<int>(length));
  }
  std::optional<int> after(const Delimiters& delimiters, int at) const {
    std::optional<int> place = at;
    for (const Token& token : delimiters) place = place ? after(token, *place) : place;
    return place;
  }
};

// The value of a member, an element, or the key or value of an entry.
struct Slot {
  int member;
  const Type* type;
  int from;
  int to;
};

struct Split {
  struct Share {
    bool is_present = false;
    int length = 0;  // with the member's delimiters
    int end = 0;     // only of a member that can move; elsewhere the lengths imply it
  };
  int at = 0;                 // how far it has come
  std::vector<Slot> slots;    // in the order of the text
  std::vector<Share> shares;  // by member
};
using Splits = std::vector<Split>;

class Splitter {
 public:
  // Whether a value of the type might lie between two places.
  using Fits = std::function<bool(const Type&, int, int)>;

  Splitter(const Text& text, const Class& type, int from, int to, Fits fits)
      : text_(text), type_(type), from_(from), to_(to), fits_(std::move(fits)) {}

  Splits all() const {
    const Splits start = pass({{from_, {}, std::vector<Split::Share>(type_.members.size())}}, type_.prefix);
    Splits found;
    if (type_.free_order) {
      for (const Split& split : start) add(found, in_any_order(split, -1));
    } else {
      for (const Places& places : arrangements()) {
        Splits splits = start;
        for (int member = 0; member < count(); ++member) {
          if (places[member] == nullptr) splits = with_neighbours(splits, member, places);
        }
        add(found, splits);
      }
    }
    found = pass(found, type_.suffix);
    std::erase_if(found, [&](const Split& split) { return split.at != to_; });
    return found;
  }

 private:
  // The `position` that each member takes, if it has any.
  using Places = std::vector<const Position*>;

  int count() const { return static_cast<int>(type_.members.size()); }
  static void add(Splits& to, const Splits& more) { to.insert(to.end(), more.begin(), more.end()); }
  int elements(const Split& split, int member) const {
    return static_cast<int>(std::ranges::count(split.slots, &type_.members[member].type, &Slot::type));
  }

  Splits pass(const Splits& splits, const std::optional<Delimiters>& delimiters) const {
    Splits found;
    for (const Split& split : splits) {
      const std::optional<int> at = delimiters ? text_.after(*delimiters, split.at) : split.at;
      if (at && *at <= to_) found.emplace_back(split).at = *at;
    }
    return found;
  }

  Splits infix(const Split& split) const {
    const auto counts = [&](const Split::Share& share) {
      return type_.free_order ? share.length > 0 : share.is_present;
    };
    return std::ranges::any_of(split.shares, counts) ? pass({split}, type_.infix) : Splits{split};
  }

  Splits slot(const Splits& splits, int member, const Type& type, int least) const {
    Splits found;
    for (const Split& split : splits) {
      for (int end = std::max(split.at, least); end <= to_; ++end) {
        if (text_.skip(end) != end || !fits_(type, split.at, end)) continue;
        found.emplace_back(split).slots.push_back({member, &type, split.at, end});
        found.back().at = end;
      }
    }
    return found;
  }

  // A value or an entry that ends at `least` or later.
  Splits value(const Splits& splits, int index, int least = 0) const {
    const Member& member = type_.members[index];
    if (member.container != Member::map) return slot(splits, index, member.type, least);
    return slot(pass(slot(splits, index, member.key, 0), member.infix), index, member.type, least);
  }

  // The member with its delimiters. A guest is a member that stands in this list; it brings no infix.
  Splits present(Split split, int index, const Places& places, std::optional<int> guest = {}) const {
    const Member& member = type_.members[index];
    const int from = split.at;
    split.shares[index].is_present = true;
    Splits splits = pass({split}, member.prefix);
    splits = member.container == Member::single ? value(splits, index) : list_with(splits, index, places, guest);
    splits = pass(splits, member.suffix);
    for (Split& one : splits)
      one.shares[index].length = text_.length(from, one.at) - (guest ? one.shares[*guest].length : 0);
    for (Split& one : splits) one.shares[index].end = member.positions.empty() || one.at == from ? 0 : one.at;
    std::erase_if(splits, [&](const Split& one) { return member.is_optional && one.shares[index].length == 0; });
    return splits;
  }

  Splits list_with(const Splits& starts, int index, const Places& places, std::optional<int> guest) const {
    Splits found = list(starts, index, places, guest);
    if (!guest) return found;
    const bool is_anywhere = places[*guest]->place == "within";
    for (const Split& start : starts) {
      for (const Split& end : list(present(start, *guest, places), index, places, {})) {
        if (is_anywhere || elements(end, index) == 1) found.push_back(end);
      }
    }
    for (const Split& end : list(starts, index, places, {})) {
      if (is_anywhere) add(found, present(end, *guest, places));
      if (type_.members[*guest].is_optional) found.push_back(end);
    }
    return found;
  }

  bool is_within_bounds(const Split& split, int index) const {
    const Member& member = type_.members[index];
    const int size = elements(split, index);
    return size >= member.minimum && size <= member.maximum.value_or(size);
  }

  // With the guest, if there is one, between two elements.
  Splits list(const Splits& starts, int index, const Places& places, std::optional<int> guest) const {
    const Member& member = type_.members[index];
    const bool is_separated = member.separator && !member.separator->empty();
    Splits found = starts;
    for (const Split& start : starts) {
      for (Splits open = value({start}, index, start.at + (is_separated ? 0 : 1)); !open.empty();) {
        const Split split = open.back();
        open.pop_back();
        Splits ends{split};
        if (member.trailing_separator) add(ends, pass({split}, member.separator));
        std::erase_if(ends, [&](const Split& end) { return end.at == start.at; });
        add(found, ends);
        const bool has_guest = guest && split.shares[*guest].is_present;
        if (has_guest && places[*guest]->place == "before_last") continue;
        add(open, value(pass({split}, member.separator), index, split.at + 1));
        if (guest && !has_guest) add(open, element_after_guest(split, index, places, *guest));
      }
    }
    std::erase_if(found, [&](const Split& split) {
      return !is_within_bounds(split, index) || (guest && !split.shares[*guest].is_present);
    });
    return found;
  }

  Splits element_after_guest(const Split& split, int index, const Places& places, int guest) const {
    const Delimiters separator = type_.members[index].separator.value_or(Delimiters{});
    const std::string gap = places[guest]->gap.empty() ? "after" : places[guest]->gap;
    Splits found;
    for (const Split& before : gap == "after" || gap == "extra" ? pass({split}, separator) : Splits{split}) {
      for (const Split& after : present(before, guest, places)) {
        const bool has_text = !separator.empty() && (gap == "replace" ? after.at : before.at) > split.at;
        const Splits ready = gap == "before" || gap == "extra" ? pass({after}, separator) : Splits{after};
        add(found, value(ready, index, has_text ? 0 : after.at + 1));
      }
    }
    return found;
  }

  std::vector<Places> arrangements() const {
    std::vector<Places> found{Places(count())};
    for (int member = 0; member < count(); ++member) {
      if (type_.members[member].positions.empty()) continue;
      for (Places places : std::exchange(found, {})) {
        for (const Position& position : type_.members[member].positions) {
          places[member] = &position;
          found.push_back(places);
        }
      }
    }
    return found;
  }

  // The member, and those that stand before, in and after it. No two take the same place.
  Splits with_neighbours(Splits splits, int member, const Places& places) const {
    const auto at = [&](std::string_view place) -> std::optional<int> {
      for (int other = 0; other < count(); ++other) {
        if (places[other] != nullptr && places[other]->other == member && places[other]->place == place) return other;
      }
      return std::nullopt;
    };
    if (at("before")) splits = with_neighbours(splits, *at("before"), places);
    const std::optional<int> guest = at("within") ? at("within") : at("before_last");
    Splits found;
    for (const Split& split : splits) {
      for (const Split& ready : infix(split)) add(found, present(ready, member, places, guest));
    }
    if (type_.members[member].is_optional && (!guest || type_.members[*guest].is_optional)) add(found, splits);
    return at("after") ? with_neighbours(found, *at("after"), places) : found;
  }

  bool is_spread(int index) const {
    const Member& member = type_.members[index];
    return member.container != Member::single && member.prefix.empty() && member.suffix.empty() &&
           (!member.separator || member.separator->empty());
  }

  Splits in_any_order(const Split& split, int latest) const {
    // A member with no text stands after the others, and brings no infix.
    Splits found{split};
    for (int index = 0; index < count(); ++index) {
      const bool is_present = split.shares[index].is_present;
      if (is_present ? is_spread(index) && !is_within_bounds(split, index) : !type_.members[index].is_optional) {
        for (const Split& before : std::exchange(found, {}))
          add(found, is_present ? Splits{} : present(before, index, {}));
        std::erase_if(found, [&](const Split& after) { return after.at != split.at; });
      }
    }
    for (int index = 0; index < count(); ++index) {
      if (!is_spread(index) && split.shares[index].is_present) continue;
      for (const Split& ready : index == latest ? Splits{split} : infix(split)) {
        for (Split next : is_spread(index) ? value({ready}, index) : present(ready, index, {})) {
          if (next.at == ready.at) continue;
          next.shares[index] = {true, ready.shares[index].length + text_.length(ready.at, next.at), next.at};
          add(found, in_any_order(next, index));
        }
      }
    }
    return found;
  }

  const Text& text_;
  const Class& type_;
  int from_;
  int to_;
  Fits fits_;
};

}  // namespace differential

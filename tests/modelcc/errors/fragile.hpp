// A language with every kind of user code, all of which can be made to throw, and every way to own an object.
#pragma once

#include <map>
#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace fragile {

enum class Event { matcher, skipper, read, write, constraint, setup, probability, constructor, comparison, allocation };

struct Failure {};

// The event of this kind that makes `left` zero fails.
struct Fuse {
  Event event = Event::matcher;
  long left = -1;

  bool blows(Event now) { return now == event && left >= 0 && left-- == 0; }
};

inline Fuse fuse;
inline long live_objects = 0;
inline std::size_t bytes_matched = 0;

inline void happen(Event event) {
  if (fuse.blows(event)) throw Failure{};
}

struct Counted {
  Counted() {
    happen(Event::constructor);
    ++live_objects;
  }
  Counted(const Counted& /*other*/) : Counted() {}
  Counted& operator=(const Counted&) = default;
  ~Counted() { --live_objects; }
};

inline std::size_t between(std::string_view rest, char open, char close) {
  if (!rest.starts_with(open)) return 0;
  const std::size_t last = rest.find(close, 1);
  bytes_matched += last == std::string_view::npos ? rest.size() : last;
  return last + 1;
}

inline std::size_t raw_text(std::string_view rest) {
  happen(Event::matcher);
  return between(rest, '<', '>');
}

inline std::size_t comment(std::string_view rest) {
  happen(Event::skipper);
  return between(rest, '#', '\n');
}

struct Length {
  std::string stars;
};

inline std::optional<Length> read_length(std::string_view text) {
  happen(Event::read);
  return Length{std::string(text)};
}

inline std::string write_length(const Length& length) {
  happen(Event::write);
  return length.stars;
}

struct [[using modelcc: root, skip(matcher(comment)), group("(", ")")]] Node : modelcc::Pooled {
  virtual ~Node() = default;
  [[modelcc::ignore]] Counted counted;
  [[modelcc::setup]] void prepare() { happen(Event::setup); }
};

struct Raw : Node {
  [[modelcc::matcher(raw_text)]] std::string text;
};

struct Stars : Node {
  [[using modelcc: pattern(R"(\*+)"), converter(read_length, write_length)]] Length length;
};

struct Number : Node {
  [[modelcc::unsigned_number]] int value;
  [[modelcc::constraint]] bool is_lucky() const {
    happen(Event::constraint);
    return value != 13;
  }
};

struct [[modelcc::infix("+")]] Sum : Node {
  std::unique_ptr<Node> left;
  std::shared_ptr<Node> right;
  [[modelcc::probability]] double weight() const {
    happen(Event::probability);
    return dynamic_cast<const Sum*>(left.get()) != nullptr ? 0.5 : 0.25;
  }
};

struct [[modelcc::infix("=")]] Binding {
  [[using modelcc: id, identifier]] std::string name;
  std::variant<bool, std::unique_ptr<Node>> value;
  [[modelcc::ignore]] Counted counted;
};

struct [[using modelcc: prefix("["), suffix("]")]] Bindings : Node {
  [[modelcc::separator(",")]] std::vector<Binding> bindings;
};

struct [[modelcc::prefix("$")]] Use : Node {
  [[modelcc::reference]] const Binding* binding;
};

struct Key {
  [[modelcc::quoted]] std::string text;
  bool operator<(const Key& other) const {
    happen(Event::comparison);
    return text < other.text;
  }
};

struct [[using modelcc: prefix("{"), suffix("}"), free_order]] Record : Node {
  [[using modelcc: optional, prefix("set"), suffix(";")]] std::set<Key> keys;
  [[using modelcc: optional, prefix("map"), infix(":"), suffix(";")]] std::map<Key, std::unique_ptr<Node>> entries;
  [[modelcc::prefix("?")]] std::optional<Binding> extra;
};

// It nests by value.
struct [[using modelcc: root, prefix("("), suffix(")")]] Nest {
  std::vector<Nest> inner;
};

}  // namespace fragile

// FNV-1a over a tree's structure and values, in pre-order.
#pragma once

#include <bit>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "benchmarks/models/languages.hpp"

namespace VARIANT {

class Hash {
 public:
  std::uint64_t value() const { return value_; }

  void add(const json::Document& document) { add(*document.root); }

  void add(const calc::Program& program) {
    for (const calc::Assign& statement : program.statements) {
      byte('=');
      add(statement.target);
      add(*statement.value);
    }
  }

 private:
  void add(const json::Value& value) {
    if (const auto* string = dynamic_cast<const json::String*>(&value)) return text('s', string->text);
    if (const auto* number = dynamic_cast<const json::Number*>(&value)) {
      return word('d', std::bit_cast<std::uint64_t>(number->value));
    }
    if (dynamic_cast<const json::True*>(&value) != nullptr) return byte('t');
    if (dynamic_cast<const json::False*>(&value) != nullptr) return byte('f');
    if (dynamic_cast<const json::Null*>(&value) != nullptr) return byte('0');
    if (const auto* object = dynamic_cast<const json::Object*>(&value)) {
      word('{', object->members.size());
      for (const json::Member& member : object->members) {
        add(member.key);
        add(*member.value);
      }
    } else {
      const auto& array = dynamic_cast<const json::Array&>(value);
      word('[', array.items.size());
      for (const auto& item : array.items) add(*item);
    }
  }

  void add(const calc::Expr& expression) {
    if (const auto* number = dynamic_cast<const calc::Num*>(&expression)) return word('n', number->value);
    if (const auto* variable = dynamic_cast<const calc::Var*>(&expression)) return text('v', variable->name);
    if (const auto* group = dynamic_cast<const calc::Group*>(&expression)) {
      byte('(');
      return add(*group->inner);
    }
    if (binary<calc::Add>('+', expression) || binary<calc::Sub>('-', expression) ||
        binary<calc::Mul>('*', expression) || binary<calc::Div>('/', expression) ||
        binary<calc::Pow>('^', expression)) {
      return;
    }
    throw std::logic_error("an expression that the peers do not have");
  }

  template <class Operation>
  bool binary(char tag, const calc::Expr& expression) {
    const auto* operation = dynamic_cast<const Operation*>(&expression);
    if (operation == nullptr) return false;
    byte(tag);
    add(*operation->left);
    add(*operation->right);
    return true;
  }

  void byte(unsigned char bits) { value_ = (value_ ^ bits) * 0x100000001b3; }

  void word(char tag, std::uint64_t bits) {
    byte(tag);
    for (int shift = 0; shift < 64; shift += 8) byte(bits >> shift);
  }

  void text(char tag, std::string_view characters) {
    word(tag, characters.size());
    for (const char character : characters) byte(character);
  }

  std::uint64_t value_ = 0xcbf29ce484222325;
};

inline constexpr auto checksum = [](const auto& tree) {
  Hash hash;
  hash.add(tree);
  return hash.value();
};

}  // namespace VARIANT

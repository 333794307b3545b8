// A text as its tokens, with the values that they spell. Printing writes one from a tree, formatting takes one from a
// parse, and both lay it out in the same way.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail::printing {

// A token that has text.
struct Word {
  TokenType type{};
  Text text;               // of Script::characters
  std::uint32_t node = 0;  // the innermost one around it
  bool follows_line_end = false;
};

// A value that has text. A member that is a list has no node: its elements are children of the object, since other
// members may stand among them.
struct Node {
  ValueId value = none<ValueId>;
  ValueId via = none<ValueId>;  // the reference that repeats this part of an id
  const Member* member = nullptr;
  ShapeId slot = none<ShapeId>;  // as declared, with any optional or variant
  ShapeId list = none<ShapeId>;  // that it is an element of
  std::uint32_t parent = 0;
  std::uint32_t after = 0;  // the node after its descendants
  std::uint32_t first = 0;  // its words, without its member's delimiters or group brackets
  std::uint32_t end = 0;
};

struct Script {
  const Language* language = nullptr;
  const Tree* tree = nullptr;
  std::vector<Word> words = {};
  std::vector<Node> nodes = {};  // each before its descendants. The root comes first, and has all the words
  std::string characters = {};
  bool ends_in_line_end = false;

  std::uint32_t size() const { return next_index<std::uint32_t>(words); }
  std::string_view text(std::uint32_t word) const {
    return {characters.data() + words[word].text.first, words[word].text.count};
  }
  const Value& value(std::uint32_t node) const { return (*tree)[nodes[node].value]; }
  // Null unless the node is an object.
  const Class* class_of(std::uint32_t node) const {
    return value(node).kind == Value::Kind::object ? &(*language)[value(node).type] : nullptr;
  }
  // A leaf, or an object of a token class that has no value.
  bool is_token(std::uint32_t node) const {
    const Class* type = class_of(node);
    return type != nullptr ? type->token != none<TokenType> && nodes[node].end - nodes[node].first == 1
                           : value(node).kind == Value::Kind::leaf;
  }
  bool is_delimiter(std::uint32_t word) const { return !is_token(words[word].node); }
  // Whether there is such a word, and it is a delimiter of the node or of one around it.
  bool frames(std::uint32_t word, std::uint32_t node) const {
    return word < size() && words[word].node <= node && node < nodes[words[word].node].after;
  }
  // The word's text if the language fixes it, else nothing.
  std::string_view fixed(std::uint32_t word) const {
    const TokenKind kind = (*language)[words[word].type].kind;
    return kind == TokenKind::literal || kind == TokenKind::regex ? text(word) : std::string_view();
  }
};

// The script of a text that was parsed with its tokens. A word's text is where it lies in `text`.
Script transcribe(const Language& language, std::string_view text, const Tree& tree);

// What stands around a node.
struct Enclosure {
  std::uint32_t node = 0;
  Word open;
  Word close;
};

// The script as it is laid out: with these brackets, which are in the order of their nodes, and with line ends as marks
// on the next word. Nodes keep their numbers, and may be left with no word.
Script settled(Script script, const std::vector<Enclosure>& enclosures);

// Whether a value in this slot may be an object of that class.
bool admits(const Language& language, ShapeId slot, ClassId type);

}  // namespace modelcc::detail::printing

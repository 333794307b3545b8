// A language as rules for people to read. They follow the model's classes, and not the parser's productions.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "modelcc/analysis/definition.hpp"
#include "modelcc/workbench/drawing.hpp"
#include "modelcc/workbench/names.hpp"

namespace modelcc::workbench {

// Phrases nest only as deep as C++ types do.
struct Phrase {
  enum class Kind {
    literal,  // `text` is as it is shown: quoted, between slashes, or a rule's name
    pattern,
    special,  // a line end, or a matcher
    rule,
    sequence,
    choice,
    preference,  // a choice in which the earlier wins
    any_order,
    optional,
    repetition,  // of the first part, at least once, with the second between
    member,      // `text` is its name
  };
  Kind kind = Kind::sequence;
  std::string text = {};
  std::vector<Phrase> parts = {};
  std::uint32_t minimum = 1;  // of a repetition
  std::uint32_t maximum = no_index;

  bool is_empty() const { return kind == Kind::sequence && parts.empty(); }
};

// These flatten what they can.
Phrase sequence_of(std::vector<Phrase> parts);
Phrase choice_of(std::vector<Phrase> parts, Phrase::Kind kind = Phrase::Kind::choice);
Phrase optional_of(Phrase part);

struct GrammarRule {
  std::string name;
  Phrase phrase = {};
  std::string comment = {};                   // the class's own
  std::vector<std::string> constraints = {};  // as attributes, where they are
};

struct Grammar {
  std::string name;
  std::vector<std::string> remarks;  // on the text as a whole
  std::vector<GrammarRule> rules;    // the start first, and the built-in tokens last
};

Grammar grammar_of(const annotations::Model& model, const analysis::Definition& definition);

// Broken between its parts, with lines after the first indented, if it would go past `width`.
std::string ebnf_of(const GrammarRule& rule, std::size_t width);
std::string ebnf_of(const Grammar& grammar);
// One page that needs no other file.
std::string html_of(const Grammar& grammar);
Drawing class_diagram_of(const annotations::Model& model, const analysis::Definition& definition);

}  // namespace modelcc::workbench

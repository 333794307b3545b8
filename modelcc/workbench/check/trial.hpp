// Puts a candidate to the real parser. Only a text for which that has two readings is ever reported.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "modelcc/workbench/check/check.hpp"
#include "modelcc/workbench/check/lexemes.hpp"

namespace modelcc::workbench {

class Trial {
 public:
  Trial(const Subject& subject, const Lexemes& lexemes, const Atlas& atlas);

  // `text` is made of lexemes. Adds its steps to `work`.
  std::optional<Ambiguity> confirm(Indices text, std::uint64_t& work);

 private:
  struct Spelled {
    std::string text;
    Indices begins;  // by lexeme
  };
  // What the chart makes of a text.
  struct Progress {
    bool is_whole = false;
    bool is_ambiguous = false;
    std::uint32_t lacking = no_index;  // the last counter that stopped a reading by being below its minimum
    std::size_t unread = 0;            // so many lexemes came after that
    std::uint32_t begin = 0;           // of the object or list that it counts for
  };

  std::optional<Ambiguity> complete_and_confirm(Indices text, std::uint64_t& work);
  Spelled spell(const Indices& text, bool varies) const;
  Progress chart(const Indices& text, std::uint64_t& work) const;
  bool supply(Indices& text, Progress& progress, std::uint64_t& work) const;
  std::vector<Indices> ways_to_count(std::uint32_t counter) const;
  void allow_stand_ins();
  std::optional<Ambiguity> confirm_names(const Indices& text, std::uint64_t& work) const;

  const Subject& subject_;
  const Lexemes& lexemes_;
  const Atlas& atlas_;
  detail::Parser parser_;
  std::optional<derive::Compiled> with_stand_ins_;
  std::map<Indices, std::optional<Ambiguity>> tried_;
};

}  // namespace modelcc::workbench

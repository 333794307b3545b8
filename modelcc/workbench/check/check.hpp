// Finds the texts that a language reads in two ways, and the places where its parser has to try two moves.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "modelcc/derive/compile.hpp"
#include "modelcc/workbench/names.hpp"

namespace modelcc::workbench {

struct Subject {
  const annotations::Model& model;
  const analysis::Definition& definition;
  const derive::Compiled& compiled;
};

struct Ambiguity {
  std::string text;     // a whole text of the language
  std::string message;  // the parser's own, for that text

  std::vector<ClassId> classes = {};          // whose objects differ between the readings
  std::vector<detail::HookId> deciders = {};  // user code that sees the difference, and was not run
  bool lacks_definitions = false;             // the text's references were not looked up
  bool references_may_decide = false;         // and differ between the readings
};

// A place where the deterministic engine has two moves.
struct SlowSpot {
  enum class Outcome {
    ambiguous,
    both_derive,  // some text goes both ways, and a rule other than binding then chooses
    far,          // both moves can live on for many tokens
    near,
  };
  Outcome outcome = Outcome::near;
  bool is_lexical = false;
  std::array<std::string, 2> choices;
  ClassId owner{};
  std::vector<std::string> texts;  // that come next
};

struct Checkup {
  std::vector<Ambiguity> ambiguities;  // the shortest first; one for each set of classes
  std::vector<SlowSpot> slow_spots;    // in order of outcome
  bool is_complete = true;             // every conflict was followed to its end, or to an ambiguity
  std::uint64_t work = 0;
};

inline constexpr std::uint64_t default_check_work = 500'000;

Checkup check_language(const Subject& subject, std::uint64_t max_work = default_check_work);

// Warnings for the ambiguities, and notes for the slow spots.
std::vector<annotations::Diagnostic> diagnostics_of(const Subject& subject, const Checkup& checkup);
// One line.
std::string summary_of(const Subject& subject, const Checkup& checkup);

}  // namespace modelcc::workbench

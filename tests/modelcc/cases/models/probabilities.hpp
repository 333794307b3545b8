// The most probable reading of an ambiguous sentence.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <string>

namespace probabilities {

struct Phrase;
struct NounPhrase {
  [[modelcc::pattern("I|stars|telescopes")]] std::string noun;
  [[using modelcc: optional, probability(0.2)]] std::unique_ptr<Phrase> phrase;
};
struct [[modelcc::prefix("with")]] Phrase { NounPhrase object; };
struct [[modelcc::root]] Sentence {
  NounPhrase subject;
  [[modelcc::prefix("saw")]] NounPhrase object;
  [[using modelcc: optional, probability(0.4)]] std::unique_ptr<Phrase> manner;
};

//> root Sentence
//> "I saw stars with telescopes" => count 2
//> "I saw stars with telescopes" => best 0.2048 Sentence(NounPhrase("I", null), NounPhrase("stars", null), Phrase(NounPhrase("telescopes", null)))

}  // namespace probabilities

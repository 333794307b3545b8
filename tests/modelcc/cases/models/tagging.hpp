// Probabilities on classes and from a method: the lexer as a part-of-speech tagger.
#pragma once
#include <modelcc/annotations.hpp>

#include <memory>
#include <string>
#include <vector>

namespace tagging {

struct Word { virtual ~Word() = default; };
struct [[using modelcc: pattern("[a-z]+"), probability(0.6)]] Noun : Word {};
struct [[modelcc::pattern("[a-z]+")]] Verb : Word {
  [[modelcc::value]] std::string text;
  [[modelcc::probability]] double likelihood() const { return text.ends_with("ed") ? 0.9 : 0.1; }
};
struct [[modelcc::root]] Words { std::vector<std::unique_ptr<Word>> words; };

//> root Words
//> "dogs barked" => count 4
//> "dogs barked" => best 0.54 Words([Noun, Verb("barked")])

}  // namespace tagging

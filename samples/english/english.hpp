// A little English. A word may be several parts of speech, and a phrase may describe a noun or the action, so a
// sentence has several readings. The probabilities say how often each optional part is there.
#pragma once

#include <memory>
#include <modelcc/annotations.hpp>
#include <optional>

namespace english {

enum class Article { a, an, the };
enum class Noun { I, arrow, banana, flies, fruit, hill, man, saw, telescope, time };
enum class Verb { flies, like, saw, time };
enum class Preposition { like, on, with };

struct PrepositionalPhrase;

struct NounPhrase {
  std::optional<Article> article;
  [[modelcc::probability(0.1)]] std::optional<Noun> modifier;
  Noun noun;
  [[using modelcc: optional, probability(0.2)]] std::unique_ptr<PrepositionalPhrase> detail;
  modelcc::Span span;
};

struct PrepositionalPhrase {
  Preposition preposition;
  NounPhrase object;
  modelcc::Span span;
};

struct Action {
  Verb verb;
  modelcc::Span span;
};

struct [[using modelcc: root, ignore_case, suffix(".")]] Sentence {
  NounPhrase subject;
  Action action;
  [[modelcc::probability(0.7)]] std::optional<NounPhrase> object;
  [[modelcc::probability(0.4)]] std::optional<PrepositionalPhrase> manner;
};

}  // namespace english

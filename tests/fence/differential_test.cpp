// Random grammars, with empty productions, cycles, overlapping and empty tokens and all four constraints, against an
// enumerator that tries every production and every split. For a longer search, set MODELCC_SEEDS to `first-last`.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <modelcc/fence/parser.hpp>
#include <numeric>
#include <random>
#include <set>

namespace modelcc::fence {
namespace {

using Strings = std::vector<std::string>;

// A tree is written `production(children)`, and a token `name@begin`.
std::string written(const Node& node) {
  if (!node.production()) return node.symbol() + "@" + std::to_string(node.begin());
  std::string text = std::to_string(*node.production()) + "(";
  for (const Node& child : node.children()) text += written(child) + " ";
  return text + ")";
}

// The one custom constraint: it refuses about a third of all trees, for no reason that a parser could exploit.
bool is_lucky(const std::string& tree) { return std::accumulate(tree.begin(), tree.end(), 0) % 3 != 0; }

class Enumerator {
 public:
  struct TooMany {};

  Enumerator(const Parser& parser, const std::string& text, std::set<std::string>& rules)
      : productions_(parser.grammar().productions),
        lexicon_(parser.lexer().specification()),
        tokens_(parser.lexer().scan(text)),
        size_(text.size()),
        rules_(rules) {}

  Strings all() { return trees(productions_.front().symbol, tokens_.start(), size_, {}); }

 private:
  using Ends = std::vector<std::size_t>;  // of each item
  struct Surroundings {
    std::set<std::size_t> before;  // the productions that end with this text, in an operand
    std::set<std::size_t> after;   // those that begin with it
    std::set<std::string> path;    // the symbols above over the same text

    auto operator<=>(const Surroundings&) const = default;
  };
  struct Candidate {
    std::size_t production;
    Ends ends;
    std::string tree;
  };

  bool broken(const char* rule, bool is_broken) {
    if (is_broken) rules_.insert(rule);
    return is_broken;
  }

  bool are_one_construct(std::size_t a, std::size_t b) const {
    return a == b || (productions_[a].symbol == productions_[b].symbol && !productions_[a].name.empty() &&
                      productions_[a].name == productions_[b].name);
  }

  bool beats(std::size_t winner, std::size_t loser) const {
    for (std::size_t form = 0; form < productions_.size(); ++form) {
      for (std::size_t next = 0; next < productions_.size() && are_one_construct(form, winner); ++next) {
        const bool is_named = productions_[next].symbol == productions_[form].symbol &&
                              std::ranges::count(productions_[form].precedes, productions_[next].name) != 0;
        if (is_named && (next == loser || beats(next, loser))) return true;
      }
    }
    return false;
  }

  bool stands_for(const std::string& choice, const std::string& symbol, int steps = 0) const {
    return choice == symbol || (steps < 3 && std::ranges::any_of(
                                                 productions_,
                                                 [&](const Production& one) {
                                                   return one.symbol == choice && one.items.size() == 1 &&
                                                          stands_for(one.items[0], symbol, steps + 1);
                                                 }));
  }

  bool clashes(std::size_t outer, std::size_t inner, bool nests_left) {
    const std::optional<int> mine = productions_[outer].priority;
    const std::optional<int> theirs = productions_[inner].priority;
    if (mine && theirs && mine != theirs) return broken("priority", theirs > mine);
    if (mine != theirs || (!mine && !are_one_construct(outer, inner))) return false;
    Associativity rule = productions_[nests_left ? outer : inner].associativity;
    if (rule == Associativity::unstated) rule = productions_[nests_left ? inner : outer].associativity;
    return broken("associativity",
                  rule == Associativity::none || rule == (nests_left ? Associativity::right : Associativity::left));
  }

  // Every way to read the items that `partial` has not read yet.
  void extend(const Candidate& partial, std::size_t from, std::size_t to, const Surroundings& around,
              std::vector<Candidate>& found) {
    const Production& production = productions_[partial.production];
    const std::size_t at = partial.ends.empty() ? from : partial.ends.back();
    if (++work_ > 20'000) throw TooMany{};
    if (partial.ends.size() == production.items.size()) {
      if (at == to && !broken("constraint", production.constraint && !is_lucky(partial.tree + ")")))
        found.push_back(partial);
      return;
    }
    const std::string& item = production.items[partial.ends.size()];
    for (std::size_t end = partial.ends.size() + 1 == production.items.size() ? to : at; end <= to; ++end) {
      Surroundings inside = production.items.size() == 1 ? around : Surroundings{};
      if (at == from && end == to) inside.path = around.path;
      const bool is_operand = production.items.size() > 1 && at != end && stands_for(item, production.symbol);
      const bool opens_left = is_operand && at == from;
      const bool opens_right = is_operand && end == to;
      if (opens_left) inside.before = around.before;
      if (opens_right) inside.after = around.after;
      if (opens_left) inside.after.insert(partial.production);
      if (opens_right) inside.before.insert(partial.production);
      for (const std::string& tree : trees(item, at, end, inside)) {
        if (opens_left &&
            std::ranges::any_of(around.before, [&](auto outer) { return clashes(outer, partial.production, false); }))
          break;
        if (opens_right &&
            std::ranges::any_of(around.after, [&](auto outer) { return clashes(outer, partial.production, true); }))
          break;
        Candidate longer{partial.production, partial.ends, partial.tree + tree + " "};
        longer.ends.push_back(end);
        extend(longer, from, to, around, found);
      }
    }
  }

  const Strings& trees(const std::string& symbol, std::size_t from, std::size_t to, Surroundings around) {
    const auto key = std::tuple(symbol, from, to, around);
    if (const auto known = trees_.find(key); known != trees_.end()) return known->second;
    Strings found;
    for (const lamb::Token& token : tokens_.tokens()) {
      if (token.begin == from && token.next == to &&
          lexicon_.tokens[static_cast<std::size_t>(token.type)].name == symbol)
        found.push_back(symbol + "@" + std::to_string(from));
    }
    std::vector<Candidate> candidates;
    const bool is_new = around.path.insert(symbol).second;
    for (std::size_t i = 0; i < productions_.size() && is_new; ++i) {
      if (productions_[i].symbol == symbol) extend({i, {}, std::to_string(i) + "("}, from, to, around, candidates);
    }
    if (candidates.size() > 200) throw TooMany{};
    for (Candidate& candidate : candidates) candidate.ends.resize(4, to);
    discard(candidates, "composition", [&](const Candidate& rival, const Candidate& one) {
      const Composition composition = productions_[one.production].composition;
      if (!are_one_construct(rival.production, one.production) || composition == Composition::unstated) return false;
      return (composition != Composition::lazy && rival.ends > one.ends) ||
             (composition != Composition::eager && rival.ends < one.ends);
    });
    discard(candidates, "precedes",
            [&](const Candidate& rival, const Candidate& one) { return beats(rival.production, one.production); });
    for (const Candidate& candidate : candidates) found.push_back(candidate.tree + ")");
    return trees_[key] = found;
  }

  void discard(std::vector<Candidate>& candidates, const char* rule,
               const std::function<bool(const Candidate&, const Candidate&)>& rules_out) {
    const std::vector<Candidate> rivals = candidates;
    std::erase_if(candidates, [&](const Candidate& one) {
      return broken(rule, std::ranges::any_of(rivals, [&](const Candidate& rival) { return rules_out(rival, one); }));
    });
  }

  const std::vector<Production>& productions_;
  const lamb::Specification& lexicon_;
  lamb::LexicalGraph tokens_;
  std::size_t size_;
  std::set<std::string>& rules_;
  std::size_t work_ = 0;
  std::map<std::tuple<std::string, std::size_t, std::size_t, Surroundings>, Strings> trees_;
};

// Names follow the order of the productions, and only later ones are preceded, so there is no cycle.
Grammar random_grammar(std::mt19937& random) {
  const Strings symbols = {"S", "S", "T", "U"};
  const Strings tokens = {"a", "b", "a", "b", "ab", "as", "bs"};
  const std::size_t symbol_count = 2 + (random() % 3);
  const std::size_t token_count = 2 + (random() % 6);
  Grammar grammar;
  for (std::size_t i = 0, count = symbol_count + (random() % 5); i < count; ++i) {
    Production production{symbols[i < symbol_count ? i : random() % symbol_count], {}, std::to_string(i)};
    for (int length = "011222333334"[random() % 12] - '0'; length > 0; --length)
      production.items.push_back(random() % 2 == 0 && i != 0 ? symbols[random() % symbol_count]
                                                             : tokens[random() % token_count]);
    if (i == 0) production.items.resize(std::min<std::size_t>(production.items.size(), 1));
    if (production.items.size() > 1 && std::ranges::count(production.items, production.symbol) != 0) {
      if (random() % 2 == 0) production.priority = random() % 3;
      if (random() % 2 == 0) production.associativity = static_cast<Associativity>(1 + (random() % 3));
    }
    if (random() % 3 == 0) production.composition = static_cast<Composition>(1 + (random() % 3));
    if (random() % 8 == 0) production.constraint = [](const Node& node) { return is_lucky(written(node)); };
    if (i != 0 && grammar.productions.back().symbol == production.symbol && random() % 3 == 0) {
      production.name = grammar.productions.back().name;
      production.composition = grammar.productions.back().composition;
    }
    for (Production& earlier : grammar.productions) {
      if (earlier.symbol == production.symbol && earlier.name != production.name && random() % 5 == 0)
        earlier.precedes.push_back(production.name);
    }
    grammar.productions.push_back(production);
  }
  return grammar;
}

std::string random_text(const Grammar& grammar, const std::string& symbol, std::mt19937& random, int depth) {
  if (symbol == "as" || symbol == "bs") return std::string(random() % 3, symbol[0]);
  if (symbol[0] >= 'a') return symbol + (random() % 3 == 0 ? " " : "");
  if (depth == 0) return random() % 2 == 0 ? "a" : "";
  std::vector<const Production*> productions;
  for (const Production& production : grammar.productions) {
    if (production.symbol == symbol) productions.push_back(&production);
  }
  std::string text;
  for (const std::string& item : productions[depth == 1 ? 0 : random() % productions.size()]->items)
    text += random_text(grammar, item, random, depth - 1);
  return text;
}

// A vertex with no constraint above it has as many readings as its alternatives have together.
std::uint64_t recount(const std::vector<Vertex>& vertices, std::size_t vertex) {
  std::uint64_t sum = vertices[vertex].alternatives.empty() ? 1 : 0;
  for (const Vertex::Alternative& alternative : vertices[vertex].alternatives) {
    std::uint64_t product = 1;
    for (const std::size_t child : alternative.children) product *= recount(vertices, child);
    sum += product;
  }
  return sum;
}

TEST(FenceDifferential, RandomGrammarsReadAsTheEnumeratorSays) {
  using enum lamb::TokenRule::Kind;
  const lamb::Lexer lexer({{{"a", pattern, "a"},
                            {"b", pattern, "b"},
                            {"ab", pattern, "ab"},
                            {"as", pattern, "a+"},
                            {"bs", pattern, "b*"}}});
  const std::string seeds = std::getenv("MODELCC_SEEDS") != nullptr ? std::getenv("MODELCC_SEEDS") : "1-120";
  std::map<std::string, int> texts;
  for (auto seed = std::stoul(seeds); seed <= std::stoul(seeds.substr(seeds.find('-') + 1)); ++seed) {
    std::mt19937 random(seed);
    const Parser parser(lexer, random_grammar(random));
    const bool has_constraint = std::ranges::any_of(parser.grammar().productions,
                                                    [](const Production& one) { return one.constraint != nullptr; });
    std::set<std::string> samples;
    for (int i = 0; i < 8; ++i) samples.insert(random_text(parser.grammar(), "S", random, 2 + (i % 3)).substr(0, 7));
    for (const std::string& text : samples) {
      std::set<std::string> rules;
      Strings expected;
      try {
        expected = Enumerator(parser, text, rules).all();
      } catch (const Enumerator::TooMany&) {
        continue;
      }
      const ParseGraph graph = parser.parse(text);
      Strings listed;
      for (std::uint64_t rank = 0; rank < graph.count(); ++rank) listed.push_back(written(graph.reading(rank)));
      std::ranges::sort(expected);
      std::ranges::sort(listed);
      ASSERT_EQ(listed, expected) << "seed " << seed << ", text \"" << text << '"';
      ASSERT_EQ(graph.error().has_value(), expected.empty()) << "seed " << seed;
      if (!has_constraint && !expected.empty()) {
        ASSERT_EQ(recount(graph.vertices(), 0), expected.size()) << "seed " << seed;
      }
      ++texts[expected.empty() ? "rejected" : expected.size() == 1 ? "accepted" : "ambiguous"];
      for (const std::string& rule : rules) texts[rule] += expected.empty() ? 0 : 1;
    }
  }
  for (const auto& [what, count] : texts) std::cout << what << ": " << count << "; ";
  for (const char* outcome : {"accepted", "ambiguous", "rejected"}) EXPECT_GE(texts[outcome], 40) << outcome;
  for (const char* rule : {"priority", "associativity", "precedes", "composition", "constraint"})
    EXPECT_GE(texts[rule], 3) << "too few texts have a reading left after " << rule << " discarded one";
}

}  // namespace
}  // namespace modelcc::fence

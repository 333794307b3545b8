// Texts that end in one state of the lexer's automaton are alike to it, so the shortest text for each state shows every
// set of tokens that can match together. Pairs of those show the tokens that reach across a boundary. The scanner
// itself then says how each text splits, so its guards, checks and precedence all count.
#include "modelcc/workbench/check/lexemes.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "modelcc/lamb/pattern.hpp"
#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::workbench {
namespace {

using fence::detail::terminal_of;

constexpr std::size_t max_splits = 24;
constexpr std::size_t max_split_steps = 400;
constexpr std::size_t max_word_size = 256;
constexpr std::size_t max_pairs = 20'000;
constexpr std::size_t max_overlaps = 8'000;

// All bytes, the most readable first.
std::string bytes_by_legibility() {
  std::string bytes = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  for (int i = 0; i < 256; ++i) {
    const auto byte = static_cast<char>(i == 94 ? ' ' : (i + '!' - (i > 94 ? 1 : 0)) % 256);
    if (bytes.find(byte) == std::string::npos) bytes += byte;
  }
  return bytes;
}

class LexemeFinder {
 public:
  LexemeFinder(const detail::Parser& parser, const Cores& cores)
      : parser_(parser), cores_(cores), checks_(parser), read_(parser.grammar.token_words) {
    Terminals used(cores.grammar.terminal_count);
    for (const Terminals& wanted : cores.wanted) used |= wanted;
    for (std::uint32_t terminal = 0; terminal < used.size(); ++terminal) {
      result_.all.push_back({"", {Indices{terminal}, Indices{terminal}}});
      const std::uint32_t type = (terminal - 1) / 2;
      if (terminal != 0 && used.test(terminal)) read_[type / 32] |= 1U << (type % 32);
    }
  }

  Lexemes run(const lamb::Specification& specification) && {
    std::vector<std::string> gaps{" ", "\t", "\n"};
    for (const std::string& skip : specification.skips) gaps.push_back(lamb::shortest_match(skip).value_or(""));
    const auto gap = std::ranges::find_if(
        gaps, [&](const std::string& text) { return scanner_of(text + "\x01").skip(0) == text.size(); });
    if (gap != gaps.end()) result_.gap = *gap;

    std::vector<Word> words;
    std::set<std::vector<Split>> kinds;
    for (const std::string& text : candidates()) {
      Word word = scan(text);
      add_plain(word);
      add_overlaps(word);
      if (!word.splits.empty() && kinds.insert(word.splits).second) words.push_back(std::move(word));
    }
    add_pairs(words);
    for (const Word& word : words) add_dead_ends(word);
    add_unscanned();
    return std::move(result_);
  }

 private:
  struct Split {
    Indices terminals;
    Indices ends;  // token boundaries

    auto operator<=>(const Split& other) const { return terminals <=> other.terminals; }
    bool operator==(const Split& other) const { return terminals == other.terminals; }
  };
  struct Word {
    std::string text;
    Indices firsts;
    Indices empties;
    std::vector<Split> splits;  // those in which each token may follow the one before
  };

  lamb::detail::Scanner scanner_of(std::string_view text) const { return {parser_.lexicon, text, &checks_, false}; }

  std::vector<std::string> candidates() const {
    std::vector<std::string> texts{"a", "1", R"("a")"};
    const lamb::detail::Automaton& automaton = parser_.lexicon.tokens;
    const std::string bytes = bytes_by_legibility();
    std::vector<bool> seen(automaton.states.size());
    std::vector<std::pair<std::uint32_t, std::string>> queue;
    if (automaton.states.size() > lamb::detail::start_state) queue.emplace_back(lamb::detail::start_state, "");
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const lamb::detail::State& state = automaton.states[queue[i].first];
      const std::string text = queue[i].second;
      if (state.accepts != 0 && i != 0) texts.push_back(text);
      for (const char byte : bytes) {
        const std::uint32_t next = automaton.next(state, static_cast<std::uint8_t>(byte));
        if (next == lamb::detail::dead_state || seen[next] || text.size() == max_word_size) continue;
        seen[next] = true;
        queue.emplace_back(next, text + byte);
      }
    }
    std::vector<std::string> examples;
    for (const detail::Token& token : parser_.language.tokens) {
      const bool is_literal = token.kind == TokenKind::literal;
      if (token.kind == TokenKind::line_end || token.example.count == 0) continue;
      (is_literal ? examples : texts).emplace_back(parser_.language.text(token.example));
    }
    // A literal is shown as the model spells it, and other tokens by a text that is no literal.
    texts.insert(texts.begin() + 3, examples.begin(), examples.end());
    return texts;
  }

  Word scan(const std::string& text) const {
    Word word{text, {}, {}, {}};
    lamb::detail::Scanner scanner = scanner_of(text);
    if (!text.empty() && scanner.skip(0) != 0) return word;
    std::vector<Split> queue(1);
    std::vector<lamb::detail::Match> found;
    for (std::size_t i = 0; i < queue.size() && i < max_split_steps && word.splits.size() < max_splits; ++i) {
      const Split split = queue[i];
      const std::uint32_t at = i == 0 ? 0 : split.ends.back();
      if (i != 0 && at == text.size()) {
        word.splits.push_back(split);
        continue;
      }
      found.clear();
      scanner.matches(at, read_, found);
      for (const auto [type, end] : found) {
        const std::uint32_t terminal = raw(terminal_of(type, end == at));
        if (i == 0) (end == at ? word.empties : word.firsts).push_back(terminal);
        if (end == at || (i != 0 && !cores_.follows[split.terminals.back()].test(terminal))) continue;
        Split& longer = queue.emplace_back(split);
        longer.terminals.push_back(terminal);
        longer.ends.push_back(scanner.skip(end));
      }
    }
    return word;
  }

  static Length length_of(const std::string& text, std::size_t tokens) {
    return static_cast<Length>((word_length * tokens) + std::min<std::size_t>(text.size(), word_length / 8));
  }

  void add_plain(const Word& word) {
    const auto is_literal = [&](std::uint32_t terminal) { return kind_of(terminal) == TokenKind::literal; };
    const auto is_keyword = [&](const Split& split) {
      return split.ends.size() == 1 && is_literal(split.terminals[0]);
    };
    const bool is_reserved = std::ranges::any_of(word.splits, is_keyword);
    for (const Split& split : word.splits) {
      if (split.terminals.size() != 1) continue;
      const std::uint32_t terminal = split.terminals.front();
      Lexeme& lexeme = result_.all[terminal];
      const bool improves = !is_reserved && reserved_.erase(terminal) != 0;
      if (lexeme.length != too_long && !improves) continue;
      if (is_reserved && !is_literal(terminal)) reserved_.insert(terminal);
      lexeme.text = word.text;
      lexeme.empties = word.empties;
      lexeme.length = length_of(word.text, 1);
      // A name may be a reference, which would need a definition too.
      const bool is_name = kind_of(terminal) == TokenKind::identifier || kind_of(terminal) == TokenKind::quoted;
      if (is_name && parser_.plan.has(detail::Plan::has_ids)) lexeme.length += word_length / 4;
      if (!is_literal(terminal)) lexeme.synonyms = synonyms_of(word);
    }
  }

  TokenKind kind_of(std::uint32_t terminal) const {
    return parser_.language[type_of(fence::detail::Terminal{terminal})].kind;
  }

  // Counts the last letter or digit up.
  std::vector<std::string> synonyms_of(const Word& word) const {
    const auto is_countable = [](char byte) { return std::isalnum(static_cast<unsigned char>(byte)) != 0; };
    std::vector<std::string> synonyms;
    std::string text = word.text;
    const auto last = std::find_if(text.rbegin(), text.rend(), is_countable);
    while (last != text.rend() && is_countable(++*last)) {
      if (scan(text).splits == word.splits) synonyms.push_back(text);
    }
    return synonyms;
  }

  void add_overlap(const Word& word, const Indices& a, const Indices& b, bool is_whole) {
    if (result_.all.size() > max_overlaps + cores_.grammar.terminal_count) return;
    if (!known_.insert(std::minmax(a, b)).second) return;
    const Length length = length_of(word.text, std::max(a.size(), b.size()));
    result_.all.push_back({word.text, {a, b}, word.empties, length, is_whole});
    result_.all.push_back({word.text, {b, a}, word.empties, length, is_whole});
    rivals_.insert(std::minmax(a.front(), b.front()));
  }

  // Two splits that share a boundary are made of shorter lexemes.
  void add_overlaps(const Word& word) {
    for (auto a = word.splits.begin(); a != word.splits.end(); ++a) {
      for (auto b = word.splits.begin(); b != a; ++b) {
        if (*std::ranges::find_first_of(a->ends, b->ends) != word.text.size()) continue;
        add_overlap(word, a->terminals, b->terminals, true);
      }
    }
  }

  void add_dead_ends(const Word& word) {
    for (auto a = word.firsts.begin(); a != word.firsts.end(); ++a) {
      for (auto b = word.firsts.begin(); b != a; ++b) {
        if (!rivals_.contains(std::minmax(*a, *b))) add_overlap(word, {*a}, {*b}, false);
      }
    }
  }

  std::uint32_t state_after(std::uint32_t state, std::string_view text) const {
    const lamb::detail::Automaton& automaton = parser_.lexicon.tokens;
    for (const char byte : text) state = automaton.next(automaton.states[state], static_cast<std::uint8_t>(byte));
    return state;
  }

  // The states of the automaton for the tokens that may begin within the word and go on after it and the gap.
  std::set<std::uint32_t> open_states(const Word& word, const std::string& gap) const {
    std::set<std::uint32_t> states{state_after(lamb::detail::start_state, word.text + gap)};
    for (const Split& split : word.splits) {
      for (const std::uint32_t end : split.ends) {
        if (end != word.text.size()) states.insert(state_after(lamb::detail::start_state, word.text.substr(end) + gap));
      }
    }
    states.erase(lamb::detail::dead_state);
    return states;
  }

  void add_pairs(const std::vector<Word>& words) {
    std::size_t scans = 0;
    for (const std::string& gap : std::set<std::string>{"", result_.gap}) {
      for (const Word& first : words) {
        const std::set<std::uint32_t> states = open_states(first, gap);
        for (const Word& second : words) {
          const bool may_reach = std::ranges::any_of(states, [&](std::uint32_t state) {
            return state_after(state, second.text.substr(0, 1)) != lamb::detail::dead_state;
          });
          if (may_reach && may_follow(first, second) && ++scans <= max_pairs) {
            add_overlaps(scan(first.text + gap + second.text));
          }
        }
      }
    }
  }

  bool may_follow(const Word& first, const Word& second) const {
    return std::ranges::any_of(first.splits, [&](const Split& split) {
      const Terminals& next = cores_.follows[split.terminals.back()];
      return std::ranges::any_of(second.firsts, [&](std::uint32_t terminal) { return next.test(terminal); });
    });
  }

  // Whether a token is empty depends on what follows it, so one with text is the safer choice for an example.
  void add_unscanned() {
    result_.all[0].empties = scan("").empties;
    result_.all[0].length = 0;
    for (std::uint32_t index = 0; index < parser_.language.tokens.size(); ++index) {
      const TokenType type{index};
      Lexeme& lexeme = result_.all[raw(terminal_of(type, false))];
      Lexeme& empty = result_.all[raw(terminal_of(type, true))];
      const TokenKind kind = parser_.language[type].kind;
      if (kind == TokenKind::line_end || kind == TokenKind::matcher) {
        lexeme.text = kind == TokenKind::matcher ? stand_in(parser_.language, type) : "\n";
        lexeme.length = kind == TokenKind::matcher ? word_length * 3 / 2 : word_length;
        lexeme.empties = scan(lexeme.text).empties;
      } else if (std::ranges::count(result_.all[0].empties, raw(terminal_of(type, true))) != 0) {
        empty.length = lexeme.length == too_long ? 1 : lexeme.length + 1;
      }
    }
  }

  const detail::Parser& parser_;
  const Cores& cores_;
  detail::UserTokens checks_;
  Indices read_;  // the token types that the grammar has, as bits
  Lexemes result_;
  std::set<std::uint32_t> reserved_;  // terminals whose text so far is also a literal
  std::set<std::pair<Indices, Indices>> known_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> rivals_;  // the first terminals of those
};

}  // namespace

Lexemes find_lexemes(const detail::Parser& parser, const lamb::Specification& specification, const Cores& cores) {
  return LexemeFinder(parser, cores).run(specification);
}

std::string stand_in(const Language& language, TokenType matcher) { return "‹" + name_of(language, matcher) + "›"; }

}  // namespace modelcc::workbench

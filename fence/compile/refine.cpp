// Compiles the hard rules into the grammar, so that no parser has to check them.
//
// Each symbol is copied once for each context that it is used in. A context says whether the symbol has text, which
// operators may not stand on its left and on its right edge, and which identities lie above it over the same text.
// A production is copied for each way to say which items are the first and the last with text, where that matters:
// those are the items that inherit the edges. What is left derives exactly the readings that pass binding and repeat
// nothing over the same text, each once, and so has no cycles.
//
// With p priorities there are O(p^2) contexts, most of which read alike and are merged afterwards.
#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <stdexcept>

#include "fence/compile/plain_grammar.hpp"
#include "fence/compile/survey.hpp"

namespace modelcc::fence::detail {
namespace {

constexpr std::size_t max_productions = 4'000'000;

// The associativity that decides between two operators; nothing if their priorities differ or do not meet.
Associativity deciding(const Operator& earlier, const Operator& later) {
  const bool level = earlier.priority == later.priority && (earlier.priority || earlier.family == later.family);
  if (!level) return Associativity::unstated;
  return later.associativity != Associativity::unstated ? later.associativity : earlier.associativity;
}

bool looser(const Operator& inner, const Operator& outer) {
  return inner.priority && outer.priority && *inner.priority > *outer.priority;
}

// Sets are numbers in Refiner::sets_, where 0 is the empty one.
struct Context {
  std::uint32_t text = 1;
  std::uint32_t left = 0;   // the operators that may not be left-open here
  std::uint32_t right = 0;  // likewise; it also holds the rules that may not dangle
  std::uint32_t history = 0;
  std::uint32_t barred_family = no_index;
  // For a part: its whole's operator, and whether it lies at the whole's edges.
  std::uint32_t owner = no_index;
  std::uint32_t at_left = 1;
  std::uint32_t at_right = 1;
};

struct Variant {
  SymbolId symbol;
  Context context;
};
using VariantKey = std::array<std::uint32_t, sizeof(Variant) / sizeof(std::uint32_t)>;

// Which items of a rule are the first and the last with text; no_index where that is left open.
struct Edges {
  std::uint32_t first = no_index;
  std::uint32_t last = no_index;
};

class Refiner {
 public:
  Refiner(const Rules& rules, const std::vector<bool>& nullable_tokens)
      : rules_(rules), survey_(rules, nullable_tokens) {
    result_.terminal_count = static_cast<std::uint32_t>((2 * nullable_tokens.size()) + 1);
    sets_({});
    number_operators();
  }

  PlainGrammar run() && {
    result_.start = symbols_for({.symbol = rules_.start}, Extent::any, {}, {});
    for (std::uint32_t i = 0; i < variants_.size(); ++i) {
      const auto variant = std::bit_cast<Variant>(variants_[i]);
      for (const std::uint32_t rule : survey_.rules_of(variant.symbol)) {
        expand(result_.terminal_count + i, rule, variant.context);
      }
      if (result_.productions.size() > max_productions) {
        throw std::length_error("the grammar has too many priorities, or too many cycles through the same text");
      }
    }
    result_.symbol_count = result_.terminal_count + variants_.size();
    for (std::uint32_t i = 0; i < symbol_sets_.size(); ++i) result_.sets.push_back(symbol_sets_[i]);
    return std::move(result_);
  }

 private:
  void number_operators() {
    std::map<Operator, std::uint32_t> numbers;
    std::set<std::uint32_t> associating;  // the families in which operators without a priority can clash
    for (const Rule& rule : rules_.rules) {
      if (!rule.binding.priority && rule.binding.associativity != Associativity::unstated)
        associating.insert(rule.binding.family);
    }
    for (const Rule& rule : rules_.rules) {
      Operator key = rule.binding;
      if (key.priority && !key.nary) key.family = no_index;
      if (!key.priority && !associating.contains(key.family) && !key.nary) key = {};
      const auto [entry, added] = numbers.try_emplace(key, numbers.size());
      if (added) result_.operators.push_back(key);
      operator_of_.push_back(entry->second);
    }
    for (const Operator& outer : result_.operators) {
      Words before;
      Words after;
      for (std::uint32_t inner = 0; inner < result_.operators.size(); ++inner) {
        if (barred_before(result_.operators[inner], outer)) before.push_back(inner);
        if (barred_after(result_.operators[inner], outer)) after.push_back(inner);
      }
      barred_before_.push_back(sets_(before));
      barred_after_.push_back(sets_(after));
    }
  }

  std::uint32_t dangling(std::uint32_t mark) const { return static_cast<std::uint32_t>(barred_before_.size()) + mark; }
  bool contains(std::uint32_t set, std::uint32_t value) const { return std::ranges::binary_search(sets_[set], value); }

  std::uint32_t united(std::uint32_t a, std::uint32_t b) {
    if (a == 0 || b == 0) return a + b;
    Words both;
    std::ranges::set_union(sets_[a], sets_[b], std::back_inserter(both));
    return sets_(both);
  }

  std::uint32_t relevant(std::uint32_t history, SymbolId symbol) {
    if (history == 0) return 0;
    Words met;
    std::ranges::copy_if(sets_[history], std::back_inserter(met), [&](std::uint32_t identity) {
      return std::ranges::binary_search(survey_.meets(symbol), identity);
    });
    return sets_(met);
  }

  std::uint32_t with_identity(std::uint32_t history, SymbolId symbol) {
    const std::uint32_t identity = rules_[symbol].identity;
    return identity == no_index ? history : united(history, sets_({identity}));
  }

  // Adds the plain symbols that `id` stands for in a context.
  void collect(SymbolId id, Context context, Words& found) {  // NOLINT(misc-no-recursion): aliases nest shallowly
    const Symbol& symbol = rules_[id];
    if (context.text == 0 && !survey_.nullable(id)) return;
    if (symbol.identity != no_index && contains(context.history, symbol.identity)) return;
    if (symbol.kind == SymbolKind::token) {
      found.push_back(raw(terminal_of(symbol.token, context.text == 0)));
    } else if (symbol.kind == SymbolKind::alias) {
      context.history = with_identity(context.history, id);
      for (const SymbolId member : symbol.members) collect(member, context, found);
    } else {
      if (!survey_.binds(id)) context = {.text = context.text, .history = context.history};
      context.history = relevant(with_identity(context.history, id), id);
      found.push_back(result_.terminal_count + variants_(std::bit_cast<VariantKey>(Variant{id, context})));
    }
  }

  // What has no text has no edges, but an n-ary object's elements may still not be of its family.
  Context without_text(const Context& context, std::uint32_t history) const {
    const bool in_nary = context.owner != no_index && result_.operators[context.owner].nary;
    return {.text = 0,
            .history = history,
            .barred_family = context.barred_family,
            .owner = in_nary ? context.owner : no_index};
  }

  // The set of plain symbols for an item, given its context with text and its history without.
  std::uint32_t symbols_for(const Item& item, Extent extent, const Context& context, std::uint32_t empty_history) {
    Variant use{item.symbol, extent == Extent::empty ? without_text(context, empty_history) : context};
    use.context.text = static_cast<std::uint32_t>(extent);
    const std::uint32_t number = uses_(std::bit_cast<VariantKey>(use));
    if (number == set_of_use_.size()) {
      Words found;
      if (extent != Extent::empty) collect(item.symbol, context, found);
      if (extent != Extent::text) collect(item.symbol, without_text(context, empty_history), found);
      std::ranges::sort(found);
      found.erase(std::ranges::unique(found).begin(), found.end());
      set_of_use_.push_back(symbol_sets_(found));
    }
    return set_of_use_[number];
  }

  void expand(std::uint32_t symbol, std::uint32_t index, const Context& context) {
    const Rule& rule = rules_.rules[index];
    const auto count = static_cast<std::uint32_t>(rule.items.size());
    if (context.barred_family != no_index && context.barred_family == rule.binding.family) return;
    if (context.text == 0) return add_empty(symbol, index, context);
    if (rule.dangles != no_index && contains(context.right, dangling(rule.dangles))) return;

    const auto nullable = [&](const Item& item) { return survey_.nullable(item); };
    const bool edges_matter = std::ranges::any_of(rule.items, [&](const Item& item) {
      return survey_.binds(item) || relevant(context.history, item.symbol) != 0;
    });
    if (!edges_matter && !std::ranges::all_of(rule.items, nullable)) return add(symbol, index, context, {});
    for (std::uint32_t first = 0; first < count; ++first) {
      if (!edges_matter) add(symbol, index, context, {.first = first});
      for (std::uint32_t last = count; edges_matter && last-- > first;) {
        add(symbol, index, context, {first, last});
        if (!nullable(rule.items[last])) break;
      }
      if (!nullable(rule.items[first])) break;
    }
  }

  std::uint32_t owner_of(std::uint32_t rule, const Context& context) const {
    return context.owner != no_index ? context.owner : operator_of_[rule];
  }

  void add_empty(std::uint32_t symbol, std::uint32_t index, const Context& context) {
    PlainGrammar::Production production{symbol, index, {}};
    for (const Item& item : rules_.rules[index].items) {
      if (!survey_.nullable(item)) return;
      const Context inner = context_of(item, context, owner_of(index, context), false, false);
      production.sets.push_back(symbols_for(item, Extent::empty, inner, relevant(context.history, item.symbol)));
    }
    result_.productions.push_back(std::move(production));
  }

  static Extent extent_at(std::uint32_t i, Edges edges) {
    if (i == edges.first || i == edges.last) return Extent::text;
    const bool before = edges.first != no_index && i < edges.first;
    return before || i > edges.last ? Extent::empty : Extent::any;
  }

  void add(std::uint32_t symbol, std::uint32_t index, const Context& context, Edges edges) {
    const Rule& rule = rules_.rules[index];
    const std::uint32_t owner = owner_of(index, context);
    PlainGrammar::Production production{symbol, index, {}};
    for (std::uint32_t i = 0; i < rule.items.size(); ++i) {
      const Item& item = rule.items[i];
      Extent extent = extent_at(i, edges);
      if (extent == Extent::any) extent = item.extent;
      if (item.extent != Extent::any && item.extent != extent) return;

      const bool at_left = i == edges.first && context.at_left != 0;
      const bool at_right = i == edges.last && context.at_right != 0;
      if (item.role == Role::operand) {
        if ((at_left && contains(context.left, owner)) || (at_right && contains(context.right, owner))) return;
        if (at_left || (result_.operators[owner].nary && !at_right)) production.opens_left = owner;
        if (at_right) production.opens_right = owner;
      }
      Context inner = context_of(item, context, owner, at_left, at_right);
      inner.history = i == edges.first && i == edges.last ? relevant(context.history, item.symbol) : 0;
      production.sets.push_back(symbols_for(item, extent, inner, 0));
    }
    result_.productions.push_back(std::move(production));
  }

  Context context_of(const Item& item, const Context& outer, std::uint32_t owner, bool at_left, bool at_right) {
    if (!survey_.binds(item)) return {};
    if (item.role == Role::same) return outer;
    const Operator& binding = result_.operators[owner];
    Context inner{.left = at_left ? outer.left : 0, .right = at_right ? outer.right : 0};
    if (item.role != Role::operand) {
      const bool matters = at_left || at_right || binding.nary;
      inner.owner = matters ? owner : no_index;
      inner.at_left = at_left ? 1 : 0;
      inner.at_right = at_right ? 1 : 0;
      return inner;
    }
    if (binding.nary ? !at_left : at_right) inner.left = united(inner.left, barred_after_[owner]);
    if (binding.nary ? !at_right : at_left) inner.right = united(inner.right, barred_before_[owner]);
    if (binding.nary) inner.barred_family = binding.family;
    if (item.shuns != no_index) inner.right = united(inner.right, sets_({dangling(item.shuns)}));
    return inner;
  }

  const Rules& rules_;
  Survey survey_;
  PlainGrammar result_;
  Words operator_of_;    // by rule
  Words barred_before_;  // by operator, a set
  Words barred_after_;
  Interner<Words> sets_;
  Interner<Words> symbol_sets_;
  Interner<VariantKey> variants_;
  Interner<VariantKey> uses_;
  Words set_of_use_;
};

}  // namespace

bool barred_before(const Operator& inner, const Operator& outer) {
  const Associativity decided = deciding(inner, outer);
  return looser(inner, outer) || decided == Associativity::right || decided == Associativity::none;
}

bool barred_after(const Operator& inner, const Operator& outer) {
  const Associativity decided = deciding(outer, inner);
  return looser(inner, outer) || decided == Associativity::left || decided == Associativity::none;
}

PlainGrammar refine(const Rules& rules, const std::vector<bool>& nullable_tokens) {
  return Refiner(rules, nullable_tokens).run();
}

}  // namespace modelcc::fence::detail

// Random models go through analysis and derivation, and both engines must read random texts as the brute-force reader
// does. For a longer search, set MODELCC_SEEDS to `first-last`.
#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <random>

#include "modelcc/derive/compile.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "tests/modelcc/differential/annotate.hpp"
#include "tests/modelcc/differential/generator.hpp"
#include "tests/modelcc/differential/reader.hpp"

namespace differential {
namespace {

using modelcc::Engine;
using modelcc::ErrorKind;
namespace detail = modelcc::detail;

// Nothing if the model has a mistake.
std::optional<modelcc::derive::Compiled> compile(const Sketch& sketch) {
  const annotations::Model model = Annotator(sketch).run();
  std::vector<annotations::Diagnostic> diagnostics;
  const std::vector<modelcc::analysis::Definition> definitions = modelcc::analysis::analyse(model, diagnostics);
  return definitions.empty() ? std::nullopt : modelcc::derive::compile(model, definitions.front(), diagnostics);
}

// In the notation of `Reading`.
std::string show(const detail::Language& language, const detail::Tree& tree, detail::ValueId id,
                 detail::ShapeId shape) {
  using Kind = detail::Value::Kind;
  if (id == detail::none<detail::ValueId> || tree[id].kind == Kind::null) return "_";
  const detail::Value& value = tree[id];
  const auto head = [&](const detail::Value& object) {
    return std::string(language.text(language[object.type].name)) + show_place(object.begin, object.end);
  };
  if (language[shape].kind == detail::ShapeKind::optional) shape = language.children(shape).front();
  const std::string number =
      language[shape].kind == detail::ShapeKind::variant ? std::to_string(value.alternative) : "";
  if (value.kind == Kind::reference) return number + "&" + head(tree[value.target]);
  if (value.kind == Kind::leaf)
    return number + "'" + std::string(tree.text(id)) + "'" + show_place(value.begin, value.end);
  std::string parts;
  for (std::size_t i = 0; i < tree.children(id).size(); ++i) {
    const detail::ShapeId part = value.kind == Kind::object
                                     ? language.members_of(value.type)[i].shape
                                     : language.children(value.shape)[value.kind == Kind::entry ? i : 0];
    parts += (i == 0 ? "" : " ") + show(language, tree, tree.children(id)[i], part);
  }
  if (value.kind == Kind::list) return number + "[" + parts + "]";
  return number + (value.kind == Kind::object ? head(value) : "") + "(" + parts + ")";
}

// The probabilities are small multiples of powers of two, so their products are exact in any order.
std::string show(std::vector<Reading> readings) {
  std::ranges::sort(readings);
  std::string text;
  for (const Reading& reading : readings)
    text += "  " + reading.shown + (reading.probability == 1 ? "" : " p=" + std::to_string(reading.probability)) + "\n";
  return text;
}

// Empty if the engine agrees.
std::string disagreement(const detail::Parser& parser, const std::string& text, Engine engine,
                         const std::vector<Reading>& expected) {
  modelcc::Options options;
  options.engine = engine;
  const auto reading_of = [&](const detail::Product& product) {
    return Reading{show(parser.language, product.tree, product.tree.root, parser.language.root), product.probability};
  };
  detail::Session all(parser, text, options, {});
  std::vector<Reading> listed;
  while (const std::optional<detail::Product> product = listed.size() < 1000 ? all.next() : std::nullopt)
    listed.push_back(reading_of(*product));
  if (show(listed) != show(expected))
    return "it lists\n" + show(listed) + (all.errors().empty() ? "" : "  " + all.errors().front().message + "\n");
  if (all.errors().empty() == expected.empty()) return "its errors do not go with its readings\n";
  const auto is_less_probable = [](const Reading& a, const Reading& b) {
    return a.probability < b.probability * (1 - 1e-9);
  };
  if (std::ranges::adjacent_find(listed, is_less_probable) != listed.end()) return "the most probable is not first\n";

  const std::uint64_t count = detail::Session(parser, text, options, {}).count();
  if (count != expected.size()) return "it counts " + std::to_string(count) + "\n";

  detail::Session one(parser, text, options, {});
  if (const std::optional<detail::Product> only = one.only())
    return show({reading_of(*only)}) == show(expected) ? "" : "parse gives\n" + show({reading_of(*only)});
  if (one.errors().empty()) return "parse fails with no error\n";
  const modelcc::Error& error = one.errors().front();
  const bool is_right = expected.size() != 1 && error.kind != ErrorKind::limit &&
                        (error.kind == ErrorKind::ambiguous) == !expected.empty();
  return is_right ? "" : "parse says: " + error.message + "\n";
}

std::string disagreement(const detail::Parser& parser, const std::string& text, const Verdict& verdict) {
  for (const Engine engine : {Engine::chart, Engine::automatic}) {
    const std::string problem = disagreement(parser, text, engine, verdict.readings);
    if (problem.empty()) continue;
    return "\"" + text + "\" has the readings\n" + show(verdict.readings) +
           "but on Engine::" + (engine == Engine::chart ? "chart " : "automatic ") + problem;
  }
  return "";
}

std::string disagreement(const Sketch& sketch, const std::optional<modelcc::derive::Compiled>& compiled,
                         const std::string& text) {
  const std::optional<Verdict> verdict = compiled ? read_by_brute_force(sketch, text) : std::nullopt;
  return verdict ? disagreement(compiled->parser(), text, *verdict) : "";
}

// What `parse` says. Texts that are too long for brute force still have to get the same from both engines.
std::string answer(const detail::Parser& parser, const std::string& text, Engine engine) {
  modelcc::Options options;
  options.engine = engine;
  options.max_work = 50'000;
  detail::Session session(parser, text, options, {});
  const std::optional<detail::Product> only = session.only();
  if (!only) return to_string(session.errors().at(0).kind);
  return show(parser.language, only->tree, only->tree.root, parser.language.root);
}

// The model and the text, cut down as far as they still fail.
std::string smallest_failure(Sketch sketch, std::string text) {
  for (bool has_shrunk = true; std::exchange(has_shrunk, false);) {
    const std::optional<modelcc::derive::Compiled> compiled = compile(sketch);
    for (std::size_t length = text.size(); length > 0; --length) {
      for (std::size_t at = 0; at + length <= text.size(); ++at) {
        const std::string shorter = std::string(text).erase(at, length);
        if (disagreement(sketch, compiled, shorter).empty()) continue;
        text = shorter;
        has_shrunk = true;
      }
    }
    std::vector<Sketch> simpler = simpler_sketches(sketch);
    for (std::size_t i = 0; i < simpler.size();) {
      if (disagreement(simpler[i], compile(simpler[i]), text).empty()) {
        ++i;
        continue;
      }
      sketch = simpler[i];
      simpler = simpler_sketches(sketch);
      has_shrunk = true;
    }
  }
  return differential::show(Annotator(sketch).run()) + disagreement(sketch, compile(sketch), text);
}

// An unoptimised build, which may be sanitized too, is many times slower.
#ifdef __OPTIMIZE__
constexpr int scale = 4;
#else
constexpr int scale = 1;
#endif

std::pair<std::uint32_t, std::uint32_t> seeds() {
  const char* const range = std::getenv("MODELCC_SEEDS");
  if (range == nullptr) return {1, 100 * scale};
  const std::string text = range;
  return {std::stoul(text), std::stoul(text.substr(text.find('-') + 1))};
}

TEST(Differential, BothEnginesReadRandomModelsAsTheContractSays) {
  std::map<std::string, int> texts;
  int failures = 0;
  for (auto [seed, last] = seeds(); seed <= last && failures < 12; ++seed) {
    const Sketch sketch = random_sketch(seed);
    const std::optional<modelcc::derive::Compiled> compiled = compile(sketch);
    if (!compiled) continue;
    ++texts["(models)"];
    for (const std::string& text : random_texts(sketch, seed, 4, 28)) {
      const std::string charted = answer(compiled->parser(), text, Engine::chart);
      const std::string automatic = answer(compiled->parser(), text, Engine::automatic);
      if (text.size() < 8 || charted == "limit" || automatic == "limit") continue;
      texts["long, accepted"] += charted.ends_with(')') ? 1 : 0;
      EXPECT_EQ(automatic, charted) << "seed " << seed << ", \"" << text << "\"\n"
                                    << differential::show(Annotator(sketch).run());
    }
    for (const std::string& text : random_texts(sketch, seed, 12, 7)) {
      const std::optional<Verdict> verdict = read_by_brute_force(sketch, text);
      if (!verdict) continue;
      ++texts[verdict->readings.empty() ? "rejected" : verdict->readings.size() == 1 ? "accepted" : "ambiguous"];
      for (const auto& [rule, times] : verdict->rules) texts[rule] += verdict->readings.empty() ? 0 : 1;
      if (disagreement(compiled->parser(), text, *verdict).empty()) continue;
      ADD_FAILURE() << "seed " << seed << "\n" << smallest_failure(sketch, text);
      ++failures;
      break;
    }
  }
  for (const auto& [what, count] : texts) std::cout << what << ": " << count << "; ";
  EXPECT_GE(texts["long, accepted"], 20 * scale);
  for (const char* outcome : {"accepted", "ambiguous", "rejected"}) EXPECT_GE(texts[outcome], 40 * scale) << outcome;
  std::vector<std::string> rules = {"priority", "associativity", "n-ary", "variant", "composition"};
  if (scale > 1) rules.insert(rules.end(), {"precedes", "token precedence", "explicit", "set", "undefined", "names"});
  for (const std::string& rule : rules)
    EXPECT_GE(texts[rule], 2) << "too few texts have a reading left after " << rule << " discarded one";
}

// A repeated key under lazy composition, and separators of different lengths. A long search found them.
TEST(Differential, RareCompositions) {
  for (const std::uint32_t seed : {14921U, 15618U, 16126U}) {
    const Sketch sketch = random_sketch(seed);
    const std::optional<modelcc::derive::Compiled> compiled = compile(sketch);
    for (const std::string& text : random_texts(sketch, seed, 12, 7))
      EXPECT_EQ(disagreement(sketch, compiled, text), "");
  }
}

struct YaccOperator {
  char sign;
  int type;  // 1: infix, 2: prefix, 3: postfix
  std::size_t enumerator;
  Binding binding;
};

// Reads `a` and operators, one byte each, as yacc resolves its conflicts under %left, %right and %nonassoc.
std::vector<Reading> read_as_yacc(const std::vector<YaccOperator>& table, const std::string& text) {
  struct Operand {
    std::string shown;
    std::size_t begin;
    std::size_t end;
  };
  std::vector<Operand> operands;
  std::vector<std::pair<const YaccOperator*, std::size_t>> waiting;
  const auto reduce = [&] {
    const auto [op, at] = waiting.back();
    waiting.pop_back();
    Operand whole{"'e" + std::to_string(op->enumerator) + "'" + show_place(at, at + 1), at, at + 1};
    if (op->type != 3) whole = {whole.shown + " " + operands.back().shown, at, operands.back().end};
    if (op->type != 3) operands.pop_back();
    if (op->type != 2) whole = {operands.back().shown + " " + whole.shown, operands.back().begin, whole.end};
    if (op->type != 2) operands.pop_back();
    whole.shown = class_name(op->type) + show_place(whole.begin, whole.end) + "(" + whole.shown + ")";
    operands.push_back(whole);
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == 'a') {
      operands.push_back({"C4" + show_place(at, at + 1) + "()", at, at + 1});
      continue;
    }
    const YaccOperator& op = *std::ranges::find(table, text[at], &YaccOperator::sign);
    while (op.type != 2 && !waiting.empty() && waiting.back().first->binding.priority <= op.binding.priority) {
      const bool is_level = waiting.back().first->binding.priority == op.binding.priority;
      if (is_level && op.binding.associativity == "none") return {};
      if (is_level && op.binding.associativity == "right") break;
      reduce();
    }
    waiting.emplace_back(&op, at);
    if (op.type == 3) reduce();
  }
  while (!waiting.empty()) reduce();
  return {{operands.back().shown}};
}

TEST(Differential, PrioritiesActAsInYacc) {
  std::size_t accepted = 0;
  for (auto [seed, last] = seeds(); seed <= last; seed += 20) {
    std::mt19937 random(seed);
    const std::array<std::string, 7> kinds = {"left", "left", "left", "right", "right", "right", "none"};
    std::array<std::string, 5> levels;
    for (std::string& level : levels) level = kinds[random() % kinds.size()];
    Sketch sketch{std::vector<Class>(5), std::vector<std::vector<Enumerator>>(4)};
    const std::array<std::string, 4> signs = {"", "+*/<", "-~", "!?"};
    std::vector<YaccOperator> table;
    for (int type = 1; type <= 3; ++type) {
      for (const char sign : signs[type]) {
        const auto level = static_cast<int>(random() % levels.size());
        table.push_back({sign, type, sketch.enums[type].size(), {level, levels[level]}});
        sketch.enums[type].push_back({{sign}, table.back().binding});
      }
      std::vector<Member>& members = sketch.classes[type].members;
      if (type != 2) members.emplace_back().type.kind = Type::pointer;
      members.emplace_back().type = {Type::enumeration, {}, type, {}};
      if (type != 3) members.emplace_back().type.kind = Type::pointer;
    }
    for (int type = 1; type <= 4; ++type) sketch.classes[type].base = 0;
    sketch.classes[4].token = {"a"};
    const std::optional<modelcc::derive::Compiled> compiled = compile(sketch);
    ASSERT_TRUE(compiled);
    for (int operands = 1; operands <= 10; ++operands) {
      std::string text;
      for (int i = 0; i < operands; ++i) {
        if (i != 0) text += signs[1][random() % 4];
        while (random() % 3 == 0) text += signs[2][random() % 2];
        text += 'a';
        while (random() % 4 == 0) text += signs[3][random() % 2];
      }
      const std::vector<Reading> readings = read_as_yacc(table, text);
      accepted += readings.size();
      ASSERT_EQ(disagreement(compiled->parser(), text, {readings, {}}), "")
          << differential::show(Annotator(sketch).run());
    }
  }
  EXPECT_GE(accepted, 25U * scale);
}

}  // namespace
}  // namespace differential

// Builds random objects by hand, prints them and parses them back.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <random>

#include "modelcc/runtime/print/format.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "tests/modelcc/print/support.hpp"
#include "words.modelcc.hpp"

namespace modelcc::testing {
namespace {

template <class Root, class Syntax>
std::string formatted(const std::string& text) {
  const detail::Parser& parser = detail::Root<Root, Syntax>::parser();
  detail::Session session(parser, text, {}, {.tree = true});
  const std::optional<detail::Product> product = session.only();
  return product ? format_text(parser, text, product->tree) : to_string(session.errors().front());
}

template <class Root, class Syntax = void>
void expect_round_trip(const Root& root) {
  const std::string text = print<Root, Syntax>(root);
  const auto again = parse<Root, Syntax>(text);
  ASSERT_TRUE(again) << again.error();
  EXPECT_EQ((to_json<Root, Syntax>(*again)), (to_json<Root, Syntax>(root))) << text;
  EXPECT_EQ((formatted<Root, Syntax>(text)), text.empty() ? "" : text + '\n');
}

class RandomTrees : public ::testing::Test {
 protected:
  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }

  double number() {
    const double any = std::bit_cast<double>(random_());
    return below(3) == 0 && std::isfinite(any) ? any : (static_cast<int>(below(2000)) - 1000) / 8.0;
  }

  std::string text() {
    const std::array pieces{"a", "site", "name", "tls", " ", "\"", "\\",   "\n",
                            "#", "//",   "é",    "🦋",  "0", ";",  "\x01", "->"};
    std::string made;
    for (unsigned count = below(3); count > 0; --count) made += pieces[below(pieces.size())];
    return made;
  }

  std::unique_ptr<Expr> sum(int depth) {
    if (below(4) == 0 || depth == 0) return make<Number>([&](auto& made) { made.value = number(); });
    return make<Binary>([&](auto& made) {
      made.left = sum(depth - 1);
      made.op = Op(below(2));
      made.right = sum(depth - 1);
    });
  }

  std::unique_ptr<json::Value> value(int depth) {
    const unsigned kind = below(depth == 0 ? 4 : 8);
    if (kind == 0) return std::make_unique<json::Null>();
    if (kind == 1) return make<json::Boolean>([&](auto& made) { made.value = below(2) == 0; });
    if (kind == 2) return make<json::Number>([&](auto& made) { made.value = number(); });
    if (kind == 3) return make<json::String>([&](auto& made) { made.text = text(); });
    if (kind < 6)
      return make<json::Array>([&](auto& made) { several([&] { made.items.push_back(value(depth - 1)); }); });
    return make<json::Object>(
        [&](auto& made) { several([&] { made.members.push_back({text(), value(depth - 1)}); }); });
  }

  void walk(std::vector<std::unique_ptr<turtle::Command>>& commands, int depth) {
    several([&] {
      const unsigned kind = below(depth == 0 ? 2 : 3);
      if (kind == 0) commands.push_back(make<turtle::Forward>([&](auto& made) { made.steps = below(100); }));
      if (kind == 1) commands.push_back(make<turtle::Turn>([&](auto& made) { made.side = turtle::Side(below(2)); }));
      if (kind == 2) commands.push_back(make<turtle::Repeat>([&](auto& made) { walk(made.body, depth - 1); }));
    });
  }

  std::unique_ptr<imperative::Expression> expression(int depth) {
    namespace im = imperative;
    const unsigned kind = below(depth == 0 ? 2 : 7);
    if (kind == 1 && !variables_.empty())
      return make<im::Use>([&](auto& made) { made.variable = variables_[below(variables_.size())]; });
    if (kind < 2) return make<im::Number>([&](auto& made) { made.value = below(1000); });
    if (kind == 2) {
      return make<im::Call>([&](auto& made) {
        made.function = function_;
        several([&] { made.arguments.push_back(expression(depth / 2)); });
      });
    }
    if (kind == 3) {
      return make<im::Unary>([&](auto& made) {
        made.sign = im::Sign(below(2));
        made.operand = expression(depth - 1);
      });
    }
    return make<im::Binary>([&](auto& made) {
      made.left = expression(depth - 1);
      made.operation = im::Operator(below(13));
      made.right = expression(depth - 1);
    });
  }

  void fill(imperative::Block& block, int depth) {
    const std::size_t outer = variables_.size();
    several([&] { block.statements.push_back(statement(depth)); });
    variables_.resize(outer);
  }

  std::unique_ptr<imperative::Statement> statement(int depth) {
    namespace im = imperative;
    const unsigned kind = below(depth == 0 ? 3 : 5);
    if (kind == 0) {
      return make<im::Declaration>([&](auto& made) {
        made.variable.name = "v" + std::to_string(variables_.size());
        made.value = expression(3);
        variables_.push_back(&made.variable);
      });
    }
    if (kind == 1) return make<im::Return>([&](auto& made) { made.value = below(2) == 0 ? expression(4) : nullptr; });
    if (kind == 2) {
      return make<im::Print>([&](auto& made) {
        made.pieces.emplace_back(im::Text{text()});
        made.pieces.emplace_back(expression(2));
      });
    }
    if (kind == 3) return make<im::Block>([&](auto& made) { fill(made, depth - 1); });
    return make<im::If>([&](auto& made) {
      made.condition = expression(3);
      fill(made.then, depth - 1);
      if (below(2) == 0) made.otherwise = statement(depth - 1);
    });
  }

  // With `~` and `$` where each operand's brackets would be.
  terms::Ptr term(unsigned size, std::string& shape) {
    const auto operand = [&](unsigned its_size) {
      shape += '~';
      terms::Ptr made = term(its_size, shape);
      shape += '$';
      return made;
    };
    const unsigned kind = below(8);
    if (size == 0) return shape += " 1 ", leaf(1);
    if (kind == 0) return shape += " - ", single<terms::Minus>(operand(size - 1));
    if (kind == 1) return shape += " not ", single<terms::Not>(operand(size - 1));
    const unsigned share = kind == 2 ? size - 1 : below(size);
    terms::Ptr left = operand(share);
    shape += std::array{" ? ", " ^ ", " * ", " < ", " & ", " + "}[kind - 2];
    if (kind == 2) return single<terms::Query>(std::move(left));
    terms::Ptr right = operand(size - 1 - share);
    if (kind != 7) {
      return std::array{pair<terms::Power>, pair<terms::Times>, pair<terms::Less>, pair<terms::Undecided>}[kind - 3](
          std::move(left), std::move(right));
    }
    return make<terms::Sum>([&](auto& made) {
      made.terms.push_back(std::move(left));
      made.terms.push_back(std::move(right));
    });
  }

  template <class Kind>
  std::unique_ptr<branches::Step> step(int depth) {
    if (depth == 0 || below(5) == 0) return std::make_unique<branches::Act>();
    return make<Kind>([&](auto& made) {
      made.then = step<Kind>(depth - 1);
      if (below(2) == 0) made.otherwise = step<Kind>(depth - 1);
    });
  }

  template <class Add>
  void several(Add add) {
    for (unsigned count = below(5); count > 0; --count) add();
  }

  std::mt19937_64 random_{20'240'229};
  std::vector<const imperative::Variable*> variables_;
  const imperative::Function* function_ = nullptr;
};

TEST_F(RandomTrees, Calculator) {
  for (int round = rounds(40); round > 0; --round) expect_round_trip(*sum(5));
}

TEST_F(RandomTrees, Json) {
  for (int round = rounds(40); round > 0; --round) expect_round_trip(*value(4));
}

TEST_F(RandomTrees, TurtleInBothSyntaxes) {
  for (int round = rounds(30); round > 0; --round) {
    turtle::Walk tree;
    walk(tree.commands, 3);
    expect_round_trip(tree);
    expect_round_trip<turtle::Walk, Words>(tree);
  }
}

TEST_F(RandomTrees, Imperative) {
  for (int round = rounds(20); round > 0; --round) {
    imperative::Program program;
    program.items.push_back(make<imperative::Function>([&](auto& made) {
      made.name = "f";
      made.parameters = {{"p"}, {"q"}};
      function_ = &made;
      variables_ = {&made.parameters.front(), &made.parameters.back()};
      fill(made.body, 3);
    }));
    expect_round_trip(program);
  }
}

TEST_F(RandomTrees, ServerConfig) {
  for (int round = rounds(30); round > 0; --round) {
    server_config::Server server{3 + below(2), server_config::LogLevel(below(3)), {}};
    several([&] {
      server_config::Site& site = server.sites.emplace_back();
      site.name = text();
      if (below(2) == 0) site.folder = text();
      if (below(2) == 0) site.timeout = number();
      site.listeners.resize(1 + below(3), {static_cast<std::uint16_t>(below(65'536)), below(2) == 0});
      several([&] { site.redirects[text()] = text(); });
    });
    expect_round_trip(server);
  }
}

TEST_F(RandomTrees, StateMachine) {
  for (int round = rounds(30); round > 0; --round) {
    state_machine::Machine machine{nullptr, {{"on"}, {"say"}, {"é"}}, {{"state", {}}, {"event", {}}, {"b", {}}}};
    machine.start = &machine.states[below(3)];
    for (state_machine::State& state : machine.states) {
      several([&] {
        state.transitions.push_back({&machine.events[below(3)], &machine.states[below(3)], std::nullopt});
        if (below(2) == 0) state.transitions.back().message = text();
      });
    }
    expect_round_trip(machine);
  }
}

TEST_F(RandomTrees, DanglingElse) {
  for (int round = rounds(15); round > 0; --round) {
    expect_round_trip(*step<branches::Eager>(4));
    expect_round_trip(*step<branches::Lazy>(4));
    expect_round_trip(*step<branches::Plain>(4));
  }
}

// The shape with brackets around the operands whose bits are set.
std::string bracketed(std::string_view shape, unsigned bits) {
  std::string text;
  std::vector<bool> unclosed;
  for (const char byte : shape) {
    if (byte == '~') unclosed.push_back((std::exchange(bits, bits >> 1U) & 1U) != 0);
    if (byte != '~' && byte != '$') {
      text += byte;
    } else if (unclosed.back()) {
      text += byte == '~' ? '(' : ')';
    }
    if (byte == '$') unclosed.pop_back();
  }
  return text;
}

TEST_F(RandomTrees, NoFewerBracketsWouldDo) {
  for (int round = rounds(60); round > 0; --round) {
    std::string shape;
    const terms::Ptr tree = term(2 + below(3), shape);
    expect_round_trip(*tree);
    const std::string printed = print(*tree);
    for (unsigned bits = 0; bits < 1U << std::ranges::count(shape, '~'); ++bits) {
      if (std::popcount(bits) >= std::ranges::count(printed, '(')) continue;
      const auto other = parse<terms::Term>(bracketed(shape, bits));
      ASSERT_TRUE(!other || to_json(*other) != to_json(*tree)) << printed << " could be " << bracketed(shape, bits);
    }
  }
}

// Comments and line ends in any gap are all kept, and a second pass changes nothing.
TEST_F(RandomTrees, FormattingKeepsCommentsAndIsIdempotent) {
  for (int round = rounds(30); round > 0; --round) {
    imperative::Program program;
    program.items.push_back(make<imperative::Function>([&](auto& made) {
      made.name = "f";
      function_ = &made;
      fill(made.body, 2);
    }));
    std::string text;
    int comments = 0;
    bool is_quoted = false;
    const std::string printed = print(program);
    for (std::size_t at = 0; at < printed.size(); ++at) {
      text += printed[at];
      if (printed[at] == '\\')
        text += printed[++at];
      else if (printed[at] == '"')
        is_quoted = !is_quoted;
      if (is_quoted || std::string_view(" (){};,").find(printed[at]) == std::string_view::npos || below(6) != 0)
        continue;
      text += std::string(below(3), '\n');
      if (below(2) == 0) text += " // @" + std::to_string(comments++) + '\n' + std::string(below(3), '\n');
    }
    const std::string once = formatted<imperative::Program, void>(text);
    ASSERT_EQ(std::ranges::count(once, '@'), comments) << once;
    ASSERT_EQ((formatted<imperative::Program, void>(once)), once) << text;
  }
}

}  // namespace
}  // namespace modelcc::testing

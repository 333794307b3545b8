// PEGTL with direct actions (no parse tree) and lazy position tracking.
#include <tao/pegtl.hpp>

#include "benchmarks/peers/nodes.hpp"

namespace plain {
namespace {

using namespace tao::pegtl;
using calc::Builder;

struct spaces : star<one<' ', '\n', '\t', '\r'>> {};
struct name : seq<ranges<'a', 'z', '_'>, star<ranges<'a', 'z', '0', '9', '_'>>> {};
struct target : name {};
struct var : name {};
struct num : plus<digit> {};
struct sum;
struct group : if_must<one<'('>, spaces, sum, one<')'>> {};
template <char Sign, class Operation, class Right>
struct tail : if_must<one<Sign>, spaces, Right> {};
struct power : seq<sor<var, num, group>, spaces, opt<tail<'^', calc::Pow, power>>> {};
struct product : seq<power, star<sor<tail<'*', calc::Mul, power>, tail<'/', calc::Div, power>>>> {};
struct sum : seq<product, star<sor<tail<'+', calc::Add, product>, tail<'-', calc::Sub, product>>>> {};
struct statement : if_must<target, spaces, one<'='>, spaces, sum, one<';'>, spaces> {};
struct program : seq<spaces, star<statement>, eof> {};

template <class Rule>
struct build : nothing<Rule> {};
template <char Sign, class Operation, class Right>
struct build<tail<Sign, Operation, Right>> {
  static void apply0(Builder& builder) { builder.reduce<Operation>(); }
};
#define ON(rule, code)                             \
  template <>                                      \
  struct build<rule> {                             \
    static void apply0(Builder& builder) { code; } \
  }
#define ON_TEXT(rule, code)                                   \
  template <>                                                 \
  struct build<rule> {                                        \
    template <class Input>                                    \
    static void apply(const Input& input, Builder& builder) { \
      const Span span{input.begin(), input.end()};            \
      code;                                                   \
    }                                                         \
  }
ON_TEXT(target, add_statement(builder.program, span));
ON_TEXT(var, builder.push(calc::var(span)));
ON_TEXT(num, builder.push(calc::num(span)));
ON(group, builder.push(calc::group(builder.pop())));
ON(statement, builder.assign());

calc::Program read(std::string_view text) {
  Builder builder;
  memory_input<tracking_mode::lazy> input(text.data(), text.size(), "");
  if (!parse<program, build>(input, builder)) syntax_error();
  return std::move(builder.program);
}

const benchmarks::Entry entry("calc/pegtl", read, checksum);

}  // namespace
}  // namespace plain

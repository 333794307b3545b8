// Boost.Spirit X3 with semantic actions, no synthesized attributes and explicit whitespace.
#include <boost/spirit/home/x3.hpp>

#include "benchmarks/peers/nodes.hpp"

namespace plain {
namespace {

namespace x3 = boost::spirit::x3;
using x3::char_, x3::lit, x3::omit, x3::raw;

#define DO(code)                                              \
  ([](auto& context) {                                        \
    calc::Builder& builder = x3::get<calc::Builder>(context); \
    code;                                                     \
  })
#define TEXT \
  Span { x3::_attr(context).begin(), x3::_attr(context).end() }

const x3::rule<struct Sum> sum;
const x3::rule<struct Power> power;
const auto spaces = *(lit(' ') | '\n' | '\t' | '\r');
const auto name = raw[(char_('a', 'z') | '_') >> *(char_('a', 'z') | char_('0', '9') | '_')];
const auto primary =
    omit[name[DO(builder.push(calc::var(TEXT)))] | raw[+char_('0', '9')][DO(builder.push(calc::num(TEXT)))] |
         ('(' > spaces > sum > ')')[DO(builder.push(calc::group(builder.pop())))]];
const auto power_def = primary >> spaces >> -('^' > spaces > power)[DO(builder.reduce<calc::Pow>())];
const auto product = power >> *(('*' > spaces > power)[DO(builder.reduce<calc::Mul>())] |
                                ('/' > spaces > power)[DO(builder.reduce<calc::Div>())]);
const auto sum_def = product >> *(('+' > spaces > product)[DO(builder.reduce<calc::Add>())] |
                                  ('-' > spaces > product)[DO(builder.reduce<calc::Sub>())]);
const auto statement = name[DO(add_statement(builder.program, TEXT))] > spaces > '=' > spaces > sum >
                       lit(';')[DO(builder.assign())] > spaces;
BOOST_SPIRIT_DEFINE(sum, power)

calc::Program read(std::string_view text) {
  calc::Builder builder;
  const char* cursor = text.data();
  if (!x3::parse(cursor, cursor + text.size(), x3::with<calc::Builder>(builder)[spaces >> *statement >> x3::eoi]))
    syntax_error();
  return std::move(builder.program);
}

const benchmarks::Entry entry("calc/x3", read, checksum);

}  // namespace
}  // namespace plain

// Boost.Spirit X3 with semantic actions, no synthesized attributes and explicit whitespace.
#include <boost/spirit/home/x3.hpp>

#include "benchmarks/peers/nodes.hpp"

namespace plain {
namespace {

namespace x3 = boost::spirit::x3;
using x3::char_, x3::lit, x3::omit, x3::raw;

#define DO(code)                                              \
  ([](auto& context) {                                        \
    json::Builder& builder = x3::get<json::Builder>(context); \
    code;                                                     \
  })
#define TEXT \
  Span { x3::_attr(context).begin(), x3::_attr(context).end() }

const x3::rule<struct Value> value;
const auto spaces = *(lit(' ') | '\n' | '\t' | '\r');
const auto digits = +char_('0', '9');
const auto number =
    raw[-lit('-') >> ('0' | digits) >> -('.' >> digits) >> -((lit('e') | 'E') >> -(lit('+') | '-') >> digits)];
const auto escape = '\\' >> (char_("\"\\/bfnrt") | 'u' >> x3::repeat(4)[char_("0-9a-fA-F")]);
const auto quoted = raw['"' >> *((~char_('\0', '\x1f') - '"' - '\\') | escape) >> '"'];
const auto member = quoted[DO(builder.key(TEXT))] >> spaces >> ':' >> spaces >> value[DO(builder.member())];
const auto object = lit('{')[DO(builder.open<json::Object>())] > spaces > -(member % (',' >> spaces)) >
                    lit('}')[DO(builder.close())];
const auto array = lit('[')[DO(builder.open<json::Array>())] > spaces > -(value[DO(builder.item())] % (',' >> spaces)) >
                   lit(']')[DO(builder.close())];
const auto value_def =
    omit[quoted[DO(builder.last.reset(json::string(TEXT)))] | number[DO(builder.last.reset(json::number(TEXT)))] |
         object | array | lit("true")[DO(builder.last.reset(new json::True))] |
         lit("false")[DO(builder.last.reset(new json::False))] | lit("null")[DO(builder.last.reset(new json::Null))]] >>
    spaces;
BOOST_SPIRIT_DEFINE(value)

json::Document read(std::string_view text) {
  json::Builder builder;
  const char* cursor = text.data();
  if (!x3::parse(cursor, cursor + text.size(), x3::with<json::Builder>(builder)[spaces >> value >> x3::eoi]))
    syntax_error();
  return json::Document{std::move(builder.last)};
}

const benchmarks::Entry entry("json/x3", read, checksum);

}  // namespace
}  // namespace plain

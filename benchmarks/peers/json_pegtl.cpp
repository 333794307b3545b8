// PEGTL with direct actions (no parse tree) and lazy position tracking.
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/uint8.hpp>

#include "benchmarks/peers/nodes.hpp"

namespace plain {
namespace {

using namespace tao::pegtl;
using json::Builder;

struct spaces : star<one<' ', '\n', '\t', '\r'>> {};
struct digits : plus<digit> {};
struct number
    : seq<opt<one<'-'>>, sor<one<'0'>, digits>, opt<one<'.'>, digits>, opt<one<'e', 'E'>, opt<one<'+', '-'>>, digits>> {
};
struct ordinary : star<uint8::ranges<0x5d, 0xff, 0x23, 0x5b, 0x20, 0x21>> {};
struct escape : seq<one<'\\'>, sor<one<'"', '\\', '/', 'b', 'f', 'n', 'r', 't'>, seq<one<'u'>, rep<4, xdigit>>>> {};
struct quoted : seq<one<'"'>, ordinary, star<escape, ordinary>, one<'"'>> {};
struct text : quoted {};
struct key : quoted {};
struct yes : TAO_PEGTL_STRING("true") {};
struct no : TAO_PEGTL_STRING("false") {};
struct null : TAO_PEGTL_STRING("null") {};
struct value;
struct member : seq<key, spaces, one<':'>, spaces, value> {};
struct item : seq<value> {};
template <char Open, class Element, char Close>
struct container : if_must<one<Open>, spaces, opt<list<Element, seq<one<','>, spaces>>>, one<Close>> {};
using object = container<'{', member, '}'>;
using array = container<'[', item, ']'>;
struct value : seq<sor<text, number, object, array, yes, no, null>, spaces> {};
struct document : seq<spaces, value, eof> {};

template <class Rule>
struct build : nothing<Rule> {};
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
ON_TEXT(text, builder.last.reset(json::string(span)));
ON_TEXT(number, builder.last.reset(json::number(span)));
ON_TEXT(key, builder.key(span));
ON(yes, builder.last.reset(new json::True));
ON(no, builder.last.reset(new json::False));
ON(null, builder.last.reset(new json::Null));
ON(one<'{'>, builder.open<json::Object>());
ON(one<'['>, builder.open<json::Array>());
ON(member, builder.member());
ON(item, builder.item());
ON(object, builder.close());
ON(array, builder.close());

json::Document read(std::string_view source) {
  Builder builder;
  memory_input<tracking_mode::lazy> input(source.data(), source.size(), "");
  if (!parse<document, build>(input, builder)) syntax_error();
  return json::Document{std::move(builder.last)};
}

const benchmarks::Entry entry("json/pegtl", read, checksum);

}  // namespace
}  // namespace plain

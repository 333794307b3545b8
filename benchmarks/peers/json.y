/* LALR. SCANNER names the generated scanner that goes with it. */
%code requires {
#include "benchmarks/peers/nodes.hpp"
using namespace plain;
}
%code {
static int next_token(YYSTYPE* value);
static int yylex(YYSTYPE* value) { return next_token(value); }
static void yyerror(json::Document&, const char*) {}
}
%define api.pure
%define api.value.union.name JsonSemantics
%expect 0
%parse-param {json::Document& document}
%union { Span span; json::Value* value; json::Object* object; json::Array* array; }
%token <span> STRING NUMBER
%token TRUE FALSE NIL
%type <value> value
%type <object> members
%type <array> items
%destructor { delete $$; } <value> <object> <array>
%%
document: value                       { document.root.reset($1); }
value: STRING                         { $$ = json::string($1); }
     | NUMBER                         { $$ = json::number($1); }
     | TRUE                           { $$ = new json::True; }
     | FALSE                          { $$ = new json::False; }
     | NIL                            { $$ = new json::Null; }
     | '{' '}'                        { $$ = new json::Object; }
     | '{' members '}'                { $$ = $2; }
     | '[' ']'                        { $$ = new json::Array; }
     | '[' items ']'                  { $$ = $2; }
members: STRING ':' value             { $$ = new json::Object; add_member(*$$, $1).value.reset($3); }
       | members ',' STRING ':' value { $$ = $1; add_member(*$$, $3).value.reset($5); }
items: value                          { $$ = new json::Array; $$->items.emplace_back($1); }
     | items ',' value                { $$ = $1; $$->items.emplace_back($3); }
%%
#include SCANNER

static json::Document read_json(std::string_view text) {
  json::Document document;
  scan(text);
  if (yyparse(document)) syntax_error();
  return document;
}

static const benchmarks::Entry entry(NAME_OF_PEER, read_json, checksum);

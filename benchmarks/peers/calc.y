/* LALR. SCANNER names the generated scanner that goes with it. */
%code requires {
#include "benchmarks/peers/nodes.hpp"
using namespace plain;
}
%code {
static int next_token(YYSTYPE* value);
static int yylex(YYSTYPE* value) { return next_token(value); }
static void yyerror(calc::Program&, const char*) {}
}
%define api.pure
%define api.value.union.name CalcSemantics
%expect 0
%parse-param {calc::Program& program}
%union { Span span; calc::Expr* expr; }
%token <span> NAME NUMBER
%type <expr> expr
%destructor { delete $$; } <expr>
%left '+' '-'
%left '*' '/'
%right '^'
%%
program: %empty
       | program NAME '=' expr ';' { add_statement(program, $2).value.reset($4); }
expr: NUMBER                       { $$ = calc::num($1); }
    | NAME                         { $$ = calc::var($1); }
    | '(' expr ')'                 { $$ = calc::group($2); }
    | expr '+' expr                { $$ = calc::binary<calc::Add>($1, $3); }
    | expr '-' expr                { $$ = calc::binary<calc::Sub>($1, $3); }
    | expr '*' expr                { $$ = calc::binary<calc::Mul>($1, $3); }
    | expr '/' expr                { $$ = calc::binary<calc::Div>($1, $3); }
    | expr '^' expr                { $$ = calc::binary<calc::Pow>($1, $3); }
%%
#include SCANNER

static calc::Program read_calc(std::string_view text) {
  calc::Program program;
  scan(text);
  if (yyparse(program)) syntax_error();
  return program;
}

static const benchmarks::Entry entry(NAME_OF_PEER, read_calc, checksum);

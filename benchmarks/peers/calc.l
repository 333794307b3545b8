%option noyywrap nounput noinput never-interactive nodefault 8bit prefix="calc_"
%{
#define YY_DECL static int next_token(YYSTYPE* value)
#define SPAN(token) value->span = {yytext, yytext + yyleng}; return token
%}
%%
[ \t\r\n]+         ;
[-+*/^()=;]        return *yytext;
[0-9]+             SPAN(NUMBER);
[a-z_][a-z0-9_]*   SPAN(NAME);
.                  return YYUNDEF;
%%
// Scans in place, without a copy: flex needs the two trailing NULs and undoes what it writes.
static void scan(std::string_view text) {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_scan_buffer(const_cast<char*>(text.data()), text.size() + 2);
}

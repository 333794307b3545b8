%option noyywrap nounput noinput never-interactive nodefault 8bit prefix="json_"
%{
#define YY_DECL static int next_token(YYSTYPE* value)
#define SPAN(token) value->span = {yytext, yytext + yyleng}; return token
%}
%%
[ \t\r\n]+                                               ;
[][{}:,]                                                 return *yytext;
true                                                     return TRUE;
false                                                    return FALSE;
null                                                     return NIL;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?           SPAN(NUMBER);
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"   SPAN(STRING);
.                                                        return YYUNDEF;
%%
// Scans in place, without a copy: flex needs the two trailing NULs and undoes what it writes.
static void scan(std::string_view text) {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_scan_buffer(const_cast<char*>(text.data()), text.size() + 2);
}

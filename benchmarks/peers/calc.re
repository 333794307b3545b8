static const char *cursor, *limit;
static void scan(std::string_view text) { cursor = text.data(); limit = cursor + text.size(); }

static int next_token(YYSTYPE* value) {
    using YYCTYPE = unsigned char;
    for (const char* YYCURSOR = cursor;;) {
        [[maybe_unused]] const char *start = YYCURSOR, *YYMARKER;
        auto token = [&](int kind) { value->span = {start, cursor = YYCURSOR}; return kind; };
        /*!re2c
        re2c:yyfill:enable = 0;
        [ \t\r\n]+ { continue; }
        [\x00]     { return start == limit ? YYEOF : YYUNDEF; }
        *          { return YYUNDEF; }
        [-+/^*()=;]        { return token(*start); }
        [0-9]+             { return token(NUMBER); }
        [a-z_][a-z0-9_]*   { return token(NAME); }
        */
    }
}

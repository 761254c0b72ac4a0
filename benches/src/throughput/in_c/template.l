/* The text is scanned in place, and `yylex` returns only at its end. */

%option batch never-interactive noinput nounput noyywrap

%{
#include "lexeme.h"

#define YY_DECL static Lexeme *yylex(const char *base, Lexeme *next)
#define SKIP break
#define EMIT(kind) *next++ = (Lexeme){yytext - base, kind, yytext - base + yyleng}
%}

%%
@RULES@
.|\n { EMIT(ERROR); }
<<EOF>> { return next; }
%%

size_t lex(char *text, size_t length, Lexeme *out) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    Lexeme *end = yylex(text, out);
    yy_delete_buffer(buffer);
    return end - out;
}

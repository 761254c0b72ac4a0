// A NUL sentinel and no refilling: the fastest way to use re2c.

#include "lexeme.h"

#define SKIP continue
#define EMIT(kind) *next++ = (Lexeme){start - base, kind, YYCURSOR - base}; continue

size_t lex(char *text, size_t length, Lexeme *out) {
    const unsigned char *base = (unsigned char *)text, *YYCURSOR = base;
    __attribute__((unused)) const unsigned char *YYMARKER = base;
    Lexeme *next = out;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        @RULES@
        [\x00] { if (start == base + length) return next - out; EMIT(ERROR); }
        * { EMIT(ERROR); }
        */
    }
}

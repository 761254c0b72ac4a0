/* What the benchmark expects of a lexer in C. */

#include <stddef.h>
#include <stdint.h>

#define ERROR UINT32_MAX

typedef struct {
    uint32_t start, kind, end;
} Lexeme;

/* Writes the lexemes of `text` to `out` and returns their number. Two NULs follow the text,
   and `out` has room for `length` lexemes. */
__attribute__((visibility("default"))) size_t lex(char *text, size_t length, Lexeme *out);

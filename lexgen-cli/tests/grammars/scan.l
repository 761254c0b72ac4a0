%{
#include "parser.h"
%}
%option noyywrap
%x COMMENT
DIGIT   [0-9]
%%
"if"                return IF;
[a-z]+              { yylval.name = strdup(yytext); return NAME; }
"then"              return THEN;
{DIGIT}+/".."       |
{DIGIT}+            return INTEGER;
{DIGIT}+"."{DIGIT}* return REAL;
".."                return RANGE;
"+"                 return '+';
"++"                { unput('+'); return '+'; }
[ \t\n]*
"/*"                BEGIN(COMMENT);
<COMMENT>{
  "*/"              BEGIN(INITIAL);
  .|\n              ;
  <<EOF>>           { BEGIN(INITIAL); return UNCLOSED; }
}
<<EOF>>             return END;

//! Random scanners over a few bytes, so that their rules often compete.

use fastrand::Rng;

/// Prints each token and its length. A scanner may return from `<<EOF>>` for ever, so it stops at
/// the first such token that leaves the start condition as it was.
const PROGRAM: &str = r#"%{
enum { T0 = 1, T1, T2, T3, T4, T5, T6, T7, T8, T9, E0, E1, E2 };
#define ECHO printf("@Unmatched %d\n", (int) yyleng)
#define YY_FATAL_ERROR(message) (puts("@error 0"), exit(0))
#define GIVE(token) do { return token; } while (0)
static int at_end;
%}
%option noyywrap stack
"#;

const MAIN: &str = r#"%%
int main(void) {
    int token;
    while ((token = yylex()) != 0) {
        if (token < E0) printf("@T%d %d\n", token - T0, (int) yyleng);
        else printf("@E%d 0\n", token - E0);
        if (token >= E0 && at_end == YY_START) break;
    }
}
"#;

const ATOMS: [&str; 33] = [
    "a",
    "a",
    "a",
    "b",
    "b",
    "b",
    "c",
    "c",
    "A",
    r"\n",
    r"\n",
    ".",
    "[ab]",
    "[a-c]",
    "[^a]",
    r"[^b\n]",
    r#""ab""#,
    r#""a b""#,
    r#""\"""#,
    r"\141",
    r"\x62",
    r"\351",
    r"\0",
    r"\ ",
    "é",
    "[[:lower:]]",
    "[[:^alpha:]]",
    "[[:upper:][:space:]]",
    "[]a-]",
    "[a-c]{-}[b]",
    "[A-b]",
    "[^a]{-}[\\n]{+}[A]",
    "a$b",
];

const INPUT_PIECES: [&[u8]; 19] = [
    b"a",
    b"a",
    b"a",
    b"a",
    b"b",
    b"b",
    b"b",
    b"c",
    b"c",
    b"\n",
    b"\n",
    b"A",
    b"B",
    b" ",
    b"ab",
    b"\xE9",
    "é".as_bytes(),
    b"\0",
    b"\"-]$",
];

pub fn input(rng: &mut Rng) -> Vec<u8> {
    (0..rng.usize(..400)).flat_map(|_| rng.choice(INPUT_PIECES).unwrap()).copied().collect()
}

pub fn scanner(rng: &mut Rng) -> String {
    let conditions = ["INITIAL", "S", "X", "Y"][..rng.choice([1, 1, 3, 4]).unwrap()].to_vec();
    let mut writer = Writer { rng, conditions, definitions: 0, text: PROGRAM.to_owned() };
    writer.declarations();
    writer.text += "%%\n";
    writer.rules();
    writer.text + MAIN
}

struct Writer<'a> {
    rng: &'a mut Rng,
    conditions: Vec<&'static str>,
    definitions: usize,
    text: String,
}

impl Writer<'_> {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn declarations(&mut self) {
        for (percent, option) in [(15, "case-insensitive"), (5, "nodefault"), (5, "posix-compat")] {
            if self.chance(percent) {
                self.text += &format!("%option {option}\n");
            }
        }
        for name in &self.conditions[1..] {
            self.text += &format!("%{} {name}\n", if *name == "S" { 's' } else { 'x' });
        }
        for index in 0..self.rng.usize(..3) {
            let pattern = self.pattern(2);
            self.text += &format!("D{index}\t{pattern}\n");
            self.definitions += 1;
        }
    }

    fn pattern(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 3 } else { 13 }) {
            0 if self.definitions > 0 => format!("{{D{}}}", self.rng.usize(..self.definitions)),
            0..4 => self.rng.choice(ATOMS).unwrap().to_owned(),
            4..8 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            8 => format!("{}|{}", self.pattern(depth - 1), self.pattern(depth - 1)),
            // POSIX has no flags.
            9 if !self.text.contains("posix-compat") => {
                let flags = self.rng.choice(["", "?i:", "?s:", "?-i:", "?x: "]).unwrap();
                format!("({flags}{})", self.pattern(depth - 1))
            }
            _ => {
                let count =
                    self.rng.choice(["*", "+", "+", "+", "?", "{2}", "{1,3}", "{2,}"]).unwrap();
                let (open, close) = if self.chance(50) { ("(", ")") } else { ("", "") };
                format!("{open}{}{close}{count}", self.pattern(depth - 1))
            }
        }
    }

    fn condition(&mut self) -> &'static str {
        self.conditions[self.rng.usize(..self.conditions.len())]
    }

    fn prefix(&mut self) -> String {
        match self.rng.u8(..6) {
            0 => "<*>".to_owned(),
            1 | 2 => format!("<{}>", self.condition()),
            3 => format!("<{},{}>", self.condition(), self.condition()),
            _ => String::new(),
        }
    }

    fn rules(&mut self) {
        let (count, mut scopes) = (self.rng.usize(2..10), 0);
        for index in 0..count {
            if self.chance(15) {
                let condition = self.condition();
                self.text += &format!("<{condition}>{{\n");
                scopes += 1;
            }
            let (indent, prefix) = ("  ".repeat(scopes), self.prefix());
            let (pattern, action) = (self.context(), self.action(index, index + 1 < count));
            self.text += &format!("{indent}{prefix}{pattern}\t{action}\n");
            if scopes > 0 && action != "|" && self.chance(50) {
                self.text += "}\n";
                scopes -= 1;
            }
        }
        self.text += &"}\n".repeat(scopes);
        self.ends();
    }

    fn context(&mut self) -> String {
        let anchor = if self.chance(12) { "^" } else { "" };
        let trail = match self.rng.u8(..10) {
            0 => "$".to_owned(),
            1..3 => format!("/{}", self.pattern(2)),
            _ => String::new(),
        };
        // A head that can be empty is reported, and would leave the scanner untested.
        let first = if trail.is_empty() { "" } else { self.rng.choice(ATOMS).unwrap() };
        let rest =
            if trail.is_empty() || self.chance(50) { self.pattern(3) } else { String::new() };
        format!("{anchor}{first}{rest}{trail}")
    }

    fn action(&mut self, index: usize, may_share: bool) -> String {
        let target = self.condition();
        let change = match self.rng.u8(..14) {
            _ if self.conditions.len() == 1 => String::new(),
            0 | 1 => format!("BEGIN({target}); "),
            2 => format!("BEGIN {target}; "),
            3 | 4 => format!("yy_push_state({target}); "),
            5 => format!("yy_push_state(INITIAL); BEGIN({target}); "),
            6 if self.chance(50) => "yy_pop_state(); ".to_owned(),
            _ => String::new(),
        };
        match self.rng.u8(..12) {
            0 if may_share => "|".to_owned(),
            1 => change,
            2 => format!("{{ /* }} */ {change}\n}}"),
            3 => format!("{change}yymore();"),
            4 => format!("{change}GIVE(T{index});"),
            5 => format!("{{\n  {change}\n  return (T{index}); }}"),
            _ => format!("{change}return T{index};"),
        }
    }

    /// Start conditions only ever change towards `INITIAL` here, so that flex comes to an end.
    fn ends(&mut self) {
        for (index, name) in self.conditions.clone().into_iter().enumerate().skip(1).take(2) {
            if self.chance(40) {
                let change = if self.chance(50) { "BEGIN(INITIAL); " } else { "" };
                self.text +=
                    &format!("<{name}><<EOF>> at_end = YY_START; {change}return E{index};\n");
            }
        }
        if self.chance(40) {
            self.text += "<<EOF>> at_end = YY_START; return E0;\n";
        }
    }
}

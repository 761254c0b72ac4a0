use lexgen_runtime::Lex;

#[derive(Lex)]
enum Token<'s> {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})")]
    Date { year: u16, mnoth: u8 },
    #[regex("(?<name>[a-z]+)(:(?<line>[0-9]+))?")]
    File { name: &'s str, line: u32 },
    #[regex("(?<value>0x[0-9a-f]+)")]
    Hex { value: u64 },
    #[regex("#(?<color>[0-9]{3})")]
    Color { color: [u8; 3] },
    #[regex("0b(?<digits>[01]+)", |_, bits| bits.len())]
    Binary(usize),
    #[token("{%", until = "%}")]
    Statement,
    #[regex(r"\[(?<level>=*)\[", until = "]{levels}]")]
    Long,
    #[token("/*", priority = 1, nested)]
    Comment,
    #[token("/", not_after(Data))]
    Slash,
}

fn main() {}

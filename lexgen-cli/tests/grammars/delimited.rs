#[derive(Lex)]
#[lex(bom, skip r"\s+", skip(r"/\*", until = "*/", nested))]
enum Token<'s> {
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    Long { body: &'s str },
    #[regex("<(?<tag>[a-zé]*)[0-9]*>", until = "</{tag}>")]
    Element { tag: &'s str },
    #[regex("(?<value>[0-9]+)(?<unit>[a-zé]+)?")]
    Size { value: u8, unit: Option<&'s str> },
    #[regex("/[a-z ]+/", not_after(Name, Size))]
    Regex,
    #[token("/")]
    Slash,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"\A#")]
    First,
}

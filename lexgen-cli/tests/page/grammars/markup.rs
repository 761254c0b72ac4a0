#[derive(Lex)]
#[lex(skip " +")]
enum Token {
    #[token("</script>")]
    Close,
    #[regex(r#"<!--<script>|</textarea><img src="x">"#)]
    Open,
    #[regex("&[a-z]+;")]
    Entity,
    #[regex(r#"["\\]N|[<>&]|\]\]>|[|#;`$*_]\x00?"#)]
    Sign,
    // It never wins, so a diagnostic quotes it.
    #[regex("</script>", priority = 1)]
    Shadowed,
}

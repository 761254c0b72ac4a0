/* Comments /* nest */. */
fn größe<'a>(text: &'a str) -> f64 {
    let fence = r#"a "raw" string"#; // to the end of the line
    for _ in 1..2.max(3) {}
    if text == fence || text.contains('a') { 1. } else { 2e-3 }
}

//! A program whose dependencies use three versions of logos.

fn main() {
    for lengths in [words14::lengths, words15::lengths, words16::lengths] {
        assert_eq!(lengths("one three"), [3, 5]);
    }
    let (text, expected) = ("{a:[1,  2.5], // note\n b:\"x\"}", "{a: [1, 2.5], b: \"x\"}");
    assert_eq!(wave_with_14::untyped::UntypedValue::parse(text).unwrap().to_string(), expected);
    assert_eq!(wave_with_16::untyped::UntypedValue::parse(text).unwrap().to_string(), expected);
}

//! What rustc shows for each mistake. After changing a message, run these tests with
//! `TRYBUILD=overwrite` and read the difference.

#[test]
fn mistakes_in_a_grammar() {
    trybuild::TestCases::new().compile_fail("grammar/*.rs");
}

#[test]
#[ignore = "rustc words these errors, differently from one release to the next"]
fn callbacks_of_the_wrong_type() {
    trybuild::TestCases::new().compile_fail("types/*.rs");
}

use lexgen_automata::{Label, StateId};
use lexgen_textbook::{Builder, Symbol, jflap, read};

use crate::support::{assert_language, assert_refused, machine};

/// Two states, and these labels from the first to the second, from line 4 on.
fn file(labels: &[&str]) -> String {
    let transition =
        |read: &&str| format!("<transition><from>7</from><to>3</to>{read}</transition>\n");
    format!(
        "<?xml version=\"1.0\"?><structure>&#13;<type>fa</type><automaton>\n\
         <state id=\"7\" name=\"even a\"><x>1.0</x><label>note</label><initial/></state>\n\
         <state id=\"3\"><final/></state>\n{}</automaton></structure>",
        labels.iter().map(transition).collect::<String>()
    )
}

#[test]
fn a_label_is_a_sequence_of_characters() {
    let reading = read(&file(&["<read/>", "<read>a</read>", "<read>b&lt;c</read>"])).unwrap();
    assert_language(&reading.machine, "|a|b<c");
    assert_eq!(reading.machine.names, ["even a", "q3", "even a.1", "even a.2"]);
    assert_eq!(reading.warnings, []);
}

#[test]
fn a_label_that_looks_like_something_else_is_read_as_text_with_a_warning() {
    for (label, pattern) in [("a,b", "a,b"), ("0, 1", "0, 1"), ("[0-9]", r"\[0-9\]"), ("λ", "λ")]
    {
        let reading = read(&file(&["<read>,</read>", &format!("<read>{label}</read>")])).unwrap();
        assert_language(&reading.machine, &format!(",|{pattern}"));
        assert_eq!(Vec::from_iter(reading.warnings.iter().map(|it| it.line)), [5], "{label}");
    }
}

#[test]
fn an_old_file_has_no_automaton_element() {
    let old = file(&["<read>a</read>"]).replace("<automaton>", "").replace("</automaton>", "");
    assert_language(&machine(&format!("My answer\n```\n{old}\n```\n")), "a");
}

#[test]
fn a_fault_is_named_with_its_line() {
    let sound = file(&["<read>a</read>"]);
    let entity = "?>\n<!DOCTYPE s [<!ENTITY e SYSTEM \"other.xml\">]>";
    for (from, to, line, cause) in [
        (">fa<", ">pda<", 1, "a pushdown automaton"),
        (">fa<", ">turing<", 1, "a Turing machine"),
        ("<initial/>", "", 1, "no state is initial"),
        ("<to>3", "<to>4", 4, "no state has the id `4`"),
        ("id=\"3\"", "id=\"7\"", 3, "two states have the id"),
        ("</read>", "", 4, "not well-formed"),
        ("</structure>", "", 5, "cut off"),
        ("?>", entity, 2, "entities are not expanded"),
        (">a<", &format!(">{}<", "a".repeat(1001)), 4, "more than 1000 characters"),
    ] {
        assert_refused(&sound.replace(from, to), line, cause);
    }
}

#[test]
fn deep_nesting_does_not_exhaust_the_stack() {
    let deep = format!("{}{}", "<a>".repeat(100_000), "</a>".repeat(100_000));
    assert_language(&machine(&file(&[&deep])), "");
}

#[test]
fn what_is_written_reads_back_the_same() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (mut builder, count) = (Builder::default(), rng.usize(1..6));
        for index in 0..count {
            let state = builder.state(format!("{}{index}", rng.choice(["q", " <&\"é\t"]).unwrap()));
            (rng.bool()).then(|| builder.accept(state, Label::default()));
        }
        builder.start(StateId::new(rng.usize(..count)));
        builder.symbol(&'z'.into());
        for _ in 0..rng.usize(..12) {
            let symbol =
                rng.choice([None, Some('a'), Some(' '), Some('<'), Some('\r'), Some('\n')]);
            let symbol = symbol.unwrap().map_or(Symbol::Epsilon, |c| Symbol::Chars(c.into()));
            let [from, to] = [(); 2].map(|()| StateId::new(rng.usize(..count)));
            builder.transition(from, &symbol, to);
        }
        let original = builder.finish();
        let again = machine(&jflap::write(&original).unwrap());
        let [before, after] = [&original, &again].map(|machine| {
            let nfa = &machine.automaton;
            let state = |state| {
                let mut edges = nfa.edges(state).to_vec();
                edges.sort();
                (nfa.label(state), nfa.epsilons(state).to_vec(), edges)
            };
            (&machine.names, nfa.alphabet(), nfa.starts(), Vec::from_iter(nfa.states().map(state)))
        });
        assert_eq!(before, after);
    }
}

#[test]
fn several_starts_get_one_before_them() {
    let written = jflap::write(&machine("a b\n->*p p -\n->*q - q")).unwrap();
    assert_eq!(written.matches("<initial/>").count(), 1);
    assert_language(&machine(&written), "a*|b*");
}

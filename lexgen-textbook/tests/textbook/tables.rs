use lexgen_textbook::read;

use crate::support::{assert_language, assert_refused, machine};

/// The NFA for "ends in 01", however it is typed.
#[test]
fn every_way_to_type_one_table_gives_one_automaton() {
    for text in [
        "      0       1\n-> p  {p,q}   {p}\n   q  {}      {r}\n*  r  {}      {}\n",
        "δ 0 1\n→p {p, q} p\nq ∅ r\n*r ∅ ∅",
        "q 0 1\n→p { p q } p\nq - r\nr* - -",
        "Present state   0     1\n-->p   p, q   p\nq   –   r*\nr *   —   φ",
        "Q\\Σ | 0 1\n----+------\n->p | p,q p\n  q | -   r\n *r | -   -",
        "\t0\t1\n->p\tp,q\tp\nq\t\tr\n*r",
        "state\t\t0\t\t1\n->p\t\t{p,q}\tp\nq\t\t-\t\tr\n*r\t\t-\t\t-",
        "state,0,1\n->p,\"{p,q}\",p\nq,,r\n*r,,",
        "0,1\n->p,{p,q},p\nq,,r\n*r,,",
        ",,0,1,,\n->,p,\"p,q\",p,,\n,,,,,\n,q,,r,,\n*,r,,,,",
        "sep=;\nstate;0;1\n->p;p,q;p\nq;;r\n*r;;",
        "\"state\",\"0\",\"1\"\n\"->p\",\"p;q\",\"p\"\n\"q\",\"\",\"r\"\n\"*r\",\"\",\"\"",
        "|    | 0 | 1 |\n|:--|:-:|---|\n| →p | {p, q} | p |\n| q | | r |\n| \\*r | | |",
        "| δ | `0` | `1` |\n|-|-|-|\n| **→ p** | $\\{p, q\\}$ | p |\n| q | ∅ | **r** |\n| * r | ∅ | ∅ |",
        "State | Input 0 | Input 1\n->p | [p,q] | p\nq | - | r\n*r | - | -",
        "State | Next state |\n| 0 | 1\n->p | p,q | p\nq | - | r\n*r | - | -",
        "┌────┬─────┬───┐\n│    │ 0   │ 1 │\n├────┼─────┼───┤\n│ →p │ p,q │ p │\n│ q  │     │ r │\n│ *r │     │   │\n└────┴─────┴───┘",
        "state,0,1,final\n->p,{p,q},p,no\nq,,r,no\nr,,,yes",
        "0 1\np: {p,q} p\nq: - r\nr: - -\nStart: p\nFinal states: {r}",
        "\u{FEFF}Table 2\r\nAn NFA for 01\r\n\r\n   0 1\r\n\r\n->p {p,q} p\r\n\r\nq - r\r\n*r - -\r\n\r\n",
        "# Exercise 1\n\n```\n0 1\n->p {p,q} p\nq - r\n*r - -\n```\n",
        "Exercise 1,,\n,,\nstate,0,1\n->p,\"p,q\",p\nq,,r\n*r,,\r",
        "0 1\r->p {p,q} p\rq - r\r*r - -\r",
    ] {
        let reading = read(text).unwrap_or_else(|problem| panic!("{problem} in\n{text}"));
        assert_eq!(reading.machine.names, ["p", "q", "r"], "{text}");
        assert_eq!(reading.warnings, [], "{text}");
        assert_language(&reading.machine, "[01]*01");
    }
}

#[test]
fn columns_can_be_epsilon_lists_and_classes() {
    for epsilon in ["ε", "eps", "EPSILON", "λ"] {
        let text = format!(
            "{epsilon} +,- . 0-9\n->0 1 1 - -\n1 - - 2 {{1,4}}\n2 - - - 3\n3 5 - - 3\n4 - - 3 -\n*5 - - - -"
        );
        assert_language(&machine(&text), r"[+-]?([0-9]*\.[0-9]+|[0-9]+\.[0-9]*)");
    }
    assert_language(&machine("( ) [a-c] \\|\n->*s t - s -\nt - s - t"), r"([a-c]|\(\|*\))*");
}

#[test]
fn there_can_be_several_starts() {
    assert_language(&machine("a b\n->* p p -\n*-> q - q"), "a*|b*");
}

#[test]
fn a_set_can_be_the_name_of_a_state() {
    let subsets = machine("a b\n->{p} {q, p} {}\n*{p,q} {p,q} {p}\n∅ ∅ ∅");
    assert!(subsets.is_deterministic());
    assert_language(&subsets, "a(a|ba)*");
}

#[test]
fn what_is_assumed_or_left_out_is_said() {
    let reading = read("0 1\n0 0 1\n1 1 0\n\nFrom my notes").unwrap();
    let lines: Vec<_> = reading.warnings.iter().map(|warning| warning.line).collect();
    assert_eq!((lines, reading.machine.names.len()), (vec![5, 2, 2], 2));
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, line, cause) in [
        ("", 1, "found no transition table"),
        ("Dear teacher,\nmy dog ate it.", 1, "found no transition table"),
        ("a b\n->p p q\n*q q r", 3, "`r` has no row"),
        ("a b\n->p p q\n\n*q q", 4, "has 1 cells for 2 symbols"),
        ("a b\n->p p\n*q q q", 2, "has 1 cells for 2 symbols"),
        ("a b\n->p p q p\n*q q q", 2, "has 3 cells for 2 symbols"),
        ("s,a,b\n->p,p,q\n*q,p,q,q", 3, "has 3 cells for 2 symbols"),
        ("a b\n->p p p\np p p", 3, "has a row already, on line 2"),
        ("Title\nstate letter digit\n->p p p", 2, "`letter` is not a symbol"),
        ("a a\n->p p p", 1, "`a` has two columns"),
        ("->p p p", 1, "no header"),
        ("a,final\n->p,p,maybe", 2, "neither `yes` nor `no`"),
        ("a\n->p p\nfinal: q", 3, "no row is called `q`"),
        ("state │ a │ accepts\n →  0 │ 1 │\n  ? 1 │ · │ ask 2", 3, "lookahead"),
        ("state │ [ac…] │ accepts\n →  0 │ 0 │", 1, "cannot tell the characters"),
        ("{\"classes\": [],\n\"states\": [\n{\"starts\": [{}], \"epsilons\": [7]}]}", 3, "id 7"),
        ("{\"classes\": [\n{\"ranges\": [[9, 1]]}], \"states\": []}", 2, "not a range"),
        ("{\"classes\": [],\n\"states\": [\n{\"starts\": 1}]}", 3, "expected a sequence"),
    ] {
        assert_refused(text, line, cause);
    }
}

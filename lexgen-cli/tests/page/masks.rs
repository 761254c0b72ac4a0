//! Prints what the runtime's own passes make of a block, for `browser.js` to hold the report to.
//!
//! Usage: `masks GRAMMAR.rs`, for its first token enum. Standard input has a JSON array of blocks,
//! each with the padded `text` from where its carving starts, and its offset `at` in that.

use std::ops::ControlFlow::{Break, Continue};

use lexgen_codegen::__private::table::Table;
use lexgen_codegen::__private::{Built, build};
use lexgen_codegen::Dialect;
use lexgen_runtime::__tools::Carver;
use lexgen_runtime::__tools::simd::{Classifier, Native, STRIDE, Simd};
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Block {
    text: Vec<u8>,
    at: usize,
}

fn main() {
    let source = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let enums = syn::parse_file(&source).unwrap().items.into_iter().filter_map(|item| match item {
        syn::Item::Enum(item) => Some(build(&item.into(), Dialect::Lex)),
        _ => None,
    });
    let built = { enums }.find(|built| !built.grammar.rules.is_empty()).unwrap();
    let table = Table::new(&built.grammar, &built.stages.as_ref().unwrap().automaton);
    let blocks: Vec<Block> = serde_json::from_reader(std::io::stdin()).unwrap();
    let mut results = Vec::new();
    for block in &blocks {
        Native::with_classifier(&mut results, block, |cpu, results, block| {
            results.push(passes(cpu, &built, &table, block));
        });
    }
    assert_eq!(results.len(), blocks.len(), "this CPU has no classifier");
    println!("{}", Value::from(results));
}

fn passes(cpu: impl Classifier, built: &Built, table: &Table, Block { text, at }: &Block) -> Value {
    let plan = table.borrow().accelerators.plan.unwrap();
    let bits = |mask: u64| Vec::from_iter((0..64).filter(|bit| mask >> bit & 1 == 1));
    let (mut carver, mut cuts) = (Carver::default(), Vec::new());
    for view in text.windows(80).step_by(STRIDE) {
        let flow = carver.carve(cpu, &plan, view.first_chunk().unwrap());
        let (Continue(cut) | Break(cut)) = flow;
        cuts.push([bits(cut.starts), bits(cut.ends)]);
        if flow.is_break() {
            break;
        }
    }
    let offsets = |mask: usize| {
        let blocks = cuts.iter().enumerate();
        blocks.flat_map(move |(index, cut)| cut[mask].iter().map(move |bit| index * STRIDE + bit))
    };
    let name = |(start, end): (usize, usize)| {
        let (entry, is_keyword) =
            plan.entry(text[start..].first_chunk().unwrap(), end - start, true);
        let rule = plan.confirm(entry, text[end]).map(|action| table.rules[usize::from(action)]);
        let way = if is_keyword { "hash" } else { "first byte" };
        let name = rule.map(|rule| format!("{way} {}", built.grammar.rule_name(rule)));
        format!("{start}..{end} {}", name.unwrap_or("unconfirmed ?".into()))
    };
    let masks = cpu.classify(&plan, text[*at..].first_chunk().unwrap());
    json!({
        "blanks": bits(masks.blanks),
        "joined": bits(masks.joined),
        "openers": bits(masks.openers),
        "quotes": bits(masks.quotes),
        "stops": bits(masks.stops),
        "starts": cuts[at / STRIDE][0],
        "ends": cuts[at / STRIDE][1],
        "named": Vec::from_iter(offsets(0).zip(offsets(1)).map(name)),
    })
}
